"""A progress bar that appears only on a terminal, and only once a run has proved long."""

import sys
import threading
import time

_DELAY, _TICK, _WIDTH = 1.0, 0.1, 30


class ProgressBar:
    """A context manager. A stage that does not report its progress shows a moving block."""

    def __init__(self, stage: str, delay: float = _DELAY) -> None:
        self._state: tuple[str, float | None] = stage, None
        self._delay, self._done = delay, threading.Event()
        self._painter = threading.Thread(target=self._paint, daemon=True)

    def show(self, stage: str, share: float | None = None) -> None:
        self._state = stage, share

    def __enter__(self) -> "ProgressBar":
        if sys.stderr is not None and sys.stderr.isatty():
            self._painter.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._done.set()
        if self._painter.is_alive():
            self._painter.join()

    def _paint(self) -> None:
        start, width, wait = time.monotonic(), 0, self._delay
        while not self._done.wait(wait):
            line = _line(*self._state, time.monotonic() - start)
            width, wait = max(width, len(line)), _TICK
            print("\r" + line.ljust(width), end="", file=sys.stderr, flush=True)
        if width:
            print("\r" + " " * width + "\r", end="", file=sys.stderr, flush=True)


def _line(stage: str, share: float | None, seconds: float) -> str:
    if share is None:
        return f"[{' ' * (int(seconds / _TICK) % (_WIDTH - 2)) + '###':{_WIDTH}}] {stage}"
    return f"[{'#' * round(share * _WIDTH):{_WIDTH}}] {stage} {share:.0%}"
