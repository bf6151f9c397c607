package org.regimeatlas.internal.codegen;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * {@link Code} that can be run. It is compiled on first use and is thread-safe.
 *
 * <p>A wide routine works on a {@link Memory}, and a single one on an array of its slots.
 */
public final class Routine {
  /** The double-precision lanes in the memory of a wide routine. */
  public static final int LANES = 64;

  /**
   * Vector operations in one method, at most. From about 120 on, the JIT's first tier can give up
   * and leave the method slow.
   */
  private static final int VECTOR_LIMIT = 88;

  /** Keeps a scalar method under the 8,000 bytes of bytecode past which the JIT ignores it. */
  private static final int SCALAR_LIMIT = 300;

  private final List<List<Value>> parts;
  private final Map<Value, Integer> handOvers;
  private final SourceWriter.Shape shape;
  private final int slotCount;

  /** Each part's pass, and the one that runs them all. */
  private List<Pass> passes = List.of();

  private volatile @Nullable Pass whole;
  private volatile boolean warmable;
  private volatile WeakReference<Object> checked = new WeakReference<>(null);

  private Routine(Code code, int freeSlot, int width, int stride) {
    Schedule schedule = new Schedule(code);
    parts = width > 1 ? schedule.fastestParts(VECTOR_LIMIT) : schedule.evenParts(SCALAR_LIMIT);
    handOvers = Schedule.handOvers(parts, freeSlot);
    slotCount = handOvers.values().stream().mapToInt(slot -> slot + 1).max().orElse(freeSlot);
    shape = new SourceWriter.Shape(code.format, width, stride, stride > 1 && parts.size() == 1);
    warmable = isVectorised();
  }

  /**
   * A routine for {@link FloatFormat#lanes} lanes.
   *
   * @param freeSlot the first slot that the code does not use
   * @param width lanes in a vector, or 1 for scalar code
   */
  public static Routine wide(Code code, int freeSlot, int width) {
    return new Routine(code, freeSlot, width, Memory.STRIDE);
  }

  /** A scalar routine for one lane. */
  public static Routine single(Code code, int freeSlot) {
    return new Routine(code, freeSlot, 1, 1);
  }

  /** The slots that its memory must have. */
  public int slotCount() {
    return slotCount;
  }

  int lanes() {
    return shape.format().lanes();
  }

  boolean isVectorised() {
    return VectorSupport.isNative(shape.width());
  }

  /**
   * Returns when vector code runs at full speed. Only the first call takes time, unless the JIT has
   * since thrown the code away; that is looked into after each garbage collection.
   */
  public void warmUp() {
    if (warmable && checked.get() == null) {
      synchronized (this) {
        if (warmable && checked.get() == null) {
          compile();
          Pass[] warm = passes.toArray(Pass[]::new);
          warmable = WarmUp.await(warm, this::compilePart, new double[slotCount * Memory.STRIDE]);
          if (!passes.equals(List.of(warm))) {
            use(List.of(warm));
          }
          checked = new WeakReference<>(new Object());
        }
      }
    }
  }

  /** Runs a single routine once. */
  public void run(double[] memory) {
    runAt(0, memory, 0);
  }

  /** The same at a row of its tables, and with an argument. */
  public void runAt(int row, double[] memory, double first) {
    whole().run(memory, 0, 1, row, 1, first, 0);
  }

  /** Runs the code {@code repeats} times in the first {@code lanes} lanes, and perhaps in more. */
  public void run(Memory memory, int lanes, int repeats, double first, double second) {
    if (repeats > 0) {
      whole().run(memory.array, memory.origin, end(memory, lanes), 0, repeats, first, second);
    }
  }

  /** Runs the code once, at a row of its tables. */
  public void runAt(int row, Memory memory, int lanes, double first, double second) {
    whole().run(memory.array, memory.origin, end(memory, lanes), row, 1, first, second);
  }

  /** Runs double-precision code once in a range of lanes, and perhaps in some on either side. */
  public void runIn(int from, int to, Memory memory, double first) {
    int start = memory.origin + (from & -shape.width());
    whole().run(memory.array, start, memory.origin + to, 0, 1, first, 0);
  }

  private int end(Memory memory, int lanes) {
    return memory.origin + (shape.format() == FloatFormat.DOUBLE ? lanes : (lanes + 1) / 2);
  }

  private Pass whole() {
    Pass pass = whole;
    return pass != null ? pass : compile();
  }

  private synchronized Pass compile() {
    Pass pass = whole;
    return pass != null
        ? pass
        : use(IntStream.range(0, parts.size()).mapToObj(part -> compilePart(part, 0)).toList());
  }

  private Pass use(List<Pass> compiled) {
    passes = compiled;
    Pass pass = PassCompiler.sequence(compiled, shape.width() > 1);
    whole = pass;
    return pass;
  }

  private Pass compilePart(int part, int padding) {
    String source = SourceWriter.write(parts.get(part), handOvers, shape, padding);
    return PassCompiler.compile(source, shape.width() > 1);
  }
}
