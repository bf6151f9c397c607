"""The exponents of a list of cells from pynamicalsys, one `lyapunov` call a cell, on one core."""

import time

import numpy as np
from numba import njit
from pynamicalsys import DiscreteDynamicalSystem

from maps import MAPS
from textbook import MEASURED, TRANSIENT

STEPS = TRANSIENT + MEASURED


def compile_loop(model):
    """Returns a function from a list of (x, y) to the seconds taken and the largest exponents."""
    step, start = MAPS[model]

    @njit(error_model="numpy")
    def mapping(state, parameters):
        u, v = step(state[0], state[1], parameters[0], parameters[1])[:2]
        return np.array([u, v])

    @njit(error_model="numpy")
    def jacobian(state, parameters, *_):
        uu, uv, vu, vv = step(state[0], state[1], parameters[0], parameters[1])[2:]
        return np.array([[uu, uv], [vu, vv]])

    system = DiscreteDynamicalSystem(
        mapping=mapping, jacobian=jacobian, system_dimension=2, number_of_parameters=2
    )

    def largest(point):
        spectrum = system.lyapunov(
            np.array(start), STEPS, parameters=np.array(point), transient_time=TRANSIENT
        )
        return float(max(spectrum))

    def run(points):
        begun = time.perf_counter()
        exponents = [largest(point) for point in points]
        return time.perf_counter() - begun, exponents

    run([(2.5, 0.4)])
    return run
