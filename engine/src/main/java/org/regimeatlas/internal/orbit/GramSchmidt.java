package org.regimeatlas.internal.orbit;

import java.util.List;
import org.regimeatlas.internal.codegen.Code;
import org.regimeatlas.internal.codegen.Memory;
import org.regimeatlas.internal.codegen.Routine;
import org.regimeatlas.internal.codegen.Value;

/**
 * Modified Gram-Schmidt for the tangent vectors after the first, which {@link RenormalisationCode}
 * has dealt with. The same few routines serve vector after vector: written out, the code would grow
 * as the cube of the dimension, and take the JIT longer than most sweeps.
 */
final class GramSchmidt {
  private final Slots slots;
  private final int n;
  private final Routine fetch;
  private final Routine project;
  private final Routine normalise;
  private final Routine measure;
  private final Routine[] routines;

  GramSchmidt(Slots slots, int dimension, int free, int width) {
    this.slots = slots;
    n = dimension;
    fetch = Routine.wide(fetchCode(), free, width);
    project = Routine.wide(projectCode(), free, width);
    normalise = Routine.wide(normaliseCode(), free, width);
    measure = Routine.wide(measureCode(), free, width);
    routines = new Routine[] {fetch, project, normalise, measure};
  }

  List<Routine> routines() {
    return List.of(routines);
  }

  void run(Memory memory, int lanes, double weight) {
    for (int k = 0; slots.vectors > 1 && k < routines.length; k++) {
      routines[k].warmUp();
    }
    for (int k = 1; k < slots.vectors; k++) {
      fetch.runAt(k * n, memory, lanes, 0, 0);
      for (int earlier = 0; earlier < k; earlier++) {
        project.runAt(earlier * n, memory, lanes, 0, 0);
      }
      normalise.runAt(k * n, memory, lanes, k, 0);
      measure.runAt(k, memory, lanes, weight, 0);
    }
  }

  /** Makes the row's vector the remainder, and notes how short it may become. */
  private Code fetchCode() {
    Code code = new Code();
    Value[] vector = new Value[n];
    for (int i = 0; i < n; i++) {
      vector[i] = code.loadRow(slots.frame + i).times(code.load(slots.rescaling + i));
      code.store(slots.remainder + i, vector[i]);
    }
    Value square = TangentCode.dot(vector, vector);
    code.store(
        slots.leastSquare,
        square.fma(code.load(slots.drowning), code.constant(TangentCode.SMALLEST)));
    return code;
  }

  /** Takes from the remainder its share of the row's unit vector. */
  private Code projectCode() {
    Code code = new Code();
    Value[] vector = remainder(code);
    Value[] unit = new Value[n];
    for (int i = 0; i < n; i++) {
      unit[i] = code.loadRow(slots.frame + i);
    }
    Value share = TangentCode.dot(vector, unit).negate();
    for (int i = 0; i < n; i++) {
      code.store(slots.remainder + i, share.fma(unit[i], vector[i]));
    }
    return code;
  }

  /** Makes the remainder the row's unit vector. The first argument is that vector's number. */
  private Code normaliseCode() {
    Code code = new Code();
    Value[] vector = remainder(code);
    Value square = TangentCode.dot(vector, vector);
    Value sound = TangentCode.soundness(code, square, code.load(slots.leastSquare));
    code.store(slots.remainderSquare, square);
    for (int i = 0; i < n; i++) {
      // The fallback leans on the vector's own axis, so that no two are alike.
      Value skew = code.constant(TangentCode.generic(n, i));
      Value fallback = code.argument(0).plus(-i).abs().ifLess(1, code.constant(1), skew);
      code.storeRow(slots.frame + i, TangentCode.unit(code, vector[i], square, sound, fallback));
    }
    return code;
  }

  private Code measureCode() {
    Code code = new Code();
    Value square = code.load(slots.remainderSquare);
    Value sound = TangentCode.soundness(code, square, code.load(slots.leastSquare));
    TangentCode.record(code, slots, 0, square, sound, 0.5);
    return code;
  }

  private Value[] remainder(Code code) {
    Value[] vector = new Value[n];
    for (int i = 0; i < n; i++) {
      vector[i] = code.load(slots.remainder + i);
    }
    return vector;
  }
}
