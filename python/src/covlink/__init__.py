"""Covariance estimation and beam training for mm-wave hybrid MIMO.

A thin layer over covlink's Java library, which runs in this process.
"""
from ._arrays import Arrays
from ._estimate import Estimate, estimate
from ._java import BadInput, CovlinkWarning, JavaNotFound
from ._plugins import End, Setup
from ._results import Results, load
from ._study import run
from ._trainer import Trainer

__version__ = "0.1.0"
__all__ = [
    "Arrays", "BadInput", "CovlinkWarning", "End", "Estimate", "JavaNotFound",
    "Results", "Setup", "Trainer", "estimate", "load", "run",
]
