"""The time of one step: the kernel against hand-vectorised C, and against its own scalar code."""

import tempfile
from collections import defaultdict, namedtuple
from pathlib import Path
from statistics import median

import programs
from suite import say

Timing = namedtuple("Timing", "width nanoseconds allocated exponent")

WITH_LIMIT = ["herd", "michaelis-menten", "ikeda"]
MODELS = [*WITH_LIMIT, "three-variables", "six-variables", "piecewise", "fractional-power"]
MAIN = "org.regimeatlas.internal.orbit.KernelBenchmark"


def compile_java(work):
    """KernelBenchmark needs the engine's package-private classes, so it lives among its tests."""
    jars = f"{programs.HOME}/engine/target/classes:{programs.HOME}/jobs/target/spark/*"
    tests = programs.HOME / "engine/src/test/java"
    source = tests / (MAIN.replace(".", "/") + ".java")
    options = ["-proc:none", "-nowarn", "-cp", jars, "-sourcepath", tests, "-d", work]
    programs.call([programs.jdk("javac"), *options, source])
    return f"{work}:{jars}"


def time_java(classpath, kernel, *options):
    jvm = ["--add-modules=jdk.incubator.vector", "-XX:+UseParallelGC", *options, "-cp", classpath]
    lines = programs.call([programs.jdk("java"), *jvm, MAIN, kernel, *MODELS])[1].splitlines()
    rows = (line.split() for line in lines)
    return {name: Timing(int(w), float(ns), int(b), float(e)) for name, w, ns, b, e in rows}


def time_limit(model, work):
    """The best of one, two and four interleaved vectors."""
    timings = []
    for copies in (1, 2, 4):
        flags = ["-O3", "-march=native", "-fno-math-errno", f"-DCOPIES={copies}"]
        flags.append("-D" + model.upper().replace("-", "_"))
        programs.call(["gcc", *flags, programs.BENCH / "limit.c", "-o", work / "limit", "-lm"])
        trials, exponent = programs.call([work / "limit"])[1].splitlines()
        timings.append(Timing(0, median(map(float, trials.split())), 0, float(exponent)))
    return min(timings)


def check(model, timings):
    exponent = timings["vector"].exponent
    for name, timing in timings.items():
        if not abs(timing.exponent - exponent) <= (1e-3 if name == "limit" else 0):
            raise SystemExit(f"{model}: exponent {timing.exponent} from {name}, not {exponent}")


def run(repeats):
    found = {model: defaultdict(list) for model in MODELS}
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        classpath = compile_java(work)
        for turn in range(repeats):
            say(f"kernel, turn {turn + 1} of {repeats}")
            java = {"vector": time_java(classpath, "VECTOR"), "scalar": time_java(classpath, "SCALAR")}
            wide = java["vector"]["herd"].width > 4
            java["AVX2"] = time_java(classpath, "VECTOR", "-XX:UseAVX=2") if wide else java["vector"]
            for model in MODELS:
                timings = {name: by_model[model] for name, by_model in java.items()}
                if model in WITH_LIMIT:
                    timings["limit"] = time_limit(model, work)
                check(model, timings)
                for name, timing in timings.items():
                    found[model][name].append(timing)
    width = found["herd"]["vector"][0].width
    header = ("ns a step", f"Vector, {width} lanes", "AVX2", "Scalar", "Limit")
    header += ("Speed / limit", "Speed / scalar", "Bytes allocated")
    programs.print_table([header, *(row(model, found[model]) for model in MODELS)])


def row(model, timings):
    ns = {name: median(t.nanoseconds for t in turns) for name, turns in timings.items()}
    return (
        model,
        *(f"{ns[name]:.2f}" if name in ns else "" for name in ("vector", "AVX2", "scalar", "limit")),
        f"{ns['limit'] / ns['vector']:.2f}" if "limit" in ns else "",
        f"{ns['scalar'] / ns['vector']:.1f}",
        str(max(t.allocated for name in ("vector", "AVX2") for t in timings[name])),
    )
