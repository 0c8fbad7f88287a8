"""Python's functions as estimators, and its classes as training strategies."""
import inspect
import re
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import jpype
import numpy as np
from numpy.typing import ArrayLike

from . import _java
from ._arrays import Array, from_capture, from_matrices, pack, to_matrices
from ._fingerprint import Fingerprint
from ._monitor import Monitor

# The others add arrays to a capture, which a function might overlook.
_ASSUMED = ("general_arrays", "hopping_beams", "wideband", "unknown_noise")


class End:
    """One end of a link.

    Attributes:
        antennas: the rows of its beams.
        rf_chains: the most beams that it uses at once.
    """

    def __init__(self, front_end: Any) -> None:
        self._array = front_end.array()
        self.antennas = int(self._array.size())
        self.rf_chains = int(front_end.chains())

    def responses(self, azimuth_deg: ArrayLike,
                  zenith_deg: ArrayLike = 90) -> Array:
        """Returns the array's response to each direction, as a column."""
        directions = [
            _java.covlink("array.Direction").ofDegrees(float(az), float(zen))
            for az, zen in np.broadcast(azimuth_deg, zenith_deg)]
        listed = _java.java("java.util.ArrayList")(directions)
        return from_matrices([self._array.responses(listed)])[0]


@dataclass(frozen=True)
class Setup:
    """What the radios know before they train."""

    bs: End
    ue: End
    users: int
    snapshots: int
    subcarriers: int
    noise_variance: float | None


class OwnPlugins:
    """The Python code in one study, which Java knows by names."""

    def __init__(self, built_in: Any, scratch: Path, monitor: Monitor) -> None:
        self._scratch = scratch
        self._monitor = monitor
        self._code: dict[str, Any] = {}
        self._taken = {"oracle", "digital", "instant"} | {
            str(plugin.name()).replace("_", "-") for plugin
            in [*built_in.estimators(), *built_in.trainingStrategies()]}

    def named(self, value: Any, label: str | None = None) -> Any:
        """Returns settings with a name for each function and class."""
        if isinstance(value, Mapping):
            return {k: self.named(item, label) for k, item in value.items()}
        if isinstance(value, (list, tuple)):
            return [self.named(item, label) for item in value]
        if not callable(value):
            return value
        wish = label or getattr(value, "__name__", type(value).__name__)
        words = re.findall("[a-z0-9]+", str(wish).lower())
        name = "-".join(words) or "python"
        while name in self._taken and self._code.get(name) is not value:
            name += "-py"
        self._taken.add(name)
        self._code[name] = value
        return name

    def items(self, estimators: Mapping[str, Any]) -> list[Any]:
        if not isinstance(estimators, Mapping):
            raise _java.BadInput(
                "estimators needs a label for each. Write {'mine': mine}.")
        return [{**self.named(_item(value), str(label)), "label": label}
                for label, value in estimators.items()]

    @contextmanager
    def added_to(self, runner: Any) -> Iterator[None]:
        """A study watches a file with each one's fingerprint."""
        prints = [Fingerprint(code) for code in self._code.values()]
        proxies = []
        for (name, code), fingerprint in zip(self._code.items(), prints):
            file = self._scratch / name
            file.write_text(fingerprint.digest)
            if fingerprint.doubt:
                self._monitor.warnings.append(
                    f"covlink cannot tell whether {name} has changed, so it"
                    f" is run afresh each time: {fingerprint.doubt}.")
            runner.rerunIfChanged(name)
            proxies.append((code, self._proxy(name, code, file)))

        def add(plugins: Any) -> Any:
            for code, proxy in proxies:
                plugins = (plugins.withTraining(proxy) if inspect.isclass(code)
                           else plugins.with_(proxy))
            return plugins

        runner.plugins(jpype.JProxy(
            "java.util.function.UnaryOperator", dict={"apply": add}))
        try:
            yield
        finally:
            for fingerprint in prints:
                fingerprint.accept_own_changes()

    def _proxy(self, name: str, code: Any, file: Path) -> Any:
        features = _features(getattr(code, "features", _ASSUMED))
        watched = _java.tree([_java.path(file)])
        # JPype cannot fall back on a default method that takes arguments.
        methods: dict[str, Callable[..., Any]] = {
            "name": lambda: name,
            "description": lambda: "written in Python",
            "features": lambda: features,
            "inputs": lambda settings: _java.tree([]),
            "watched": lambda settings: watched}
        if inspect.isclass(code):
            return self._implement("training.TrainingStrategy", {
                **methods,
                "choosesBeams": lambda: hasattr(code, "beams"),
                "plan": lambda setup, settings: self._plan(code, setup)})
        return self._implement("estimate.SpatialCovarianceEstimator", {
            **methods,
            "check": lambda layout, settings: None,
            "memory": lambda layout, squint, settings: 0.0,
            "estimate": lambda capture, settings: _estimate(code, capture)})

    def _plan(self, strategy: Any, given: Any) -> Any:
        noise = given.noiseVariance()
        setup = Setup(
            End(given.bs()), End(given.ue()), int(given.users()),
            int(given.snapshots()), int(given.subcarriers()),
            float(noise.getAsDouble()) if noise.isPresent() else None)

        def start(random: Any) -> Any:
            seed = int(random.atBs().nextLong()) % 2**64
            own = strategy(setup, np.random.default_rng(seed))
            return self._implement("training.Training", _steps(own, setup))

        return self._implement("training.TrainingPlan",
                               {"start": start, "memory": lambda squint: 0.0})

    def _implement(self, interface: str,
                   methods: Mapping[str, Callable[..., Any]]) -> Any:
        guarded = {name: self._guard(m) for name, m in methods.items()}
        return jpype.JProxy(_java.covlink(interface), dict=guarded)

    def _guard(self, method: Callable[..., Any]) -> Callable[..., Any]:
        """An error costs one trial, and is listed with its line."""
        def call(*arguments: Any) -> Any:
            try:
                return method(*arguments)
            except jpype.JException:
                raise
            except BaseException as error:
                if isinstance(error, KeyboardInterrupt):
                    self._monitor.stop.set()
                failure = _java.java("java.lang.IllegalStateException")
                raise failure(_describe(error)) from None
        return call


