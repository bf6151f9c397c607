"""What noise and seasons cost for each step."""

from pathlib import Path

import agreement
import kernel
from programs import Bench, call, compile_c, print_table

ENSEMBLE = "org.regimeatlas.internal.ensemble.EnsembleBenchmark"


def report(bench: Bench) -> None:
    loop = compile_c("noisy", bench.work, "-fopenmp")
    noise = [_noise(bench, loop) for _ in range(bench.repeats)]
    seasons = [_seasons(bench) for _ in range(bench.repeats)]
    print_table(
        [
            ("Step", "ns", "Against", "ns", "Ratio"),
            _row("The usual noisy Ricker loop in C", "the ensemble", noise),
            _row("A seasonal model", "its unforced form", seasons),
        ]
    )


def _row(first: str, second: str, turns: list[tuple[float, float]]) -> list[str]:
    a, b = (min(times) for times in zip(*turns, strict=True))
    return [first, f"{a:.2f}", second, f"{b:.2f}", f"{a / b:.2f}"]


def _noise(bench: Bench, loop: Path) -> tuple[float, float]:
    """The CPU nanoseconds for a step of one run: in C, and in the product."""
    head, *lines = bench.engine_test(ENSEMBLE).splitlines()
    _, ours, replicates, discarded, measured = head.split()
    cells = [line.split() for line in lines]
    points = "".join(f"{r} {s}\n" for r, s, _, _ in cells)
    times, *results = call(
        [loop, replicates, discarded, measured], stdin=points
    ).output.splitlines()
    theirs = [float(line.split()[0]) for line in results]
    close = agreement.exponents([float(cell[2]) for cell in cells], theirs)
    agreement.require("the noisy loop's exponents", close)
    steps = len(cells) * int(replicates) * (int(discarded) + int(measured))
    return 1e9 * float(times.split()[1]) / steps, float(ours)


def _seasons(bench: Bench) -> tuple[float, float]:
    timings = kernel.time_java(bench, "VECTOR", ["seasonal", "unforced"])
    return timings["seasonal"].nanoseconds, timings["unforced"].nanoseconds
