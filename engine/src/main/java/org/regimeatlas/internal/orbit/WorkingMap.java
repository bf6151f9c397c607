package org.regimeatlas.internal.orbit;

import static org.regimeatlas.internal.numerics.Variables.has;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.regimeatlas.internal.codegen.Code;
import org.regimeatlas.internal.codegen.Coefficients;
import org.regimeatlas.internal.codegen.Elementary;
import org.regimeatlas.internal.codegen.FloatFormat;
import org.regimeatlas.internal.codegen.Lowering;
import org.regimeatlas.internal.codegen.Regrouping;
import org.regimeatlas.internal.codegen.Value;
import org.regimeatlas.internal.expression.Derivative;
import org.regimeatlas.internal.expression.Graph;
import org.regimeatlas.internal.expression.Node;
import org.regimeatlas.internal.model.Equations;
import org.regimeatlas.internal.model.Faces;
import org.regimeatlas.internal.model.LogGrowth;
import org.regimeatlas.internal.model.Model;

/**
 * A map in the coordinates that orbits are computed in. A variable whose equation is {@code
 * x*exp(g)}, with any further factors, is carried as ln x, which cannot underflow.
 *
 * <p>An absent variable is exactly zero to every equation. Its own coordinate is the logarithm of
 * an invader too rare to matter, and so drifts at the rate of invasion.
 */
final class WorkingMap {
  /** The other equations see a logarithmic variable held within the exponential of this. */
  static final double LOG_LIMIT = 600;

  /** The same in single precision. */
  private static final double SINGLE_LOG_LIMIT = 60;

  /**
   * One step as code.
   *
   * @param plain the state before the step, in the model's own coordinates
   * @param jacobian in working coordinates, row by row; null where an entry is always zero
   * @param turn the share of its circle that the first wrapped variable advances by, or zero
   * @param observed the observed quantities before the step
   */
  record Step(
      List<Value> plain,
      List<Value> next,
      List<@Nullable Value> jacobian,
      Value turn,
      List<Value> observed) {}

  final Model model;
  final int dimension;
  final boolean populations;
  final Equations equations;
  final VariableKinds kinds;
  final Variant variant;

  /** The variables carried as logarithms, the absent ones among them. */
  final int logarithmic;

  /** Whether the map has a kink or a jump. */
  final boolean kinked;

  /** Whether the Jacobian jumps, as it does at a kink but not where a variable wraps round. */
  final boolean rough;

  /** Whether a logarithm is taken of a factor that may turn out not to be positive. */
  final boolean fallible;

  final Seasons seasons;

  private final List<Node> roots;

  /** Kept apart from the roots, so that observing changes no rounding in the step. */
  private final List<Node> observed;

  WorkingMap(Model model, Variant variant) {
    this.model = model;
    this.variant = variant;
    dimension = model.dimension();
    populations = model.populations();
    equations = Equations.ofSeason(model);
    List<Node> state = equations.state();
    kinked = Graph.dependents(equations.next(), state).stream().anyMatch(Node::isPiecewise);
    rough =
        Graph.dependents(Derivative.jacobian(equations.next(), state), state).stream()
            .anyMatch(Node::isPiecewise);
    kinds = VariableKinds.of(equations);
    List<Node> updates = new ArrayList<>(equations.next());
    Map<Node, Node> replacements = new HashMap<>();
    Map<Node, Node> zeros = new HashMap<>();
    int logs = variant.absent();
    boolean otherFactors = false;
    for (int i = 0; i < dimension; i++) {
      Node factor = has(kinds.faces(), i) ? equations.growthFactor(i) : null;
      if (has(variant.absent(), i)) {
        zeros.put(state.get(i), equations.graph().constant(0));
        updates.set(i, factor != null ? factor : derivative(updates.get(i), state.get(i)));
      } else if (has(kinds.faces(), i)) {
        replacements.putAll(Faces.withoutCancellation(updates.get(i), state.get(i)));
        LogGrowth growth =
            factor == null || has(variant.plain(), i)
                ? null
                : LogGrowth.of(factor, equations::varies);
        if (growth != null) {
          logs |= 1 << i;
          otherFactors |= !growth.rest().is(1);
          updates.set(i, growth.rate());
        } else if (factor != null && !kinked) {
          // In this form the factor serves the Jacobian too.
          updates.set(i, state.get(i).times(factor));
        }
      }
    }
    logarithmic = logs;
    fallible = otherFactors;
    List<Node> all = new ArrayList<>(updates);
    all.addAll(jacobian(equations.graph().substitute(updates, zeros)));
    all.add(turn());
    Graph graph = equations.graph();
    List<Node> regrouped =
        Regrouping.of(graph.substitute(graph.substitute(all, replacements), zeros), state);
    List<Node> both = new ArrayList<>(regrouped);
    both.addAll(Regrouping.of(equations.observed(model), state));
    seasons = new Seasons(equations, model.forcing().cycle(), both);
    roots = seasons.roots.subList(0, regrouped.size());
    observed = seasons.roots.subList(regrouped.size(), both.size());
  }

