package org.regimeatlas.internal.orbit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.regimeatlas.internal.codegen.Code;
import org.regimeatlas.internal.codegen.CodeCache;
import org.regimeatlas.internal.codegen.Coefficients;
import org.regimeatlas.internal.codegen.Memory;
import org.regimeatlas.internal.codegen.Routine;
import org.regimeatlas.internal.codegen.TieredRoutine;
import org.regimeatlas.internal.expression.Delay;
import org.regimeatlas.internal.expression.Graph;
import org.regimeatlas.internal.expression.Node;
import org.regimeatlas.internal.expression.Op;
import org.regimeatlas.internal.expression.Program;
import org.regimeatlas.internal.model.Model;

/** All the generated code for one {@link WorkingMap}. It is shared across the JVM. */
final class OrbitKernel {
  private record Key(Model model, Variant variant, int width, boolean bounds) {}

  private static final CodeCache<Key, OrbitKernel> CACHE = new CodeCache<>();

  /** The steps between rescalings of the state alone. */
  private static final int GUARD_BLOCK = 40;

  /** A block is a whole number of forcing periods, unless that would make it longer than this. */
  static final int LONGEST_BLOCK = 48;

  /** Steps are joined up to so many instructions, or they would mostly load and store. */
  private static final int JOINED = 72;

  /** Steps of the state alone are one chain, and a longer one would keep the next lanes waiting. */
  private static final int JOINED_GUARD = 48;

  private static final int JOINED_SCOUT = 34;

  final WorkingMap map;
  final Slots slots;
  final boolean bounds;

  /** The state with its tangent vectors. */
  final StepLoop tangent;

  /** Completes that loop's renormalisation. */
  final GramSchmidt gramSchmidt;

  /** The state with the first of them; the same loop if there is only one. */
  final StepLoop leading;

  /** The state alone. */
  final StepLoop guard;

  /** The state, and how near it comes to a sink. */
  final StepLoop watch;

  /** The state alone, in single precision. */
  final StepLoop scout;

  /** Which coefficients that needs. The others serve the Jacobian or the observed quantities. */
  final int[] scoutCoefficients;

  /** Sum up a round's checkpoints, and then the whole round. */
  final TieredRoutine segment;

  final TieredRoutine summary;

  /** The step of an {@link EscapeBatch}. */
  final TieredRoutine replay;

  final CycleKernel cycles;
  final Routine advance;
  final Routine linearise;
  final Observation observation;
  private final Routine centre;

  /** Each fills a row of the tables of {@link Seasons}: in all lanes, and for a {@link Stepper}. */
  private final Routine seasons;

  private final Routine season;

  /** From the parameters, the values of the slots from {@link Slots#coefficients} on. */
  final Program coefficients;

  /** From the parameters, the modulus of each variable, or 0. */
  final Program moduli;

  /**
   * The model's own next state and the quotients that it always needs, from the state and the
   * parameters.
   */
  final Program plain;

  /** The values of an orbit's kept slots at its start, but for the state. */
  final double[] blank;

  /**
   * The steps between renormalisations, longest first. An orbit moves on to the next when a block
   * overflows or drowns an exponent. Few periods divide these numbers.
   */
  final int[] blocks;

  /** The steps between rescalings in a guard. */
  final int guardBlock;

  /**
   * The unit of every stretch of steps: the longest block, or a whole number of forcing periods.
   */
  final int span;

  /** The instructions in one step. */
  final int size;

  final int slotCount;

  // What its routines are made with.
  private final Coefficients hoisted;
  private final int free;
  private final int width;

  private OrbitKernel(Key key) {
    map = new WorkingMap(key.model(), key.variant());
    int n = map.dimension;
    width = key.width();
    slots = new Slots(map);
    bounds = key.bounds();
    hoisted = new Coefficients(slots.coefficients);
    Code tangentCode = stepCode(StepCode.Extra.TANGENTS);
    Code seasonCode = map.seasons.rowCode(slots, hoisted);
    // Every step is made from the same expressions, so no other code has further coefficients.
    coefficients = hoisted.program(map.equations.parameters());
    free = slots.coefficients + coefficients.outputCount();
    size = tangentCode.size();
    int stride =
        n <= 2 && 2 * unobservedSize(tangentCode, StepCode.Extra.TANGENTS) <= JOINED ? 2 : 1;
    int period = map.seasons.period;
    int block = n <= 2 ? 34 : 35;
    span = period * Math.max(1, (block + period / 2) / period);
    block = span <= LONGEST_BLOCK ? span : block;
    blocks = n <= 2 ? new int[] {block, stride} : new int[] {block, 7, 1};
    guardBlock = period > 1 && span <= LONGEST_BLOCK ? span : GUARD_BLOCK;
    stride = Math.max(stride, StepLoop.strideForDelay(tangentCode, block, lag()));
    tangent =
        StepLoop.of(
            tangentCode, stride, renormalisation(StepCode.Extra.TANGENTS), period, free, width);
    leading = slots.vectors == 1 ? tangent : leadingLoop();
    gramSchmidt = new GramSchmidt(slots, n, free, width);
    Routine rescale = renormalisation(StepCode.Extra.NOTHING);
    guard = guardLoop(StepCode.Extra.NOTHING, rescale);
    watch = guardLoop(StepCode.Extra.APPROACH, rescale);
    Code scoutCode = ScoutCode.step(map, slots, hoisted);
    scoutCoefficients =
        scoutCode.slotsRead().map(slot -> slot - slots.coefficients).filter(k -> k >= 0).toArray();
    Routine jitter = Routine.wide(ScoutCode.jitter(map, slots), free, width);
    scout = stateLoop(scoutCode, JOINED_SCOUT / scoutCode.size(), jitter);
    segment = new TieredRoutine(SegmentCode.of(slots, n), free, width);
    summary = new TieredRoutine(SummaryCode.of(map, slots), free, width);
    replay = new TieredRoutine(EscapeBatch.code(map, slots, hoisted), free, width);
    cycles = new CycleKernel(map, slots, hoisted, free, width);
    advance = Routine.single(Stepper.code(map, slots, hoisted, false), free);
    linearise = Routine.single(Stepper.code(map, slots, hoisted, true), free);
    observation = new Observation(map.model);
    // It runs once in a round, which would not repay the JIT for vector code.
    centre = Routine.wide(Observation.centreCode(map, slots, hoisted), free, 1);
    seasons = Routine.wide(seasonCode, free, width);
    season = Routine.single(seasonCode, free);
    slotCount =
        Stream.of(
                Stream.of(tangent, leading, guard, watch, scout).flatMap(StepLoop::routines),
                gramSchmidt.routines().stream(),
                tiered().flatMap(TieredRoutine::routines),
                Stream.of(cycles.survey, advance, linearise, centre, seasons, season))
            .flatMap(routines -> routines)
            .mapToInt(Routine::slotCount)
            .max()
            .orElseThrow();
    List<Node> lengths = new ArrayList<>();
    blank = new double[slots.loaded()];
    for (int i = 0; i < n; i++) {
      lengths.add(
          Objects.requireNonNullElse(map.equations.modulus(i), map.equations.graph().constant(0)));
      blank[slots.awake + i] = 1;
      for (int k = 0; k < slots.vectors; k++) {
        blank[slots.frame + k * n + i] = TangentCode.generic(k, i);
      }
    }
    moduli = new Program(map.equations.parameters(), lengths);
    plain = map.equations.program(quotientsAndResults());
  }

