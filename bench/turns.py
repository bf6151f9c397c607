"""Times processes that take turns at the cores, so that the machine's slow spells fall on all."""

import signal
import subprocess
import tempfile
import time
from collections.abc import Sequence
from contextlib import closing, suppress
from math import inf
from typing import IO

# A start is not interrupted, since the product waits for its compiler by the clock.
FIRST_TURN = 10.0


class _Runner:
    """A process that runs only during its turns."""

    def __init__(self, command: Sequence[object], log: IO[str]) -> None:
        self.words = [str(word) for word in command]
        self.log = log
        self.process: subprocess.Popen[bytes] | None = None
        self.seconds = 0.0

    def is_done(self) -> bool:
        return self.process is not None and self.process.returncode is not None

    def take_turn(self, length: float) -> None:
        start = time.perf_counter()
        if self.process is None:
            self.process = subprocess.Popen(self.words, stdout=self.log, stderr=self.log)
            length = FIRST_TURN
        self.process.send_signal(signal.SIGCONT)
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(length)
        self.process.send_signal(signal.SIGSTOP)
        self.seconds += time.perf_counter() - start
        if self.process.returncode:
            self.log.seek(0)
            raise SystemExit(f"{' '.join(self.words)} failed:\n{self.log.read()[-4000:]}")

    def close(self) -> None:
        if self.process is not None:
            self.process.kill()
            self.process.wait()


def race(
    first: Sequence[object], second: Sequence[object], ratio: float = 1, patience: float = inf
) -> tuple[float, float]:
    """The seconds for which each of two commands ran. One is paused while the other runs.

    The first has turns of half a second, and the second `ratio` times that, so that they end at
    about the same time. The second's time is infinite if it passed `patience` times the first's.
    """
    with (
        tempfile.TemporaryFile("w+") as log,
        closing(_Runner(first, log)) as one,
        closing(_Runner(second, log)) as other,
    ):
        while not (one.is_done() and other.is_done()):
            if not one.is_done():
                one.take_turn(0.5)
            elif other.seconds > patience * one.seconds:
                return one.seconds, inf
            if not other.is_done():
                other.take_turn(0.5 * ratio)
        return one.seconds, other.seconds
