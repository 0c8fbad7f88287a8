"""One estimate from one capture."""
import functools
import os
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _java
from ._arrays import Array, Arrays, from_matrices, pack, unpack

Part = Callable[[], Mapping[str, Array]]


class Estimate(Arrays):
    """The arrays of an estimate's file, such as factor, u_bs and power.

    Attributes:
        warnings: what to know before trusting it.
        seconds: the estimator's own time.
    """

    def __init__(self, parts: Iterable[Part], warnings: list[str],
                 seconds: float) -> None:
        super().__init__({})
        # Few callers read all arrays, so a part is fetched when it is needed.
        self._parts = list(parts)
        self.warnings = warnings
        self.seconds = seconds

    def _fetch(self, name: str | None = None) -> dict[str, Array]:
        while self._parts and name not in self._arrays:
            with _java.translated():
                self._arrays = {**self._parts[0](), **self._arrays}
            del self._parts[0]
        return self._arrays

    def __getitem__(self, name: str) -> Array:
        return self._fetch(name)[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._fetch())

    def __len__(self) -> int:
        return len(self._fetch())

    def __getstate__(self) -> dict[str, Any]:
        self._fetch()
        return vars(self)


def parts(layout: Any, found: Any) -> list[Part]:
    """Returns an estimate's factor, and then the rest but for its beams."""
    bundle = _java.covlink("runner.capture.ArrayBundle")
    return [lambda: {"factor": from_matrices([found.factor()])[0]},
            lambda: unpack(bundle.of(layout, found))]


def messages(found: Any) -> list[str]:
    return [str(warning.message()) for warning in found.warnings()]


@functools.cache
def _warm_up() -> None:
    """Java compiles a method after 200 calls, and is slow until then."""
    Y = np.exp(1j * np.arange(400).reshape(8, 50) ** 2)
    for _ in range(300):
        bundle = pack({"Y": Y, "F": Y[:, :4], "W": Y[:, :2],
                       "noise_variance": 1})
        from_matrices(bundle.toMatrices())
        bundle.toCapture(_options(None, None))


def _configure(name: str, parameters: Mapping[str, Any]) -> Any:
    return _java.covlink("plugin.ConfiguredEstimator")(
        _java.plugins().estimator(name), _java.tree(_java.plain(parameters)))


@functools.cache
def _with_defaults(name: str) -> Any:
    return _configure(name, {})


def _estimator(choice: str | Mapping[str, Any]) -> Any:
    if isinstance(choice, str):
        return _with_defaults(choice)
    if not isinstance(choice, Mapping) or "type" not in choice:
        raise _java.BadInput(
            "estimator names no type. Give a name, or a dict such as"
            " {'type': 'ml', 'paths': 2}.")
    parameters = dict(choice)
    return _configure(str(parameters.pop("type")), parameters)


def _options(names: Mapping[str, str] | None,
             axes: Mapping[str, str | Sequence[str]] | None) -> Any:
    options = _java.covlink("runner.capture.ReadOptions")
    if not names and not axes:
        return options.DEFAULT
    orders = {name: order if isinstance(order, str) else ",".join(order)
              for name, order in (axes or {}).items()}
    return options(_java.tree(dict(names or {})), _java.tree(orders))


def estimate(Y: ArrayLike | os.PathLike[str] | None = None, *,
             estimator: str | Mapping[str, Any] = "auto",
             axes: Mapping[str, str | Sequence[str]] | None = None,
             names: Mapping[str, str] | None = None,
             **arrays: ArrayLike | None) -> Estimate:
    """Estimates a channel's spatial covariance from a capture.

    Args:
        Y: the measurements, or the path of a capture's file.
        estimator: a name, or a dict of its type and its parameters.
        axes: as --axes, such as {"Y": "snapshot,measurement"}.
        names: as --array, such as {"Y": "rx.csi"}.
        arrays: any further arrays of a capture, such as F, W and
            noise_variance; or H or P, in place of Y.
    """
    with _java.translated():
        _warm_up()
        configured = _estimator(estimator)
        options = _options(names, axes)
        if not isinstance(Y, (str, os.PathLike)):
            reading = pack({"Y": Y, **arrays}).toCapture(options)
            description = str(reading.description())
            if not description.endswith("ignored nothing."):
                _java.warn([f"The capture is read as {description}"])
        elif arrays:
            raise _java.BadInput(
                f"{Y} is a whole capture. Leave out {', '.join(arrays)}, or"
                " load the file and give all as arrays.")
        else:
            reading = _java.covlink("runner.capture.CaptureReader").read(
                _java.path(Y), options)
        capture = reading.capture()
        start = time.perf_counter()
        found = configured.estimate(capture)
        seconds = time.perf_counter() - start
        layout = capture.layout()
        bundle = _java.covlink("runner.capture.ArrayBundle")
        result = Estimate(
            [*parts(layout, found),
             lambda: unpack(bundle.ofBeams(layout, found, _java.plugins()))],
            [*map(str, reading.warnings()), *messages(found)], seconds)
    _java.warn(result.warnings)
    return result
