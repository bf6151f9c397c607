package org.regimeatlas.internal.curve;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.regimeatlas.internal.bifurcation.BifurcationType;
import org.regimeatlas.internal.bifurcation.Criticality;

/**
 * A piece of a bifurcation curve, inside the window, along which nothing about it changes.
 *
 * @param criticality null for a generic fold or transcritical curve
 * @param attracting whether all other multipliers lie inside the unit circle, so that the curve
 *     bounds the region in which the fixed point or cycle attracts
 * @param boundary for populations, whether a species is absent from the fixed point or cycle
 * @param points values of the two axes, in order, close enough to be joined by straight lines
 */
public record Curve(
    BifurcationType type,
    int period,
    @Nullable Criticality criticality,
    boolean attracting,
    boolean boundary,
    List<double[]> points) {}
