"""Runs a study."""
import json
import os
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from . import _java
from ._monitor import Monitor
from ._plugins import OwnPlugins
from ._results import Results


def run(scenario: str | os.PathLike[str] | Mapping[str, Any],
        out: str | os.PathLike[str] | None = None, *,
        estimators: Mapping[str, Any] | None = None,
        set: Mapping[str, Any] | None = None,
        threads: int | None = None,
        force: bool = False,
        rerun: Iterable[str] = (),
        plugins: str | os.PathLike[str] | None = None) -> Results:
    """Runs a study, or resumes it. After Ctrl-C, the same call goes on.

    Args:
        scenario: its file, or a dict with the same keys.
        out: its folder; results/NAME if left out.
        estimators: further items, by their labels: a function, a class that
            trains, or anything that the scenario could list.
        set: values by dotted key, which win over the scenario's.
        threads: all the cores if left out.
        force: whether to start afresh, and replace the folder's results.
        rerun: the labels whose stored trials are to be run again.
        plugins: a folder of jars.
    """
    if out is None:
        out = Path("results", str(scenario.get("name", "scenario"))
                   if isinstance(scenario, Mapping) else Path(scenario).stem)
    monitor = Monitor()
    with _java.translated(), tempfile.TemporaryDirectory() as scratch:
        runner = _java.covlink("runner.Runner")()
        runner.monitor(monitor.proxy()).force(force)
        if threads is not None:
            runner.threads(threads)
        if plugins is not None:
            runner.plugins(_java.path(plugins))
        for label in [rerun] if isinstance(rerun, str) else rerun:
            runner.rerun(label)
        own = OwnPlugins(runner.loadPlugins(), Path(scratch), monitor)
        source = (_java.tree(_java.plain(own.named(scenario)))
                  if isinstance(scenario, Mapping) else _java.path(scenario))
        settings = own.named(dict(set or {}))
        if estimators:
            settings["estimators+"] = own.items(estimators)
        for key, value in _java.plain(settings).items():
            runner.set(key, json.dumps(value, ensure_ascii=False))
        with own.added_to(runner):
            results = Results(monitor.follow(
                lambda: runner.run(source, _java.path(out))))
    _java.warn(dict.fromkeys([*monitor.warnings, *results.warnings]))
    return results
