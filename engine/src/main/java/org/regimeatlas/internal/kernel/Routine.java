package org.regimeatlas.internal.kernel;

import java.util.List;
import java.util.Map;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ClassBodyEvaluator;
import org.jspecify.annotations.Nullable;

/**
 * {@link Code} that can be run. It is compiled on first use and is thread-safe.
 *
 * <p>Slot s of lane k is at {@code s * LANES + k} in the memory of a wide routine, and at {@code s}
 * in that of a single one.
 */
public final class Routine {
  /** The lanes in the memory of a wide routine. */
  public static final int LANES = 32;

  /**
   * Vector operations in one method. Past a few hundred the JIT stops inlining them, and then each
   * one allocates.
   */
  private static final int VECTOR_LIMIT = Integer.getInteger("vl", 120);

  /** Keeps a scalar method under the 8,000 bytes of bytecode past which the JIT ignores it. */
  private static final int SCALAR_LIMIT = 200;

  private static final int MOST_COPIES = Integer.getInteger("mc", 4);

  private final List<List<Value>> parts;
  private final Map<Value, Integer> handOvers;
  private final SourceWriter.Shape shape;
  private final int slotCount;
  private volatile Pass @Nullable [] compiled;

  private Routine(Code code, int freeSlot, int width, int stride, boolean repeated) {
    Schedule schedule = new Schedule(code);
    int limit = width > 1 ? VECTOR_LIMIT : SCALAR_LIMIT;
    parts = schedule.parts(limit);
    handOvers = Schedule.handOvers(parts, freeSlot);
    slotCount = freeSlot + handOvers.size();
    boolean looped = repeated && parts.size() == 1;
    int most = looped && stride > 1 ? (width > 1 ? MOST_COPIES : 2) : 1;
    int copies = Math.min(most, Integer.highestOneBit(Math.max(1, limit / schedule.size())));
    shape = new SourceWriter.Shape(width, copies, stride, looped);
  }

  /**
   * A routine for {@link #LANES} lanes.
   *
   * @param freeSlot the first slot that the code does not use
   * @param width lanes in a vector, or 1 for scalar code
   * @param repeated whether calls will ask for many repeats
   */
  public static Routine wide(Code code, int freeSlot, int width, boolean repeated) {
    return new Routine(code, freeSlot, width, LANES, repeated);
  }

  /** A scalar routine for one lane. */
  public static Routine single(Code code, int freeSlot) {
    return new Routine(code, freeSlot, 1, 1, false);
  }

  /** The slots that its memory must have. */
  public int slotCount() {
    return slotCount;
  }

  /** Runs a single routine once. */
  public void run(double[] memory) {
    for (Pass pass : passes()) {
      pass.run(memory, 0, 1, 0, 0);
    }
  }

  /** Runs the code {@code repeats} times in the first {@code lanes} lanes, and perhaps in more. */
  public void run(double[] memory, int lanes, int repeats, double first, double second) {
    Pass[] passes = passes();
    int step = shape.width() * shape.copies();
    for (int round = shape.looped() ? 1 : repeats; round > 0; round--) {
      for (Pass pass : passes) {
        for (int lane = 0; lane < lanes; lane += step) {
          pass.run(memory, lane, repeats, first, second);
        }
      }
    }
  }

  private Pass[] passes() {
    Pass[] passes = compiled;
    return passes != null ? passes : compile();
  }

  private synchronized Pass[] compile() {
    Pass[] passes = compiled;
    if (passes == null) {
      passes = parts.stream().map(this::compilePart).toArray(Pass[]::new);
      compiled = passes;
    }
    return passes;
  }

  private Pass compilePart(List<Value> part) {
    ClassBodyEvaluator compiler = new ClassBodyEvaluator();
    compiler.setParentClassLoader(Pass.class.getClassLoader());
    compiler.setImplementedInterfaces(new Class<?>[] {Pass.class});
    compiler.setClassName(shape.width() > 1 ? "VectorPass" : "ScalarPass");
    if (shape.width() > 1) {
      compiler.setDefaultImports("jdk.incubator.vector.*");
    }
    try {
      compiler.cook(SourceWriter.write(part, handOvers, shape));
      return (Pass) compiler.getClazz().getDeclaredConstructor().newInstance();
    } catch (CompileException | ReflectiveOperationException e) {
      throw new IllegalStateException("generated code did not compile", e);
    }
  }
}
