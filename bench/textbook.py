"""The loop of textbook.c in Numba, on all cores. Compilation is not timed."""

import time
from math import log, sqrt

import numpy as np
from numba import njit, prange

from agreement import Verdict
from maps import MAPS

TRANSIENT, MEASURED, MAX_PERIOD = 2000, 8000, 1024
ESCAPE, RETURN, CHAOS = 1e8, 1e-6, 1e-3
DIVERGED = -1
CHUNKS = 64


def compile_loop(model):
    """Returns a function from a list of (x, y) to the seconds taken and the verdicts."""
    step, (u0, v0) = MAPS[model]

    @njit(error_model="numpy", fastmath={"contract"})
    def classify(x, y):
        u, v, du, dv, total = u0, v0, sqrt(0.5), sqrt(0.5), 0.0
        for _ in range(TRANSIENT):
            u, v = step(u, v, x, y)[:2]
            if not (abs(u) < ESCAPE and abs(v) < ESCAPE):
                return DIVERGED, np.nan
        for _ in range(MEASURED):
            u, v, uu, uv, vu, vv = step(u, v, x, y)
            du, dv = uu * du + uv * dv, vu * du + vv * dv
            norm = sqrt(du * du + dv * dv)
            total += log(norm)
            du, dv = du / norm, dv / norm
            if not (abs(u) < ESCAPE and abs(v) < ESCAPE):
                return DIVERGED, np.nan
        first_u, first_v = u, v
        for period in range(1, MAX_PERIOD + 1):
            u, v = step(u, v, x, y)[:2]
            if abs(u - first_u) < RETURN and abs(v - first_v) < RETURN:
                return period, total / MEASURED
        return 0, total / MEASURED

    @njit(parallel=True)
    def sweep(points):
        periods, exponents = np.empty(len(points), np.int64), np.empty(len(points))
        # Numba gives each thread one contiguous range, so interleave to share the slow cells.
        for chunk in prange(CHUNKS):
            for i in range(chunk, len(points), CHUNKS):
                periods[i], exponents[i] = classify(points[i, 0], points[i, 1])
        return periods, exponents

    def run(points):
        array = np.array(points)
        start = time.perf_counter()
        periods, exponents = sweep(array)
        return time.perf_counter() - start, list(map(verdict, periods, exponents))

    run([(3.0, 0.5)])
    return run


def verdict(period, exponent):
    if period == DIVERGED:
        return Verdict("diverged", 0, exponent)
    if period > 0:
        return Verdict("fixed-point" if period == 1 else "periodic", int(period), exponent)
    return Verdict("chaotic" if exponent > CHAOS else "quasiperiodic", 0, exponent)
