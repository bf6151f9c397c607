package org.regimeatlas.internal.orbit;

/** What is to be done with an orbit next. */
enum Stage {
  /** A round with the tangent vectors, of the length that {@link Orbit#level} gives. */
  ROUND,
  /** A stretch of the state alone, which gives a chaotic transient time to end. */
  GUARD,
  /** The same in single precision. */
  SCOUT,
  /** A search for returns, of the length that {@link Orbit#search} gives. */
  RETURNS,
  /** Newton's method on {@link Orbit#candidate}. */
  NEWTON,
  /** The round in which it escaped once more, to see whether it went negative first. */
  REPLAY,
  /** It starts again, in the variant that it now names. */
  RESTART,
  /** It goes on from where it is, in the variant that it now names. */
  RESUME,
  /** It has its verdict. */
  DONE
}
