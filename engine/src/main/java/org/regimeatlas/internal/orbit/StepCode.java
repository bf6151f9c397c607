package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regimeatlas.internal.codegen.Code;
import org.regimeatlas.internal.codegen.Coefficients;
import org.regimeatlas.internal.codegen.Value;

/** The inner loop: one step of the state and perhaps its tangent vectors, not normalised. */
final class StepCode {
  /** What is followed beside the state. */
  enum Extra {
    NOTHING,
    /** The first tangent vector, which is all that judging needs. */
    LEADING_TANGENT,
    TANGENTS,
    /** The closest approach to {@link Slots#origin}. */
    APPROACH
  }

  private StepCode() {}

  static Code of(
      WorkingMap map, Slots slots, Coefficients coefficients, boolean bounds, Extra extra) {
    Code code = new Code();
    int n = map.dimension;
    WorkingMap.Step step = map.emit(code, coefficients, slots);
    advance(code, map, slots, step);
    average(code, slots, step, bounds);
    gatherSigns(code, map, slots, step);
    if (extra == Extra.APPROACH) {
      Value distance = RecurrenceCode.distance(code, map, slots, step);
      code.store(slots.closest, distance.lesserMagnitude(code.load(slots.closest)));
    }
    boolean tangents = extra == Extra.TANGENTS;
    int vectors = tangents ? slots.vectors : extra == Extra.LEADING_TANGENT ? 1 : 0;
    for (int k = 0; k < vectors; k++) {
      push(code, slots, step, slots.frame + k * n, 1);
    }
    if (tangents && slots.volume) {
      multiplyDeterminant(code, slots, step);
    }
    return code;
  }

  /** Stores the next state, with the dither if the variant has one. */
  static void advance(Code code, WorkingMap map, Slots slots, WorkingMap.Step step) {
    for (int i = 0; i < map.dimension; i++) {
      Value next = step.next().get(i);
      boolean dithered = has(map.variant.dithered() & ~map.logarithmic, i) && !slots.isHidden(i);
      code.store(slots.state + i, dithered ? next.times(Perturbation.DITHER) : next);
    }
  }

  /** Adds the populations' sign bits to {@link Slots#signs}. */
  static void gatherSigns(Code code, WorkingMap map, Slots slots, WorkingMap.Step step) {
    Value signs = null;
    for (int i = 0; i < map.dimension; i++) {
      if (map.populations && !has(map.logarithmic, i) && !slots.isHidden(i)) {
        // Adding zero clears the sign of the minus zero that a clamp or an absent factor can leave.
        Value x = step.plain().get(i);
        Value signed = map.kinked || map.variant.absent() != 0 ? x.plus(0) : x;
        signs = signs == null ? signed : signs.or(signed);
      }
    }
    if (signs != null) {
      code.store(slots.signs, code.load(slots.signs).or(signs));
    }
  }

  /** Adds a step's quantities to their sums and bounds. Rounds, guards and cycles all use it. */
  static void average(Code code, Slots slots, WorkingMap.Step step, boolean bounds) {
    for (int i = 0; i < step.plain().size(); i++) {
      if (slots.isHidden(i)) {
        continue;
      }
      Value x = step.plain().get(i);
      code.accumulate(slots.blockSum + i, x);
      if (bounds) {
        bound(code, slots.min + i, slots.max + i, x);
      }
    }
    Observation.measure(code, slots, step, bounds);
  }

  /** Widens the range that two slots hold, so that it takes in a value. */
  static void bound(Code code, int minSlot, int maxSlot, Value x) {
    Value min = code.load(minSlot);
    Value max = code.load(maxSlot);
    code.store(minSlot, x.ifLess(min, x, min));
    code.store(maxSlot, max.ifLess(x, x, max));
  }

  /** Multiplies a vector, whose components lie so far apart, by the Jacobian; returns the image. */
  static Value[] push(Code code, Slots slots, WorkingMap.Step step, int vector, int spacing) {
    Value[] image = new Value[step.next().size()];
    for (int i = 0; i < image.length; i++) {
      Value sum = null;
      for (int j = 0; j < image.length; j++) {
        Value entry = step.jacobian().get(i * image.length + j);
        Value component = code.load(vector + j * spacing);
        boolean moved = sum == null && slots.isHidden(i) && code.constant(1).equals(entry);
        sum = moved ? component : plusProduct(sum, entry, component);
      }
      image[i] = sum == null ? code.constant(0) : sum;
      code.store(vector + i * spacing, image[i]);
    }
    return image;
  }

  /** For two or three variables. */
  static void multiplyDeterminant(Code code, Slots slots, WorkingMap.Step step) {
    List<@Nullable Value> jacobian = step.jacobian();
    Value determinant = null;
    if (step.next().size() == 2) {
      determinant = minor(jacobian, 0, 1, 2);
    } else {
      for (int j = 0; j < 3; j++) {
        Value cofactor = minor(jacobian, 3 + (j + 1) % 3, 3 + (j + 2) % 3, 3);
        determinant = plusProduct(determinant, jacobian.get(j), cofactor);
      }
    }
    Value product = code.load(slots.determinant);
    code.store(
        slots.determinant, determinant == null ? code.constant(0) : determinant.times(product));
  }

  /** The determinant of two entries of a row and the two below them. */
  private static @Nullable Value minor(List<@Nullable Value> matrix, int left, int right, int n) {
    Value along = plusProduct(null, matrix.get(left), matrix.get(right + n));
    Value across = plusProduct(null, matrix.get(right), matrix.get(left + n));
    if (across == null) {
      return along;
    }
    // In the plane only the size counts, so a lone product needs no sign.
    return along != null ? along.minus(across) : n == 2 ? across : across.negate();
  }

  /** Null stands for zero. */
  private static @Nullable Value plusProduct(
      @Nullable Value sum, @Nullable Value a, @Nullable Value b) {
    if (a == null || b == null) {
      return sum;
    }
    return sum == null ? a.times(b) : a.fma(b, sum);
  }
}
