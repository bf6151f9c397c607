package org.regimeatlas.internal.codegen;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Stores several functions of one object, each in an array of its own. Generated code calls each
 * from a place of its own, so that the JIT inlines it; a loop over them is far slower. Public only
 * because generated classes extend it.
 */
public abstract class FanOut {
  private static final CodeCache<List<?>, Class<? extends FanOut>> CACHE = new CodeCache<>();

  protected ToDoubleFunction<?>[] functions = {};
  protected double[][] targets = {};

  /** Function k fills target k. Nothing checks that they all take the objects that they get. */
  public static FanOut of(List<? extends ToDoubleFunction<?>> functions, List<double[]> targets) {
    List<?> kinds = functions.stream().map(Object::getClass).toList();
    FanOut fanOut = PassCompiler.create(CACHE.get(kinds, key -> compile(key.size())));
    fanOut.functions = functions.toArray(ToDoubleFunction<?>[]::new);
    fanOut.targets = targets.toArray(double[][]::new);
    return fanOut;
  }

  private static Class<? extends FanOut> compile(int count) {
    String stores =
        IntStream.range(0, count)
            .mapToObj("targets[%1$s][index] = functions[%1$s].applyAsDouble(source);\n"::formatted)
            .collect(Collectors.joining());
    String body = "public void store(Object source, int index) {\n" + stores + "}";
    return PassCompiler.cook(body, FanOut.class, "GeneratedFanOut");
  }

  /** Stores the functions of an object at an index of their arrays. */
  public abstract void store(Object source, int index);
}
