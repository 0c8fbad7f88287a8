"""Starts Java once, and carries values and errors across."""
import functools
import os
import shlex
import signal
import threading
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import jpype
import numpy as np

JAR = Path(__file__).parent / "jars" / "covlink.jar"
INSTALL = (
    "covlink needs Java 17 or later. Install it, as with 'conda install -c"
    " conda-forge openjdk' or 'apt install default-jre-headless', or set"
    " JAVA_HOME.")
_starting = threading.Lock()


class BadInput(ValueError):
    """covlink refuses a file, an array or a setting."""


class JavaNotFound(RuntimeError):
    """There is no Java that covlink can run on."""


class CovlinkWarning(UserWarning):
    """Something to know before trusting the numbers."""


def options() -> list[str]:
    own = shlex.split(os.environ.get("JAVA_OPTS", ""))
    given = own + os.environ.get("JAVA_TOOL_OPTIONS", "").split()
    # The throughput collector is the fastest here. Java refuses two choices.
    chosen = any(o.startswith("-XX:+Use") and "GC" in o for o in given)
    return [*([] if chosen else ["-XX:+UseParallelGC"]),
            # For the vector loops.
            "-XX:ObjectAlignmentInBytes=32", "-XX:LoopUnrollLimit=120",
            "-Dsun.misc.unsafe.memory.access=allow",
            "--enable-native-access=ALL-UNNAMED", *own]


def _start() -> None:
    if jpype.isJVMStarted():
        jpype.addClassPath(JAR)
        for library in sorted(JAR.with_name("lib").iterdir()):
            jpype.addClassPath(library)
    else:
        on_interrupt = signal.getsignal(signal.SIGINT)
        try:
            # -Xrs leaves the signals to Python.
            jpype.startJVM("-Xrs", *options(), classpath=[JAR],
                           interrupt=False, ignoreUnrecognized=True)
        except (ValueError, OSError, RuntimeError) as error:
            raise JavaNotFound(f"{INSTALL} ({error})") from None
        if on_interrupt and threading.main_thread().ident == (
                threading.get_ident()):
            signal.signal(signal.SIGINT, on_interrupt)
    system = jpype.JClass("java.lang.System")
    version = str(system.getProperty("java.specification.version"))
    if float(version) < 17:
        raise JavaNotFound(f"{INSTALL} (This is Java {version}.)")


_start_once = functools.cache(_start)


@functools.cache
def java(name: str) -> Any:
    """Returns a class by its full name."""
    with _starting:
        _start_once()
    return jpype.JClass(name)


def covlink(name: str) -> Any:
    return java("org.covlink." + name)


@functools.cache
def plugins() -> Any:
    return covlink("plugin.Plugins").load()


@contextmanager
def translated() -> Iterator[None]:
    """Raises Java's errors as Python's, with their message alone."""
    try:
        yield
    except jpype.JException as error:
        message = str(error.getMessage() or error)
        if isinstance(error, covlink("config.BadInputException")):
            raise BadInput(message) from None
        if isinstance(error, (java("java.io.IOException"),
                              java("java.io.UncheckedIOException"))):
            raise OSError(message) from None
        if isinstance(error, java("java.lang.OutOfMemoryError")):
            raise MemoryError(
                "Java's heap is full. Set JAVA_OPTS to, say, -Xmx8g before"
                " covlink's first call.") from None
        raise RuntimeError(message) from None


def warn(lines: Iterable[Any]) -> None:
    """Warns in the name of the line that called the caller."""
    for line in lines:
        warnings.warn(str(line), CovlinkWarning, stacklevel=3)


def path(name: str | os.PathLike[str]) -> Any:
    """Java's current folder does not follow os.chdir."""
    return java("java.io.File")(os.path.abspath(name)).toPath()


def plain(value: Any, key: str = "") -> Any:
    """Returns settings as dicts, lists and text, with absolute files."""
    if isinstance(value, (np.ndarray, np.generic)):
        return plain(value.tolist(), key)
    if isinstance(value, Mapping):
        return {str(k): plain(item, str(k)) for k, item in value.items()}
    if isinstance(value, (list, tuple, range)):
        return [plain(item, key) for item in value]
    if isinstance(value, os.PathLike) or (value and key.endswith("file")):
        return os.path.abspath(value)
    if isinstance(value, bool):
        return str(value).lower()
    return None if value is None else str(value)


def tree(value: Any) -> Any:
    """Returns plain settings as Java's maps, lists and strings."""
    if isinstance(value, dict):
        entries = java("java.util.LinkedHashMap")()
        for key, item in value.items():
            entries.put(key, tree(item))
        return entries
    if isinstance(value, list):
        return java("java.util.ArrayList")([tree(item) for item in value])
    return value
