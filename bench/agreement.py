"""Checks that a baseline and the product computed the same thing, before any time is reported."""

from collections import namedtuple
from math import isfinite

Verdict = namedtuple("Verdict", "regime period exponent")

# A fixed-length loop misjudges slow cells, and 8,000 steps fix a chaotic exponent only roughly.
LEAST_SHARE = 0.97
EXPONENT_TOLERANCE = 0.03


def _require(what, agreeing):
    share = sum(agreeing) / len(agreeing)
    if share < LEAST_SHARE:
        raise SystemExit(
            f"{what} agree with the product's on only {share:.1%} of {len(agreeing)} cells"
        )
    return share


def verdicts(name, ours, theirs):
    """The share of cells with the same regime and period."""
    pairs = zip(ours, theirs, strict=True)
    return _require(f"{name}: verdicts", [a[:2] == b[:2] for a, b in pairs])


def exponents(name, ours, theirs):
    """The share of cells, among those where the product has a finite exponent, with a close one."""
    pairs = zip(ours, theirs, strict=True)
    close = [abs(a.exponent - b) < EXPONENT_TOLERANCE for a, b in pairs if isfinite(a.exponent)]
    return _require(f"{name}: exponents", close)


def equal(what, found, expected):
    if found != expected:
        raise SystemExit(f"{what}: {found} differs from {expected}")
