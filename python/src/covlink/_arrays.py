"""NumPy's arrays to and from Java's ArrayBundle."""
import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _java

Array = NDArray[Any]


class Arrays(Mapping[str, Array]):
    """Named arrays, as in a .npz file. Each is an attribute too."""

    def __init__(self, arrays: Mapping[str, Array]) -> None:
        self._arrays = dict(arrays)

    def __getitem__(self, name: str) -> Array:
        return self._arrays[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._arrays)

    def __len__(self) -> int:
        return len(self._arrays)

    def __getattr__(self, name: str) -> Array:
        if name.startswith("_"):
            raise AttributeError(name)
        try:
            return self[name]
        except KeyError:
            raise AttributeError(
                f"there is no array {name} among {', '.join(self)}") from None

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self]

    def __repr__(self) -> str:
        shapes = (f"{name}: {array.shape}" for name, array in self.items())
        return f"{type(self).__name__}({', '.join(shapes)})"


def _numbers(name: str, value: ArrayLike) -> Array:
    try:
        array = np.asarray(value)
    except ValueError:
        array = np.asarray(None)
    if array.dtype.kind not in "biufc":
        raise _java.BadInput(
            f"{name} does not hold numbers in rows of one length. Give a"
            " NumPy array.")
    kind = complex if array.dtype.kind == "c" else float
    if np.ma.is_masked(value):
        return np.asarray(np.ma.filled(np.ma.asarray(value, kind), np.nan))
    return array.astype(kind, copy=False)


def pack(arrays: Mapping[str, ArrayLike | None]) -> Any:
    index, values = [], [np.empty(0)]
    for name, value in arrays.items():
        if value is not None:
            array = _numbers(name, value)
            kind = "complex" if array.dtype.kind == "c" else "real"
            word = " ".join(name.split())
            index.append("\t".join([word, kind, *map(str, array.shape)]))
            values.append(array.ravel(order="F").view(float))
    return _java.covlink("runner.capture.ArrayBundle").unpack(
        "\n".join(index), np.concatenate(values))


def unpack(bundle: Any) -> dict[str, Array]:
    values = np.array(memoryview(bundle.values()))
    arrays = {}
    start = 0
    for line in str(bundle.index()).splitlines():
        name, kind, *lengths = line.split("\t")
        shape = [int(length) for length in lengths]
        end = start + math.prod(shape) * (2 if kind == "complex" else 1)
        part = values[start:end].view(complex if kind == "complex" else float)
        arrays[name] = part.reshape(shape, order="F")
        start = end
    return arrays


def to_matrices(name: str, arrays: Iterable[ArrayLike]) -> Any:
    named = {f"{name}[{i}]": _numbers(name, a) for i, a in enumerate(arrays)}
    return pack(named).toMatrices()


def from_matrices(matrices: Iterable[Any]) -> list[Array]:
    bundle = _java.covlink("runner.capture.ArrayBundle").of(
        _java.java("java.util.ArrayList")(list(matrices)))
    return list(unpack(bundle).values())


def from_capture(capture: Any) -> Arrays:
    bundle = _java.covlink("runner.capture.ArrayBundle").of(capture)
    return Arrays(unpack(bundle))
