package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.codegen.Routine.LANES;
import static org.regimeatlas.internal.model.TestModels.builtIn;
import static org.regimeatlas.internal.model.TestModels.map;
import static org.regimeatlas.internal.model.TestModels.populations;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.regimeatlas.internal.codegen.KernelChoice;
import org.regimeatlas.internal.codegen.Memory;
import org.regimeatlas.internal.codegen.TieredRoutine;
import org.regimeatlas.internal.codegen.VectorSupport;
import org.regimeatlas.internal.model.Forcing;
import org.regimeatlas.internal.model.Model;
import org.regimeatlas.internal.model.Scenario;

/**
 * Times the step loop with its tallies, for {@code bench/kernel.py}. The arguments are the kernel
 * and then the models. Each line of output has a model, the vector width, the nanoseconds (the
 * fifth percentile of the trials) for one step of one cell, the bytes allocated meanwhile, and the
 * largest exponent.
 */
final class KernelBenchmark {
  private static final long WARMING = 1_000_000_000;
  private static final int TRIALS = 1_000;

  private KernelBenchmark() {}

  public static void main(String[] arguments) {
    int width = VectorSupport.of(KernelChoice.valueOf(arguments[0])).width();
    Arrays.stream(arguments).skip(1).forEach(name -> measure(name, width));
  }

  private static Scenario scenario(String name) {
    String angle = "(0.4 - b/(1 + x^2 + y^2))";
    return switch (name) {
      case "herd" -> builtIn(name, "h=1.7");
      case "michaelis-menten" -> builtIn(name, "r1=2.8");
      case "ikeda" ->
          map(
              "x=0.1 y=0.1",
              "u=0.5 b=6",
              "1 + u*(x*cos# - y*sin#)".replace("#", angle),
              "u*(x*sin# + y*cos#)".replace("#", angle));
      case "three-variables" -> map("x=0.1 y=0.1 z=0.1", "a=1.76 b=0.1", "a - y^2 - b*z", "x", "y");
      case "six-variables" ->
          map(
              "x0=0.1 x1=0.2 x2=0.3 x3=0.4 x4=0.55 x5=0.65",
              "r=3.9 e=0.1",
              IntStream.range(0, 6)
                  .mapToObj(
                      i ->
                          "(1 - e)*r*#*(1 - #) + e*r*@*(1 - @)"
                              .replace("#", "x" + i)
                              .replace("@", "x" + (i + 1) % 6))
                  .toArray(String[]::new));
      case "piecewise" ->
          map("x=0.1 y=0.1", "a=1.7 b=0.5", "if(x < 0, 1 + a*x, 1 - a*x) + y", "b*x");
      case "fractional-power" ->
          populations("x=0.5 y=0.3", "r=30 b=4.5 c=0.2 m=0.7", "r*x/(1 + x + c*y)^b", "m*y + c*x");
      case "unforced" -> hostAndParasitoid("r");
      case "seasonal" -> {
        Scenario map = hostAndParasitoid("r*(1 + a*cos(2*pi*t/26))");
        Model forced = map.model().withForcing(new Forcing("t", 26, List.of()));
        yield Scenario.of(forced, map.control(), map.parameters(), map.initial());
      }
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static Scenario hostAndParasitoid(String rate) {
    return populations(
        "x=0.5 y=0.3", "r=2.6 a=0.2 c=2", "x*exp(" + rate + "*(1 - x) - y)", "c*x*(1 - exp(-y))");
  }

  private static void measure(String name, int width) {
    Scenario scenario = scenario(name);
    OrbitKernel kernel = OrbitKernel.of(scenario.model(), Variant.USUAL, width, false);
    // A round ends with these, which any large sweep runs as vector code.
    kernel.segment.forLanes(TieredRoutine.WORTH_VECTORS);
    kernel.summary.forLanes(TieredRoutine.WORTH_VECTORS);
    Orbit orbit = new Orbit(kernel, new Verdict(0, 0, 0));
    System.arraycopy(scenario.parameters(), 0, orbit.parameters, 0, orbit.parameters.length);
    System.arraycopy(scenario.initial(), 0, orbit.start, 0, orbit.start.length);
    Orbit[] orbits = new Orbit[LANES];
    Arrays.fill(orbits, orbit);
    OrbitFactory factory = new OrbitFactory(kernel);
    factory.prepare(orbits, 1);
    factory.start(orbit);
    orbit.spectral = true;
    RoundBatch batch =
        new RoundBatch(kernel, new Memory(kernel.slotCount), Budget.STANDARD.escape());
    int block = kernel.blocks[0];
    int steps = 128 * block;
    batch.round(orbits, LANES, block, 0, steps);
    for (long start = System.nanoTime(); System.nanoTime() - start < WARMING; ) {
      batch.round(orbits, LANES, block, 0, steps);
    }
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    double[] times = new double[TRIALS];
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int trial = 0; trial < TRIALS; trial++) {
      long start = System.nanoTime();
      batch.round(orbits, LANES, block, 0, steps);
      times[trial] = (double) (System.nanoTime() - start) / steps / LANES;
    }
    long bytes = threads.getCurrentThreadAllocatedBytes() - before;
    Arrays.sort(times);
    int longRound = 1024 * block;
    batch.round(orbits, LANES, block, 0, longRound);
    batch.collect(0, orbit);
    double exponent = orbit.round.growth(0) / longRound;
    System.out.printf(
        Locale.ROOT, "%s %d %.4f %d %s%n", name, width, times[TRIALS / 20], bytes, exponent);
  }
}
