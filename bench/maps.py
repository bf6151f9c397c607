"""The two benchmarked maps for Numba, as in textbook.c.

A step takes the state and the two axis values, and returns the next state and the Jacobian by rows.
"""

from math import exp

from numba import njit


@njit(inline="always", error_model="numpy")
def herd(u, v, h, eps):
    r, inverse_k, a, b, d = 1.5, 1 / 0.95, 1.0, 0.9, 0.6
    crowding, growth = u * u * inverse_k, 1 + eps * h * (b * u - d)
    return (
        u + h / 2 * (r * u * (1 - crowding) - a * v),
        v * growth,
        1 + h / 2 * r * (1 - 3 * crowding),
        -h / 2 * a,
        eps * h * b * v,
        growth,
    )


@njit(inline="always", error_model="numpy")
def michaelis_menten(u, v, r1, effort):
    inverse_k, r2, c, q, m1, m2 = 1 / 3, 1.9, 1.2, 1.0, 1.0, 2.0
    a, d, b, h2 = 1.7, 0.3, 3.0, 0.01
    s, t = 1 / (c + u), 1 / (m1 * effort + m2 * u)
    f = exp(r1 * (1 - u * inverse_k) - r2 * v * s - q * effort * t)
    g = exp(a - h2 + r2 * d * u * s - b * v)
    return (
        u * f,
        v * g,
        f * (1 + u * (r2 * v * s * s + q * effort * m2 * t * t - r1 * inverse_k)),
        -u * f * r2 * s,
        v * g * r2 * d * c * s * s,
        g * (1 - b * v),
    )


# The step and the starting state.
MAPS = {"herd": (herd, (0.6, 0.5)), "michaelis-menten": (michaelis_menten, (2.0, 3.0))}
