"""Where the CPU time of a sweep goes, from `perf record`."""

import re
from collections import Counter
from dataclasses import replace
from pathlib import Path

from programs import Bench, call, print_table
from sweeps import HERD

# A sample belongs to the first part whose pattern its thread, library and symbol match.
PARTS = {
    "Generated vector code: steps, normalisation, returns and cycles": r"VectorPass",
    "Judging orbits, and moving them in and out of lanes": r"internal\.orbit\.[\w$]+\.[\w$<>]+\(",
    "The stability map, and filling columns": (
        r"internal\.(grid|equilibrium|column)\.[\w$]+\.|FanOut"
    ),
    "Other arithmetic": r"ScalarPass|internal\.(numerics|expression|codegen)\.|commons\.math3",
    "Parquet and compression": r"internal\.store\.|parquet|zstd",
    "JIT compilation": r"^C[12] Compiler",
    "Garbage collection and the operating system": r"^GC Thread|^VM Thread|kernel",
    "Starting the JVM and Spark, and scheduling": r"^(?!Executor task|head-start)",
    "The interpreter, calls and library code in tasks": r"",
}


def report(bench: Bench) -> None:
    study = replace(HERD, edge=bench.edge(2048))
    data = bench.work / "perf.data"
    symbols = "ATLAS_JAVA_OPTS=-XX:+UnlockDiagnosticVMOptions -XX:+DumpPerfMapAtExit"
    record = ["env", symbols, "perf", "record", "-q", "-e", "cpu-clock", "-F", 499, "-o", data]
    call([*record, bench.ours.launcher, "sweep", *study.arguments(), "--out", bench.work / "perf"])
    fields = ["--fields=sample,comm,dso,sym", "--field-separator=\t"]
    text = call(["perf", "report", "-q", "--stdio", "-i", data, *fields]).output
    for process in set(re.findall(r"\[JIT\] tid (\d+)", text)):
        Path(f"/tmp/perf-{process}.map").unlink(missing_ok=True)
    samples: Counter[str] = Counter()
    for line in filter(str.strip, text.splitlines()):
        count, place = line.strip().split("\t", 1)
        part = next(name for name, pattern in PARTS.items() if re.search(pattern, place.strip()))
        samples[part] += int(count)
    rows = [(part, f"{count / samples.total():.0%}") for part, count in samples.most_common()]
    print_table([(f"Part of the `herd` sweep, {study.edge}²", "Share"), *rows])
