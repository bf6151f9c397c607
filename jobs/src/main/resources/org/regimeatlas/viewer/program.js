// Runs the model's equations, which the job ships as a list of instructions. No text is evaluated.
"use strict";
Atlas.program = (() => {
  const truth = (holds, a, b) => (Number.isNaN(a) || Number.isNaN(b) ? NaN : Number(holds));

  /** The engine's Op.apply. */
  const OPERATORS = {
    ADD: (a, b) => a + b,
    SUB: (a, b) => a - b,
    MUL: (a, b) => a * b,
    DIV: (a, b) => a / b,
    NEG: (a) => -a,
    POW: Math.pow,
    LT: (a, b) => truth(a < b, a, b),
    LE: (a, b) => truth(a <= b, a, b),
    GT: (a, b) => truth(a > b, a, b),
    GE: (a, b) => truth(a >= b, a, b),
    EQ: (a, b) => truth(a === b, a, b),
    NE: (a, b) => truth(a !== b, a, b),
    EXP: Math.exp,
    LOG: Math.log,
    SQRT: Math.sqrt,
    ABS: Math.abs,
    SIGN: Math.sign,
    FLOOR: Math.floor,
    SIN: Math.sin,
    COS: Math.cos,
    TAN: Math.tan,
    ATAN: Math.atan,
    // Adding zero drops the sign of a zero, as the engine does.
    ATAN2: (a, b) => Math.atan2(a + 0, b + 0),
    SINH: Math.sinh,
    COSH: Math.cosh,
    TANH: Math.tanh,
    MIN: (a, b) => Math.min(a, b),
    MAX: (a, b) => Math.max(a, b),
    MOD: (a, b) => a - b * Math.floor(a / b),
    IF: (a, b, c) => (Number.isNaN(a) ? a : a !== 0 ? b : c),
  };

  /**
   * The function from a state to the outputs, which it returns in the same array every time. The
   * slots hold the state, the parameters, the constants and then each instruction's result.
   */
  return ({ dimension, inputs, constants, instructions, outputs }, parameters) => {
    const first = inputs + constants.length;
    const slots = new Float64Array(first + instructions.length);
    slots.set(parameters.slice(0, inputs - dimension), dimension);
    slots.set(constants.map(Number), inputs);
    const operators = instructions.map(([name]) => OPERATORS[name]);
    const operands = Int32Array.from(instructions.flatMap(([, a, b = 0, c = 0]) => [a, b, c]));
    const results = new Float64Array(outputs.length);
    return (state) => {
      for (let i = 0; i < dimension; i++) {
        slots[i] = state[i];
      }
      for (let i = 0, k = 0; i < operators.length; i++) {
        const operator = operators[i];
        slots[first + i] = operator(
          slots[operands[k++]],
          slots[operands[k++]],
          slots[operands[k++]],
        );
      }
      for (let i = 0; i < outputs.length; i++) {
        results[i] = slots[outputs[i]];
      }
      return results;
    };
  };
})();
