"""Closed-loop training of a real radio."""
import time
from collections.abc import Iterator
from typing import Any

from numpy.typing import ArrayLike

from . import _java
from ._arrays import Array, Arrays, from_capture, from_matrices, to_matrices
from ._estimate import Estimate, messages, parts

# F, and W; with several users, a list with each one's W.
Beams = tuple[Array, Any]


def _beams(analog: Any) -> Beams:
    F, *W = from_matrices([analog.precoder(), *analog.combiners()])
    return F, W[0] if len(W) == 1 else W


class Trainer:
    """Hands out each snapshot's beams, and takes what was measured.

    The keywords are a scenario's bs, ue, training, users, band, link and
    seed, and noise_variance. A call that is refused changes nothing.
    """

    def __init__(self, **settings: Any) -> None:
        with _java.translated():
            self._trainer = _java.covlink("Trainer").of(
                _java.tree(_java.plain(settings)), _java.plugins())

    def __iter__(self) -> Iterator[Beams]:
        """Yields (F, W), from the first snapshot that is not observed."""
        with _java.translated():
            snapshots = self._trainer.iterator()
            while snapshots.hasNext():
                yield _beams(snapshots.next())

    def round(self) -> list[Beams]:
        """Returns all the beams that can be sent before the next feedback."""
        with _java.translated():
            return [_beams(each) for each in self._trainer.round()]

    def observe(self, *y: ArrayLike) -> None:
        """Takes each user's snapshot, as a column of Y for each pilot."""
        with _java.translated():
            self._trainer.observe(*to_matrices("y", y))

    def estimate(self, user: int = 0) -> Estimate:
        """Returns what is known by now. Its beams are the data beams."""
        with _java.translated():
            start = time.perf_counter()
            found = self._trainer.estimate(user)
            seconds = time.perf_counter() - start
            data = self._trainer.dataBeams()
            F, W = from_matrices([data.precoder(), data.combiners()[user]])
            result = Estimate([*parts(self._trainer.layout(), found),
                               lambda: {"F_rf": F, "W_rf": W}],
                              messages(found), seconds)
        _java.warn(result.warnings)
        return result

    def capture(self, user: int = 0) -> Arrays:
        """Returns this training so far, for estimate(**capture)."""
        with _java.translated():
            return from_capture(self._trainer.capture(user))

    def retrain(self) -> None:
        """Starts the next training; with tracking, from the last belief."""
        with _java.translated():
            self._trainer.retrain()
