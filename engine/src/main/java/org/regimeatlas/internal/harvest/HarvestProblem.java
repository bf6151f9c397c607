package org.regimeatlas.internal.harvest;

import org.regimeatlas.internal.expression.Expr;
import org.regimeatlas.internal.model.Interval;
import org.regimeatlas.internal.model.Scenario;

/**
 * To maximise the sum over t = 1..horizon of exp(-discount t) profit(state, effort), where the
 * state at t = 1 is the scenario's start and what is left at the end is worth nothing.
 *
 * @param scenario its feedback's target, if any, must have been found
 * @param effort the parameter that is chosen anew at each step
 * @param bounds the efforts allowed
 */
public record HarvestProblem(
    Scenario scenario, String effort, Expr profit, Interval bounds, double discount, int horizon) {}