  /**
   * The size of a step by which its stride is chosen. Observed quantities gain from joining too.
   */
  private int unobservedSize(Code step, StepCode.Extra extra) {
    if (slots.observed == 0) {
      return step.size();
    }
    WorkingMap bare = new WorkingMap(map.model.observing(List.of()), map.variant);
    Slots few = new Slots(bare);
    return StepCode.of(bare, few, new Coefficients(few.coefficients), bounds, extra).size();
  }

  Stream<TieredRoutine> tiered() {
    return Stream.concat(Stream.of(segment, summary, replay), cycles.tiered());
  }

  private Code stepCode(StepCode.Extra extra) {
    return StepCode.of(map, slots, hoisted, bounds, extra);
  }

  private int lag() {
    return map.model.delays().stream().mapToInt(Delay::steps).max().orElse(0);
  }

  private Routine renormalisation(StepCode.Extra extra) {
    return Routine.wide(RenormalisationCode.of(map, slots, extra), free, width);
  }

  private StepLoop leadingLoop() {
    Code step = stepCode(StepCode.Extra.LEADING_TANGENT);
    Routine normalise =
        slots.volume ? renormalisation(StepCode.Extra.LEADING_TANGENT) : tangent.renormalise();
    int stride = StepLoop.strideForDelay(step, blocks[0], lag());
    return StepLoop.of(step, stride, normalise, map.seasons.period, free, width);
  }

  private StepLoop guardLoop(StepCode.Extra extra, Routine rescale) {
    Code step = stepCode(extra);
    return stateLoop(step, JOINED_GUARD / unobservedSize(step, extra), rescale);
  }

  /** A loop in blocks of {@link #guardBlock}, which joins about so many steps. */
  private StepLoop stateLoop(Code step, int joined, Routine rescale) {
    int stride = Math.max(1, joined);
    while (guardBlock % stride != 0) {
      stride--;
    }
    stride = Math.max(stride, StepLoop.strideForDelay(step, guardBlock, lag()));
    return StepLoop.of(step, stride, rescale, map.seasons.period, free, width);
  }

  /**
   * Fills the lanes' tables from their coefficients, for steps that are taken so many at a time.
   */
  void fillSeasons(Memory memory, int lanes, int stride) {
    if (!map.seasons.isEmpty()) {
      seasons.warmUp();
      for (int row = 0; row < map.seasons.period + stride - 1; row++) {
        seasons.runAt(row, memory, lanes, row % map.seasons.period, 0);
      }
    }
  }

  /** The same for the memory of a single routine. */
  void fillSeasons(double[] memory) {
    for (int row = 0; !map.seasons.isEmpty() && row < map.seasons.period; row++) {
      season.runAt(row, memory, row);
    }
  }

  /** Empties the range of every quantity, in all lanes. */
  void clearBounds(Memory memory) {
    memory.fill(slots.min, slots.min + slots.quantities, Double.POSITIVE_INFINITY);
    memory.fill(slots.max, slots.max + slots.quantities, Double.NEGATIVE_INFINITY);
  }

  /** Sets the centres of the observed quantities from the lanes' states, which are at phase 0. */
  void centre(Memory memory, int lanes) {
    if (slots.observed > 0) {
      centre.runAt(0, memory, lanes, 0, 0);
    }
  }

  /** An exponential can turn the infinity from a division by zero into a harmless-looking 0. */
  private List<Node> quotientsAndResults() {
    List<Node> terms = new ArrayList<>(map.equations.next());
    if (!map.kinked) {
      Graph.closure(terms).stream().filter(node -> node.op() == Op.DIV).forEach(terms::add);
    }
    return terms;
  }

  /**
   * The kernel of a model.
   *
   * @param width lanes in a vector, or 1 for scalar code
   * @param bounds whether to record the least and greatest values
   */
  static OrbitKernel of(Model model, Variant variant, int width, boolean bounds) {
    return CACHE.get(new Key(model, variant, width, bounds), OrbitKernel::new);
  }
}
