"""Follows a study, and passes Ctrl-C on to it."""
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

import jpype

from . import _java

_REDRAW_SECONDS = 0.2


class Monitor:
    """Java's Monitor, drawn in a notebook or on a terminal."""

    def __init__(self) -> None:
        self.stop = threading.Event()
        self.warnings: list[str] = []
        self._notes: list[str] = []
        self._count = self._drawn = (0, 0.0, 0)
        self._handle: Any = None

    def proxy(self) -> Any:
        return jpype.JProxy(_java.covlink("runner.Monitor"), dict={
            "progress": self._progress,
            "underway": self._underway,
            "note": lambda line: self._notes.append(str(line)),
            "warning": lambda line: self.warnings.append(str(line)),
            "isCancelled": self.stop.is_set})

    def _progress(self, done: int, total: int) -> None:
        self._count = (int(done), 0.0, int(total))

    def _underway(self, more: float) -> None:
        done, _, total = self._count
        self._count = (done, round(float(more), 2), total)

    def follow(self, work: Callable[[], Any]) -> Any:
        """Only an idle main thread hears Ctrl-C, so another one works."""
        with ThreadPoolExecutor(1) as pool:
            try:
                job = pool.submit(work)
                while wait([job], _REDRAW_SECONDS).not_done:
                    self._draw()
            except BaseException:
                # Leaving the pool waits until the finished trials are safe.
                self.stop.set()
                raise
        self._draw()
        if self._drawn[2] and self._handle is None and sys.stderr.isatty():
            print(file=sys.stderr)
        if self.stop.is_set():
            raise KeyboardInterrupt
        return job.result()

    def _draw(self) -> None:
        while self._notes:
            print(self._notes.pop(0), file=sys.stderr)
        if self._count == self._drawn:
            return
        done, more, total = self._drawn = self._count
        share = (done + more) / max(1, total)
        text = f"{done} of {total} trials, {share:4.0%}"
        if _in_notebook():
            bar = {"text/plain": text,
                   "text/html": f'<progress value="{share:.3f}">'
                                f"</progress> {text}"}
            if self._handle is None:
                self._handle = sys.modules["IPython.display"].display(
                    bar, raw=True, display_id=True)
            else:
                self._handle.update(bar, raw=True)
        elif sys.stderr.isatty():
            print(f"\r{text}", end="", file=sys.stderr, flush=True)


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")
