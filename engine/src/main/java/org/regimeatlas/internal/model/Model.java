package org.regimeatlas.internal.model;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.regimeatlas.internal.expression.Expr;

/**
 * A discrete-time map with named state and parameters.
 *
 * @param definitions named subexpressions; each uses only those before it
 * @param equations the next value of each state variable, in the order of {@code state}
 * @param populations whether the state is non-negative densities, which can die out
 * @param search where to look for fixed points, for the variables that the user bounded
 */
public record Model(
    List<String> state,
    List<String> parameters,
    List<Definition> definitions,
    List<Expr> equations,
    boolean populations,
    Map<String, Interval> search)
    implements Serializable {

  public static final int MAX_DIMENSION = 8;

  /** A name that stands for an expression. */
  public record Definition(String name, Expr value) implements Serializable {}

  public Model {
    state = List.copyOf(state);
    parameters = List.copyOf(parameters);
    definitions = List.copyOf(definitions);
    equations = List.copyOf(equations);
    search = Map.copyOf(search);
  }

  public int dimension() {
    return state.size();
  }
}
