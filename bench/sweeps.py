"""Whole sweeps, as processes: the working tree's, and in turns with them another revision's."""

import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from math import inf, isfinite
from pathlib import Path
from statistics import geometric_mean, median

import agreement
from programs import BENCH, HOME, Bench, Checkout, Study, call, print_table, say
from spark import PlainSpark, Stored
from turns import race

# About how much longer version 1.0.0 takes.
USUAL_RATIO = 2

HERD = Study("herd", HOME / "conf/herd-h-eps.conf", 4096)
MICHAELIS_MENTEN = Study("michaelis-menten", HOME / "conf/michaelis-menten-r1-E.conf", 2048)
WINDOWS = [Study(file.stem, file, 1536) for file in sorted(BENCH.glob("windows/*.conf"))]

# These use keys that an older revision may lack, so only the working tree sweeps them.
FEATURES = [
    Study("seasons", HOME / "conf/lyapunov-fractal.conf", 1024),
    Study("delay", HOME / "conf/delayed-ricker.conf", 512),
    Study("noise", HOME / "conf/michaelis-menten-risk.conf", 256),
]

STUDIES = {
    "herd": [HERD],
    "michaelis-menten": [MICHAELIS_MENTEN],
    "windows": WINDOWS,
    "cliffs": [Study(file.stem, file, 256) for file in sorted(BENCH.glob("cliffs/*.conf"))],
    "features": FEATURES,
}


@dataclass
class Sweep:
    """Median seconds. If the revision was `stopped`, its time is the one at which it was."""

    study: Study
    folder: Path
    seconds: float
    stored: Stored
    revision: float | None
    stopped: bool
    same_verdicts: float | None


def measure(
    bench: Bench, studies: Sequence[Study], other: Checkout | None, patience: float
) -> list[Sweep]:
    sized = [replace(study, edge=bench.edge(study.edge)) for study in studies]
    times = [_in_turns(bench, study, other, patience) for study in sized]
    say("Reading the atlases back")
    folders = [_folder(bench, study, "ours") for study in sized]
    folders += [
        _folder(bench, study, "theirs")
        for study, (_, theirs) in zip(sized, times, strict=True)
        if theirs is not None and isfinite(theirs)
    ]
    stored = PlainSpark(bench.work).read(folders)
    sweeps = []
    for study, (seconds, theirs) in zip(sized, times, strict=True):
        folder = _folder(bench, study, "ours")
        atlas, old = stored[folder], stored.get(_folder(bench, study, "theirs"))
        for one in filter(None, (atlas, old)):
            agreement.equal(f"{study.name}: the cells", sum(one.regimes.values()), study.edge**2)
        same = agreement.verdicts(atlas.verdicts, old.verdicts) if old else None
        revision = patience * seconds if theirs == inf else theirs
        sweeps.append(Sweep(study, folder, seconds, atlas, revision, theirs == inf, same))
    return sweeps


def _folder(bench: Bench, study: Study, whose: str) -> Path:
    return bench.work / whose / study.name


def _in_turns(
    bench: Bench, study: Study, other: Checkout | None, patience: float
) -> tuple[float, float | None]:
    """The two medians. The second is infinite if the revision had to be stopped."""
    compared = all(study.file != feature.file for feature in FEATURES)
    ours: list[float] = []
    theirs: list[float] = []
    for _ in range(bench.repeats):
        own = bench.ours.command("sweep", study, _folder(bench, study, "ours"))
        if other and compared and inf not in theirs:
            old = other.command("sweep", study, _folder(bench, study, "theirs"))
            seconds, revision = race(own, old, USUAL_RATIO, patience)
            theirs.append(revision)
            outcome = f"{revision:.1f} s" if isfinite(revision) else "stopped"
            say(f"  {study.name}, {other.name}: {outcome}")
        else:
            seconds = call(own).seconds
        ours.append(seconds)
        say(f"  {study.name}: {seconds:.1f} s")
    return median(ours), (inf if inf in theirs else median(theirs)) if theirs else None


def report(bench: Bench, sweeps: Sequence[Sweep], other: Checkout | None, estimates: bool) -> None:
    header = ["Study", "Cells", "Seconds", other.name if other else "", "Faster by"]
    header += ["Same verdict", "Steps a cell", "ns a step", "Bytes a cell", "Estimate / time"]
    rows = [[*_row(sweep), _estimate(bench, sweep) if estimates else ""] for sweep in sweeps]
    windows = [sweep for sweep in sweeps if sweep.study.file in (w.file for w in WINDOWS)]
    if ratios := [sweep.revision / sweep.seconds for sweep in windows if sweep.revision]:
        bound = "> " * any(sweep.stopped for sweep in windows)
        mean = [
            "Geometric mean of the windows",
            "",
            "",
            "",
            f"{bound}{geometric_mean(ratios):.2f}×",
        ]
        rows.insert(sweeps.index(windows[-1]) + 1, mean + [""] * (len(header) - len(mean)))
    print_table([header, *rows])


def _row(sweep: Sweep) -> list[str]:
    cells = sweep.study.edge**2
    size = sum(file.stat().st_size for file in sweep.folder.glob("cells/*.parquet"))
    bound = "> " * sweep.stopped
    return [
        f"`{sweep.study.name}`",
        f"{sweep.study.edge}²",
        f"{sweep.seconds:.1f}",
        f"{bound}{sweep.revision:.1f}" if sweep.revision else "",
        f"{bound}{sweep.revision / sweep.seconds:.2f}×" if sweep.revision else "",
        "" if sweep.same_verdicts is None else f"{sweep.same_verdicts:.1%}",
        f"{sweep.stored.steps / cells:,.0f}",
        f"{2e9 * sweep.seconds / sweep.stored.steps:.1f}",
        f"{size / cells:.1f}",
    ]


def _estimate(bench: Bench, sweep: Sweep) -> str:
    checked = call([bench.ours.launcher, "check", *sweep.study.arguments(), "--json"])
    estimate = json.loads(checked.output)["estimate"]
    return f"{estimate['seconds'] / sweep.seconds:.2f}" if estimate else "none"
