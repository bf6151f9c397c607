"""The benchmark's measurements of whole programs: taking them, checking them, reporting them."""

import importlib
import json
import os
import sys
from collections import defaultdict
from statistics import median

import agreement
import programs

STUDIES = {"herd": "herd-h-eps", "michaelis-menten": "michaelis-menten-r1-E"}
SPEEDUP = {"herd": 10, "michaelis-menten": 8}

# The slower of the two sweeps, in which the start of the JVM counts least.
LONG = "michaelis-menten"

# The baselines run on a square sample with this edge, and the peer on every 53rd cell of that.
SAMPLE_EDGE, PEER_STRIDE = 128, 53

# A program is not run again once it has taken this many seconds in all.
ALLOWANCE = 60


def say(text):
    print(text, file=sys.stderr, flush=True)


def optional(module, purpose):
    try:
        return importlib.import_module(module)
    except ImportError as missing:
        say(f"Leaving out {purpose}: {missing}")
        return None


class Suite:
    def __init__(self, rows, size, repeats, work):
        self.rows, self.size, self.repeats, self.work = rows, size, repeats, work
        self.models = [model for model in STUDIES if model in rows]
        self.spark = programs.PlainSpark(work)
        self.seconds = defaultdict(list)
        self.notes = []
        self.baselines = {}

    def measure(self):
        """Runs the programs in turns, so that a slow minute falls on all alike."""
        timed = self._processes()
        self._take_turn(timed)
        timed.update(self._check())
        for _ in range(1, self.repeats):
            self._take_turn(timed)

    def _take_turn(self, timed):
        for name, program in timed.items():
            scale = self.baselines.get(name, 1)
            if sum(self.seconds[name]) / scale < ALLOWANCE:
                self._record(name, program() * scale)

    def _record(self, name, seconds):
        self.seconds[name].append(seconds)
        say(f"  {name}: {seconds:.1f} s")

    def _sweep(self, model, folder, cores=None):
        return lambda: programs.fresh("sweep", STUDIES[model], self.work / folder, self.size, cores)

    def _processes(self):
        timed = {}
        for model in self.models:
            timed[f"sweep {model}"] = self._sweep(model, model)
            if "aggregate" in self.rows:
                timed[f"aggregate {model}"] = lambda m=model: programs.aggregate(self.work / m)
        if "cores" in self.rows:
            timed[f"sweep {LONG}"] = self._sweep(LONG, LONG)
            one = {min(os.sched_getaffinity(0))}
            timed[f"sweep {LONG}, one core"] = self._sweep(LONG, "one-core", one)
        if "run" in self.rows:
            out, archived = self.work / "run", self.spark.archive()
            timed["run"] = lambda: programs.fresh("run", STUDIES["herd"], out, self.size // 2)
            timed["one-row job"] = self.spark.one_row
            timed["one-row job, class-data archive"] = lambda: self.spark.one_row(archived)
        return timed

    def _check(self):
        """Checks what the first turn wrote. Returns the baselines, which have then run once."""
        say("Checking that the programs agree")
        names = [name for name in (*STUDIES, "one-core", "run") if (self.work / name).exists()]
        stride = max(1, self.size // SAMPLE_EDGE)
        found = self.spark.read(stride, [self.work / name for name in names])
        stored = dict(zip(names, found, strict=True))
        for name, atlas in stored.items():
            counts = {regime: cells for regime, (cells, _) in atlas.regimes.items()}
            edge = self.size // 2 if name == "run" else self.size
            agreement.equal(f"{name}: the number of cells", sum(counts.values()), edge**2)
            summary = self.work / name / "summary.json"
            if name == "run" or (name in self.models and "aggregate" in self.rows):
                regimes = json.loads(summary.read_text())["regimes"]
                agreement.equal(f"{name}: summary.json against GROUP BY", regimes, counts)
        if "one-core" in stored:
            checksums = stored["one-core"].regimes, stored[LONG].regimes
            agreement.equal("the cells of one core and of two", *checksums)
        timed = {}
        for model in self.models:
            timed.update(self._baselines(model, stored[model]))
        return timed

    def _baselines(self, model, atlas):
        loops = {"textbook C": programs.compile_textbook(model, self.work)}
        if numba := optional("textbook", "the textbook loop in Numba"):
            loops["textbook Numba"] = numba.compile_loop(model)
        if "peer" in self.rows and (peer := optional("peer", "pynamicalsys")):
            loops["pynamicalsys"] = peer.compile_loop(model)
        timed = {}
        for label, loop in loops.items():
            name, alone = f"{label} {model}", label == "pynamicalsys"
            stride = PEER_STRIDE if alone else 1
            points, ours = atlas.points[::stride], atlas.verdicts[::stride]
            seconds, theirs = loop(points)
            exponents = theirs if alone else [verdict.exponent for verdict in theirs]
            shares = [f"exponents {agreement.exponents(name, ours, exponents):.1%}"]
            if not alone:
                shares.append(f"regime and period {agreement.verdicts(name, ours, theirs):.1%}")
            self.notes.append(f"{name} agrees on {len(points):,} cells: {', '.join(shares)}")
            # The peer uses one core, and is credited with perfect use of both.
            self.baselines[name] = self.size**2 / len(points) / (2 if alone else 1)
            self._record(name, seconds * self.baselines[name])
            timed[name] = lambda loop=loop, points=points: loop(points)[0]
        return timed

    def times(self):
        rows = [("Program", "Median (s)", "Least", "Most", "Runs")]
        for name, seconds in self.seconds.items():
            figures = (f"{s:.1f}" for s in (median(seconds), min(seconds), max(seconds)))
            rows.append((name + " *" * (name in self.baselines), *figures, str(len(seconds))))
        return rows

    def ratios(self):
        rows = [("Measure", "Value", "Target", "Met")]

        def add(measure, value, least=None, most=None):
            if least is None and most is None:
                rows.append((measure, f"{value:.2f}", "", ""))
            else:
                met = value >= least if most is None else value <= most
                target = f">= {least}" if most is None else f"<= {most}"
                rows.append((measure, f"{value:.2f}", target, "yes" if met else "NO"))

        def ratio(first, second, **target):
            if first in self.seconds and second in self.seconds:
                value = median(self.seconds[first]) / median(self.seconds[second])
                add(f"{first} / {second}", value, **target)

        for model in self.models:
            sweep = f"sweep {model}"
            ratio(f"textbook C {model}", sweep, least=SPEEDUP[model])
            ratio(f"textbook Numba {model}", sweep)
            ratio(f"pynamicalsys {model}", sweep)
            ratio(f"aggregate {model}", sweep, most=1)
            files = (self.work / model / "cells").glob("*.parquet")
            stored = sum(file.stat().st_size for file in files)
            add(f"bytes a cell, {model}", stored / self.size**2, most=40)
        ratio(f"sweep {LONG}, one core", f"sweep {LONG}", least=1.8)
        ratio("run", "one-row job", most=2)
        ratio("run", "one-row job, class-data archive")
        return rows
