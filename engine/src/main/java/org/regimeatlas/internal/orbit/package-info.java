/**
 * What an orbit does in the long run: its regime, period, Lyapunov exponents and averages.
 *
 * <p>{@link org.regimeatlas.internal.orbit.Classifier} runs many orbits side by side in generated
 * code, in rounds of growing length, until each has its {@link
 * org.regimeatlas.internal.orbit.Verdict}. A verdict depends only on the orbit's own parameters and
 * start, and never on its neighbours or on the width of the vectors. Sets of variables are bit
 * masks throughout.
 *
 * <p>A class named {@code *Code} writes generated code, a {@code *Batch} runs it on the orbits that
 * are at one stage, and the {@code *Criteria} decide from its results what each does next.
 */
package org.regimeatlas.internal.orbit;
