"""The time of one step: the kernel against hand-vectorised C, and against its own scalar code."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import quantiles
from typing import NamedTuple

from programs import Bench, call, compile_c, print_table, say

WITH_LIMIT = ["herd", "michaelis-menten", "ikeda"]
MODELS = [*WITH_LIMIT, "three-variables", "six-variables", "piecewise", "fractional-power"]
MAIN = "org.regimeatlas.internal.orbit.KernelBenchmark"

# C rounds differently, so its exponent is only close; the kernels must agree to the bit.
LIMIT_TOLERANCE = 1e-3


class Timing(NamedTuple):
    nanoseconds: float
    width: int
    allocated: int
    exponent: float


def time_java(bench: Bench, kernel: str, models: Sequence[str], *options: str) -> dict[str, Timing]:
    lines = bench.engine_test(MAIN, kernel, *models, options=options).splitlines()
    rows = (line.split() for line in lines)
    return {name: Timing(float(ns), int(w), int(b), float(e)) for name, w, ns, b, e in rows}


def _time_limit(bench: Bench, model: str, narrowed: bool) -> Timing:
    """The best of one, two and four interleaved vectors."""
    timings = []
    for copies in (1, 2, 4):
        flags = ["-fno-math-errno", f"-DCOPIES={copies}", "-D" + model.upper().replace("-", "_")]
        program = compile_c("limit", bench.work, *flags, *["-mno-avx512f"] * narrowed)
        trials, exponent = call([program]).output.splitlines()
        fast = quantiles(map(float, trials.split()), n=20)[0]
        timings.append(Timing(fast, 0, 0, float(exponent)))
    return min(timings)


def _turn(bench: Bench) -> dict[tuple[str, int], dict[str, Timing]]:
    """By model and vector width. A processor with AVX-512 is also held to AVX2."""
    widest = time_java(bench, "VECTOR", MODELS)
    wide = widest["herd"].width > 4
    scalar = time_java(bench, "SCALAR", MODELS)
    found = {}
    for narrowed in (False, True) if wide else (False,):
        vector = time_java(bench, "VECTOR", MODELS, "-XX:UseAVX=2") if narrowed else widest
        for model, timing in vector.items():
            timings = {"vector": timing, "scalar": scalar[model]}
            if model in WITH_LIMIT:
                timings["limit"] = _time_limit(bench, model, narrowed)
            for name, other in timings.items():
                if not abs(other.exponent - timing.exponent) <= LIMIT_TOLERANCE * (name == "limit"):
                    raise SystemExit(f"{model}: {name} has {other.exponent}, not {timing.exponent}")
            found[model, timing.width] = timings
    return found


def report(bench: Bench) -> None:
    found: dict[tuple[str, int], list[dict[str, Timing]]] = defaultdict(list)
    for turn in range(bench.repeats):
        say(f"kernel, turn {turn + 1} of {bench.repeats}")
        for key, timings in _turn(bench).items():
            found[key].append(timings)
    header = ["Model", "Lanes", "Vector", "Scalar", "C", "Speed / C", "Speed / scalar"]
    print_table(
        [[*header, "Bytes allocated"], *(_row(*key, turns) for key, turns in found.items())]
    )


def _row(model: str, width: int, turns: Sequence[dict[str, Timing]]) -> list[str]:
    # Neighbours on the host only ever slow a trial, at times for seconds on end.
    ns = {name: min(turn[name].nanoseconds for turn in turns) for name in turns[0]}
    return [
        f"`{model}`",
        str(width),
        *(f"{ns[name]:.2f}" if name in ns else "" for name in ("vector", "scalar", "limit")),
        f"{ns['limit'] / ns['vector']:.2f}" if "limit" in ns else "",
        f"{ns['scalar'] / ns['vector']:.1f}",
        str(max(turn["vector"].allocated for turn in turns)),
    ]
