"""Builds and starts the programs that the benchmark times."""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from statistics import median
from typing import NamedTuple

BENCH = Path(__file__).resolve().parent
HOME = BENCH.parent
SPARK_JARS = f"{HOME}/jobs/target/spark/*"


class Finished(NamedTuple):
    """A process's wall time and standard output."""

    seconds: float
    output: str


def say(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def call(command: Sequence[object], stdin: str = "", cores: set[int] | None = None) -> Finished:
    """Runs a process to its end."""
    words = [str(word) for word in command]
    if shutil.which(words[0]) is None:
        raise SystemExit(f"the benchmark needs {words[0]}")
    ours = os.sched_getaffinity(0)
    # A child inherits the affinity, which also holds a JVM's compilers and collector to the cores.
    os.sched_setaffinity(0, cores or ours)
    start = time.perf_counter()
    try:
        done = subprocess.run(words, input=stdin, capture_output=True, text=True, check=False)
    finally:
        os.sched_setaffinity(0, ours)
    if done.returncode != 0:
        raise SystemExit(f"{' '.join(words)} failed:\n{done.stderr[-4000:]}")
    return Finished(time.perf_counter() - start, done.stdout)


def jdk(tool: str) -> Path | str:
    """The tool of the JDK that the launcher uses."""
    return Path(os.environ["JAVA_HOME"], "bin", tool) if os.environ.get("JAVA_HOME") else tool


def compile_c(name: str, work: Path, *flags: str) -> Path:
    program = work / "-".join([name, *flags])
    call(["gcc", "-O3", "-march=native", *flags, BENCH / f"{name}.c", "-o", program, "-lm"])
    return program


@dataclass(frozen=True)
class Study:
    """A study file on a square grid, with further `--set` values."""

    name: str
    file: Path
    edge: int
    changes: tuple[str, ...] = ()

    def arguments(self) -> list[object]:
        grid = (f"axes.{axis}.count={self.edge}" for axis in "xy")
        return [self.file, *(f"--set={change}" for change in (*grid, *self.changes))]


class Checkout:
    """A copy of the product. Making one builds it, and its class-data archive, if need be."""

    def __init__(self, name: str, home: Path) -> None:
        self.name = name
        self.launcher = home / "submit" / "atlas"
        call([self.launcher, "--version"])

    def command(self, name: str, study: Study, out: Path) -> list[object]:
        """The words of `sweep` or `run` into a folder, which is emptied."""
        shutil.rmtree(out, ignore_errors=True)
        return [self.launcher, name, *study.arguments(), "--out", out]

    def fresh(self, name: str, study: Study, out: Path, cores: set[int] | None = None) -> float:
        """The seconds of that command, as a whole process."""
        return call(self.command(name, study, out), cores=cores).seconds


def checkout_of(revision: str) -> Checkout:
    """A folder that is a checkout, or else a revision, which is kept built in the user's cache."""
    if Path(revision, "submit", "atlas").is_file():
        return Checkout(Path(revision).resolve().name, Path(revision).resolve())
    git = ["git", "-C", HOME]
    commit = call(
        [*git, "rev-parse", "--short", "--verify", f"{revision}^{{commit}}"]
    ).output.strip()
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "regime-atlas-bench")
    if not (cache / commit).exists():
        cache.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=cache) as partial:
            call([*git, "archive", "--prefix=tree/", "-o", f"{partial}/tree.tar", commit])
            call(["tar", "-xf", f"{partial}/tree.tar", "-C", partial])
            Path(partial, "tree").rename(cache / commit)
    return Checkout(commit, cache / commit)


@dataclass(frozen=True)
class Bench:
    """What all parts share. `size`, if given, is the most cells along an axis."""

    ours: Checkout
    work: Path
    repeats: int
    size: int | None

    def edge(self, usual: int) -> int:
        return min(usual, self.size or usual)

    def in_turns(self, programs: Mapping[str, Callable[[], float]]) -> dict[str, float]:
        """Each program's median. They run in turns, so that a slow minute falls on all alike."""
        times: dict[str, list[float]] = {name: [] for name in programs}
        for _ in range(self.repeats):
            for name, program in programs.items():
                times[name].append(program())
                say(f"  {name}: {times[name][-1]:.2f}")
        return {name: median(turns) for name, turns in times.items()}

    def engine_test(self, main: str, *arguments: str, options: Sequence[str] = ()) -> str:
        """Runs a class that needs the engine's package-private code, so lives among its tests."""
        classes, tests = self.work / "engine-tests", HOME / "engine/src/test/java"
        jars = f"{HOME}/engine/target/classes:{SPARK_JARS}"
        path = main.replace(".", "/")
        if not (classes / f"{path}.class").exists():
            flags = ["-proc:none", "-nowarn", "-cp", jars, "-sourcepath", tests, "-d", classes]
            call([jdk("javac"), *flags, tests / f"{path}.java"])
        jvm = ["--add-modules=jdk.incubator.vector", "-XX:+UseParallelGC", *options]
        # The tests find the built-in models from their module's folder.
        java = ["env", "-C", HOME / "engine", jdk("java"), *jvm, "-cp", f"{classes}:{jars}"]
        return call([*java, main, *arguments]).output


def print_table(rows: Sequence[Sequence[str]]) -> None:
    """In Markdown, with all but the first column to the right, and none that is empty."""
    columns = [column for column in zip(*rows, strict=True) if any(column[1:])]
    widths = [max(3, *map(len, column)) for column in columns]
    rule = ["-" * widths[0]] + ["-" * (width - 1) + ":" for width in widths[1:]]
    header, *body = zip(*columns, strict=True)
    print()
    for first, *rest in [header, rule, *body]:
        cells = [first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])]
        print("| " + " | ".join(cells) + " |", flush=True)
