"""Pairs of commands that differ in one thing: observed quantities, the cores, or the work itself."""

import os
from collections.abc import Callable, Collection
from dataclasses import replace
from statistics import median

import agreement
from programs import Bench, Study, print_table
from spark import PlainSpark
from sweeps import HERD, MICHAELIS_MENTEN
from turns import race

OBSERVED = {
    HERD: ("observe.growth=r*u*(1 - u/k)", "observe.total=u + v"),
    MICHAELIS_MENTEN: ("observe.yield=q*E*u/(m1*E + m2*u)", "observe.total=u + v"),
}


def report(bench: Bench, parts: Collection[str]) -> None:
    rows = []
    if "observe" in parts:
        rows += [_observe(bench, HERD, 2048), _observe(bench, MICHAELIS_MENTEN, 1024)]
    if "cores" in parts:
        rows.append(_cores(bench))
    if "run" in parts:
        rows += _run(bench)
    if rows:
        print_table([("Command", "Seconds", "Against", "Seconds", "Ratio"), *rows])


def _row(first: str, second: str, seconds: dict[str, float]) -> list[str]:
    ratio = seconds[first] / seconds[second]
    return [first, f"{seconds[first]:.1f}", second, f"{seconds[second]:.1f}", f"{ratio:.2f}"]


def _sweep(
    bench: Bench, study: Study, folder: str, cores: set[int] | None = None
) -> Callable[[], float]:
    return lambda: bench.ours.fresh("sweep", study, bench.work / folder, cores)


def _observe(bench: Bench, study: Study, edge: int) -> list[str]:
    plain = replace(study, edge=bench.edge(edge))
    name = f"`sweep` of `{study.name}`, {plain.edge}², with two quantities"
    times = [
        race(
            bench.ours.command("sweep", replace(plain, changes=OBSERVED[study]), bench.work / "on"),
            bench.ours.command("sweep", plain, bench.work / "off"),
        )
        for _ in range(bench.repeats)
    ]
    observing, bare = map(median, zip(*times, strict=True))
    return _row(name, "none", {name: observing, "none": bare})


def _cores(bench: Bench) -> list[str]:
    study = replace(MICHAELIS_MENTEN, edge=bench.edge(1536))
    name = f"`sweep` of `{study.name}`, {study.edge}², on one core"
    alone = _sweep(bench, study, "one", {min(os.sched_getaffinity(0))})
    seconds = bench.in_turns({name: alone, "two": _sweep(bench, study, "two")})
    one, two = PlainSpark(bench.work).read([bench.work / "one", bench.work / "two"]).values()
    agreement.equal("the regimes and steps on one core and on two", one[:2], two[:2])
    return _row(name, "two", seconds)


def _run(bench: Bench) -> list[list[str]]:
    study = replace(HERD, edge=bench.edge(1024))
    spark = PlainSpark(bench.work)
    archive = spark.archive()
    name, job = f"`run` of `herd`, {study.edge}²", "a Spark job that writes one row"
    archived = "that job with a class-data archive"
    seconds = bench.in_turns(
        {
            name: lambda: bench.ours.fresh("run", study, bench.work / "run"),
            job: spark.one_row,
            archived: lambda: spark.one_row(archive),
        }
    )
    return [_row(name, job, seconds), _row(name, archived, seconds)]
