"""A study's results, as tables."""
import functools
import html
import io
import os
from pathlib import Path
from typing import Any

import pandas as pd

from . import _java

_TEXT = ("estimator", "versus", "metric", "error", "topic", "example")


class Results:
    """A study's finished trials. A notebook shows its report.

    Attributes:
        folder: where it is stored.
        report: its page.
        is_complete: whether it has all its trials.
        warnings: what to know before trusting the numbers.
    """

    def __init__(self, results: Any) -> None:
        self._results = results
        self.folder = Path(str(results.folder()))
        self.report = Path(str(results.report()))
        self.is_complete = bool(results.isComplete())
        self.warnings = [str(line) for line in results.warnings()]

    def table(self, name: str) -> pd.DataFrame:
        """Returns any CSV file of the folder, such as "paired"."""
        with _java.translated():
            text = str(self._results.table(name.removesuffix(".csv")))
        return pd.read_csv(io.StringIO(text), dtype=dict.fromkeys(_TEXT, str),
                           keep_default_na=False, na_values=[""])

    @functools.cached_property
    def summary(self) -> pd.DataFrame:
        """Each metric's mean and its 95% interval."""
        return self.table("summary")

    @functools.cached_property
    def trials(self) -> pd.DataFrame:
        """Each metric in each trial."""
        return self.table("trials")

    def __repr__(self) -> str:
        return f"covlink.load({str(self.folder)!r})"

    def _repr_html_(self) -> str | None:
        if not self.report.exists():
            return None
        page = html.escape(self.report.read_text(encoding="utf-8"))
        return (f'<iframe sandbox srcdoc="{page}" title="report"'
                ' style="width: 100%; height: 80vh; border: 0"></iframe>')


def load(folder: str | os.PathLike[str]) -> Results:
    """Reads a study's folder, and changes nothing."""
    with _java.translated():
        runner = _java.covlink("runner.Runner")()
        results = Results(runner.load(_java.path(folder)))
    _java.warn(results.warnings)
    return results