  private static Node derivative(Node function, Node variable) {
    return Derivative.partial(List.of(function), variable).get(0);
  }

  /** Whether the map has a rotation number that is measured in the plane. */
  boolean isPlanar() {
    return dimension == 2 && kinds.wrapped() == 0 && seasons.period == 1;
  }

  private List<Node> jacobian(List<Node> updates) {
    List<Node> state = equations.state();
    Node[] entries = new Node[dimension * dimension];
    for (int j = 0; j < dimension; j++) {
      Node rate = has(logarithmic, j) ? state.get(j) : equations.graph().constant(1);
      List<Node> column = Derivative.along(updates, List.of(state.get(j)), List.of(rate));
      for (int i = 0; i < dimension; i++) {
        Node entry = has(variant.absent(), i) ? equations.graph().constant(0) : column.get(i);
        entries[i * dimension + j] = entry.plus(i == j && has(logarithmic, i) ? 1 : 0);
      }
    }
    return List.of(entries);
  }

  private Node turn() {
    if (kinds.wrapped() == 0) {
      return equations.graph().constant(0);
    }
    int i = Integer.numberOfTrailingZeros(kinds.wrapped());
    Node wrap = Objects.requireNonNull(equations.wrap(i));
    Node lifted =
        equations
            .graph()
            .substitute(List.of(equations.next().get(i)), Map.of(wrap, wrap.operand(0)))
            .get(0);
    return lifted.minus(equations.state().get(i)).over(wrap.operand(1));
  }

  /** Adds a step from the state in its slots. */
  Step emit(Code code, Coefficients coefficients, Slots slots) {
    int stateSlot = slots.state;
    double limit = code.format == FloatFormat.DOUBLE ? LOG_LIMIT : SINGLE_LOG_LIMIT;
    List<Value> plain = new ArrayList<>();
    Map<Node, Value> inputs = new HashMap<>();
    for (int i = 0; i < dimension; i++) {
      Value z = code.load(stateSlot + i);
      Value x = has(logarithmic, i) ? Elementary.antilog(z, limit) : z;
      plain.add(has(variant.absent(), i) ? code.constant(0) : x);
      inputs.put(equations.state().get(i), plain.get(i));
    }
    seasons.load(code, slots, inputs);
    List<Value> values = Lowering.of(code, coefficients, roots, inputs);
    List<Value> next = new ArrayList<>();
    for (int i = 0; i < dimension; i++) {
      Value value = values.get(i);
      // This logarithm stays finite, so that a slope of zero or infinity is not taken for an
      // escape.
      Value rate = has(variant.absent(), i) ? Elementary.logOfNormal(value.abs()) : value;
      next.add(has(logarithmic, i) ? code.load(stateSlot + i).plus(rate) : value);
    }
    List<@Nullable Value> jacobian = new ArrayList<>();
    for (int k = dimension; k < roots.size() - 1; k++) {
      jacobian.add(roots.get(k).is(0) ? null : values.get(k));
    }
    return new Step(
        plain,
        next,
        jacobian,
        values.get(roots.size() - 1),
        Lowering.of(code, coefficients, observed, inputs));
  }
}