def _item(value: Any) -> Any:
    if inspect.isclass(value) and not hasattr(value, "beams"):
        return {"type": "auto", "training": value}
    return value if isinstance(value, Mapping) else {"type": value}


def _features(names: Any) -> Any:
    known = {str(feature.name()).lower(): feature
             for feature in _java.covlink("estimate.Feature").values()}
    if not set(names) <= set(known):
        raise _java.BadInput(
            f"features is {names!r}. List some of: {', '.join(known)}.")
    return _java.java("java.util.HashSet")([known[name] for name in names])


def _estimate(function: Any, capture: Any) -> Any:
    result = function(from_capture(capture))
    if result is None:
        raise TypeError("it returned None. Return the covariance's factor")
    arrays = result if isinstance(result, Mapping) else {"factor": result}
    return pack(arrays).toEstimate(capture.layout())


def _steps(own: Any, setup: Setup) -> dict[str, Callable[..., Any]]:
    def beams(kind: str, F: Any, W: Any) -> Any:
        each = W if isinstance(W, list) else [W] * setup.users
        return _java.covlink(kind)(
            to_matrices("F", [F])[0], to_matrices("W", each))

    def ask(round: int) -> Any:
        return _java.tree([beams("training.Probe", F, W)
                           for F, W in own.ask(int(round)) or []])

    def hear(probe: int, users: Any) -> None:
        if hasattr(own, "hear"):
            own.hear(*map(from_capture, users))

    nothing = _java.java("java.util.Optional").empty()
    return {"ask": ask, "hear": hear,
            "next": lambda random: nothing, "belief": lambda user: nothing,
            "beams": lambda: beams("beams.AnalogBeams", *own.beams())}


def _describe(error: BaseException) -> str:
    """Names the first line that is not covlink's own."""
    lines = [f" ({Path(frame.filename).name}, line {frame.lineno})"
             for frame in traceback.extract_tb(error.__traceback__)
             if Path(frame.filename).parent != Path(__file__).parent]
    return f"{type(error).__name__}: {error}{''.join(lines[:1])}"
