"""Builds and starts the programs that the benchmark times."""

import json
import os
import shutil
import subprocess
import time
from collections import namedtuple
from math import nan
from pathlib import Path

from agreement import Verdict

BENCH = Path(__file__).resolve().parent
HOME = BENCH.parent

# An atlas as Spark reads it: (cells, checksum) by regime, and a sample's points and verdicts.
Stored = namedtuple("Stored", "regimes points verdicts")

OPENED = "io lang lang.invoke net nio util util.concurrent".split()
PLAIN_SPARK = [
    "-XX:+UseParallelGC",
    *(f"--add-opens=java.base/java.{package}=ALL-UNNAMED" for package in OPENED),
    "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
    "--add-opens=java.base/sun.util.calendar=ALL-UNNAMED",
    "--add-opens=java.base/jdk.internal.ref=ALL-UNNAMED",
    "-Dspark.master=local[*]",
    "-Dspark.ui.enabled=false",
    "-Dspark.driver.host=127.0.0.1",
    "-Dspark.driver.bindAddress=127.0.0.1",
]


def call(command, stdin="", cores=None):
    """Runs a process to its end, and returns the seconds that it took and its output."""
    command = [str(word) for word in command]
    if shutil.which(command[0]) is None:
        raise SystemExit(f"the benchmark needs {command[0]}")
    ours = os.sched_getaffinity(0)
    # A child inherits the affinity, which also holds a JVM's compilers and collector to the cores.
    os.sched_setaffinity(0, cores or ours)
    start = time.perf_counter()
    done = subprocess.run(command, input=stdin, capture_output=True, text=True, check=False)
    seconds = time.perf_counter() - start
    os.sched_setaffinity(0, ours)
    if done.returncode != 0:
        raise SystemExit(f"{' '.join(command)} failed:\n{done.stderr[-4000:]}")
    return seconds, done.stdout


def jdk(tool):
    """The tool of the JDK that the launcher uses."""
    return Path(os.environ["JAVA_HOME"], "bin", tool) if os.environ.get("JAVA_HOME") else tool


def atlas(*arguments, cores=None):
    """The seconds that the launcher takes, as a whole process."""
    return call([HOME / "submit" / "atlas", *arguments], cores=cores)[0]


def fresh(command, study, out, size, cores=None):
    """Times `sweep` or `run` of a study in conf/, into an empty folder."""
    shutil.rmtree(out, ignore_errors=True)
    grid = [f"--set=axes.{axis}.count={size}" for axis in "xy"]
    return atlas(command, HOME / "conf" / f"{study}.conf", "--out", out, *grid, cores=cores)


def aggregate(out):
    """Times `aggregate` on a folder that holds only what a sweep wrote."""
    for entry in out.iterdir():
        if entry.is_file() and entry.name != "manifest.json":
            entry.unlink()
    shutil.rmtree(out / "viewer", ignore_errors=True)
    return atlas("aggregate", out)


class PlainSpark:
    """The Java programs of this folder, on the jars of the Spark that the product embeds."""

    def __init__(self, work):
        self.work = work
        jars = f"{HOME}/jobs/target/spark/*"
        classes, jar = work / "classes", work / "bench.jar"
        sources = [BENCH / "OneRow.java", BENCH / "ReadBack.java"]
        call([jdk("javac"), "-proc:none", "-nowarn", "-cp", jars, "-d", classes, *sources])
        # A class-data archive takes classes only from jars.
        call([jdk("jar"), "cf", jar, "-C", classes, "."])
        self.java = [jdk("java"), *PLAIN_SPARK, "-cp", f"{jar}:{jars}"]

    def one_row(self, *options):
        return call([*self.java, *options, "OneRow", self.work / "one-row"])[0]

    def archive(self):
        """Makes a class-data archive of the one-row job, and returns the option that uses it."""
        self.one_row(f"-XX:ArchiveClassesAtExit={self.work}/one-row.jsa")
        return f"-XX:SharedArchiveFile={self.work}/one-row.jsa"

    def read(self, stride, folders):
        lines = call([*self.java, "ReadBack", stride, *folders])[1].splitlines()
        return [_stored(json.loads(line)) for line in lines if line.startswith("{")]


def _stored(found):
    cells = sorted(found["sample"], key=lambda cell: (cell["y"], cell["x"]))
    return Stored(
        {row["regime"]: (row["cells"], row["checksum"]) for row in found["regimes"]},
        [(cell["x"], cell["y"]) for cell in cells],
        [Verdict(c["regime"], c.get("period", 0), float(c.get("exponent", nan))) for c in cells],
    )


def compile_textbook(model, work):
    """Returns a function from a list of (x, y) to the seconds taken and the verdicts."""
    program = work / f"textbook-{model}"
    flags = ["-O3", "-march=native", "-fopenmp", "-D" + model.upper().replace("-", "_")]
    call(["gcc", *flags, BENCH / "textbook.c", "-o", program, "-lm"])

    def run(points):
        text = "".join(f"{x!r} {y!r}\n" for x, y in points)
        seconds, *lines = call([program], stdin=text)[1].splitlines()
        rows = (line.split() for line in lines)
        return float(seconds), [Verdict(r, int(period), float(e)) for r, period, e in rows]

    return run


def print_table(rows):
    """In Markdown, with all but the first column to the right."""
    widths = [max(map(len, column)) for column in zip(*rows)]
    rule = ["-" * widths[0]] + ["-" * (width - 1) + ":" for width in widths[1:]]
    print()
    for first, *rest in [rows[0], rule, *rows[1:]]:
        cells = [first.ljust(widths[0])] + [c.rjust(w) for c, w in zip(rest, widths[1:])]
        print("| " + " | ".join(cells) + " |")
