"""Measuring two things side by side. CPU time and the best of several runs keep a busy machine out of the figures."""

from __future__ import annotations

import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from typing import NamedTuple


class Usage(NamedTuple):
    seconds: float
    megabytes: float


def cpu_seconds(action: Callable[[], object], repeats: int = 5) -> float:
    """The least CPU time that `action` takes in this process."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        action()
        times.append(time.process_time() - start)
    return min(times)


def run_python(*args: str) -> Usage:
    """CPU time and peak memory of a fresh interpreter. Needs Linux or macOS."""
    # Idle BLAS threads would count as CPU time, and flatter whatever is compared with numpy.
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    process = subprocess.Popen([sys.executable, *args], stdout=subprocess.DEVNULL, env=environment)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, args)
    return Usage(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def side_by_side(*commands: Sequence[str], repeats: int) -> list[Usage]:
    """The quickest run of each Python command line. They take turns, so that all meet the same load."""
    rounds = [[run_python(*command) for command in commands] for _ in range(repeats)]
    return [min(runs) for runs in zip(*rounds)]


def report(label: str, value: float, *, at_most: float | None = None, at_least: float | None = None) -> bool:
    """Print a figure beside its target, and return whether it is met."""
    met = (at_most is None or value <= at_most) and (at_least is None or value >= at_least)
    target = f"at most {at_most:g}" if at_most is not None else f"at least {at_least:g}"
    print(f"{label}: {value:.2f} (target: {target}) {'met' if met else 'MISSED'}")
    return met
