package org.regimeatlas.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.regimeatlas.internal.expression.Parser;

/** Scenarios for tests. Values are written as {@code "a=1.4 b=0.3"}, in their order. */
public final class TestModels {
  private TestModels() {}

  /** A map from its state with the start, its parameters, and one equation for each variable. */
  public static Scenario map(String start, String parameters, String... equations) {
    return scenario(false, start, parameters, equations);
  }

  /** The same, for populations. */
  public static Scenario populations(String start, String parameters, String... equations) {
    return scenario(true, start, parameters, equations);
  }

  /** The scenario with some settings changed, such as {@code "h=2.5 initial.u=0.9"}. */
  public static Scenario with(Scenario scenario, String changes) {
    Scenario changed = scenario;
    for (Map.Entry<String, Double> change : values(changes).entrySet()) {
      changed = changed.with(change.getKey(), change.getValue());
    }
    return changed;
  }

  /** A built-in model with some settings changed. */
  public static Scenario builtIn(String name, String changes) {
    return with(builtIn(name), changes);
  }

  /** A built-in model at its defaults, as in conf/models. */
  public static Scenario builtIn(String name) {
    String predator = "y + delta*y*(omega*x/(1 + eta*x) - sigma)";
    return switch (name) {
      case "herd" ->
          populations(
              "u=0.6 v=0.5",
              "r=1.5 h=1.5 k=0.95 a=1 b=0.9 d=0.6 eps=0.8",
              "u + (h/2)*(r*u*(1 - u^2/k) - a*v)",
              "v + eps*h*v*(-d + b*u)");
      case "allee" ->
          populations(
              "x=0.7 y=0.2",
              "delta=3.1 alpha=0.2 k=1.3 omega=1 eta=0.6 sigma=0.5",
              "x + delta*x*((1 - x)*(x - alpha) - y/k)",
              predator);
      case "allee-free" ->
          populations(
              "x=0.7 y=0.2",
              "delta=3.1 k=1.3 omega=1 eta=0.6 sigma=0.5",
              "x + (delta*x/k)*(1 - x - y)",
              predator);
      case "michaelis-menten" ->
          populations(
              "u=2 v=3",
              "r1=2.5 K=3 r2=1.9 c=1.2 q=0.1 E=1.5 m1=1 m2=2 a=1.7 d=0.3 b=3 h2=0.01",
              "u*exp(r1*(1 - u/K) - r2*v/(c + u) - q*E/(m1*E + m2*u))",
              "v*exp(a + r2*d*u/(c + u) - b*v - h2)");
      case "holling-iv" ->
          populations(
              "x=0.5 y=0.5",
              "alpha=0.19 beta=1 a=0.0001 b=0.75 c=0.3 d=0.3",
              "x*exp(1 - x - y/(x^2/alpha + x + beta) - a/(x + b))",
              "y*exp(c*(1 - d*y/x))");
      case "logistic" -> populations("x=0.2", "r=3.7", "r*x*(1 - x)");
      case "ricker" -> populations("x=0.5", "r=2.8", "x*exp(r*(1 - x))");
      case "henon" -> map("x=0 y=0", "a=1.4 b=0.3", "1 - a*x^2 + y", "b*x");
      case "circle" -> map("x=0.1", "w=0.3 k=0.9", "mod(x + w - k*sin(2*pi*x)/(2*pi), 1)");
      case "nicholson-bailey" ->
          populations("x=15 y=8", "r=2 a=0.05 c=1", "r*x*exp(-a*y)", "c*x*(1 - exp(-a*y))");
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static Scenario scenario(
      boolean populations, String start, String parameters, String... equations) {
    Map<String, Double> state = values(start);
    Map<String, Double> values = values(parameters);
    Model model =
        new Model(
            new ArrayList<>(state.keySet()),
            new ArrayList<>(values.keySet()),
            List.of(),
            Arrays.stream(equations).map(Parser::parse).toList(),
            populations,
            Map.of());
    return Scenario.of(model, new Control.None(), array(values), array(state));
  }

  private static Map<String, Double> values(String text) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (String pair : text.split("[\\s,]+", -1)) {
      if (!pair.isEmpty()) {
        int sign = pair.indexOf('=');
        values.put(pair.substring(0, sign), Double.parseDouble(pair.substring(sign + 1)));
      }
    }
    return values;
  }

  private static double[] array(Map<String, Double> values) {
    return values.values().stream().mapToDouble(Double::doubleValue).toArray();
  }
}
