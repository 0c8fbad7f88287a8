"""Tells whether a function or a class is still the same.

A fingerprint covers the code as it is in memory, and all that it can reach:
its defaults, its closure, the globals that it names, and so on through the
user's own functions, classes and modules. An installed library counts by its
version. Comments and line numbers do not count.
"""
import copyreg
import dis
import functools
import hashlib
import importlib
import io
import site
import sys
import sysconfig
import threading
import types
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import Any

_LIBRARIES = [Path(folder).resolve() for folder in (
    *site.getsitepackages(), site.getusersitepackages(),
    sysconfig.get_path("stdlib"), str(Path(__file__).parent))]
# What holds no code and no data.
_HANDLES = (io.IOBase, type(threading.Lock()), type(threading.RLock()),
            threading.Thread, types.GetSetDescriptorType,
            types.MemberDescriptorType)
_NOT_BEHAVIOUR = {"__doc__", "__module__", "__firstlineno__", "__slotnames__",
                  "__annotations__", "__dataclass_fields__", "_abc_impl"}
# By the digest that a run left behind, the one that it started from.
_before_its_run: dict[str, str] = {}


class Fingerprint:
    """The digest of some code; a new one each time, if there is a doubt."""

    def __init__(self, code: Any) -> None:
        self._code = code
        self.doubt = ""
        found = self._take()
        self.digest = _before_its_run.get(found, found)

    def accept_own_changes(self) -> None:
        """What the code did to its own caches and counters is no edit."""
        _before_its_run[self._take()] = self.digest

    def _take(self) -> str:
        try:
            return _digest(self._code)
        except Exception as error:
            self.doubt = str(error)
            return uuid.uuid4().hex


def _digest(root: Any) -> str:
    digest = hashlib.sha256()
    # The values are kept, so that none of their ids comes again.
    seen: dict[int, tuple[int, Any]] = {}
    pending = [root]
    while pending:
        value = pending.pop()
        if type(value) in (bytes, bytearray):
            digest.update(b"%d:%b" % (len(value), value))
        elif value is None or type(value) in (bool, int, float, complex, str):
            digest.update(f"{value!a};".encode())
        elif id(value) in seen:
            digest.update(b"@%d;" % seen[id(value)][0])
        else:
            # Equal tuples may or may not be one object.
            if type(value) not in (tuple, frozenset):
                seen[id(value)] = (len(seen), value)
            parts = _parts(value)
            digest.update(f"{type(value).__name__}[{len(parts)}]".encode())
            pending.extend(reversed(parts))
    return digest.hexdigest()


def _parts(value: Any) -> list[Any]:
    if type(value) in (tuple, list):
        return list(value)
    if type(value) in (dict, types.MappingProxyType):
        return list(value.items())
    if type(value) in (set, frozenset):
        return sorted(map(_digest, value))
    if isinstance(value, types.CodeType):
        return [value.co_code, value.co_consts, value.co_names,
                value.co_varnames, value.co_argcount, value.co_kwonlyargcount,
                value.co_flags, getattr(value, "co_exceptiontable", b"")]
    if isinstance(value, types.FunctionType):
        return _function(value)
    if isinstance(value, type):
        return _library(value.__module__, value.__qualname__) or [
            value.__bases__, _without(vars(value), _NOT_BEHAVIOUR)]
    if isinstance(value, types.ModuleType):
        return _library(value.__name__, "") or [
            item for item in vars(value).items() if item[0][:2] != "__"]
    if isinstance(value, (types.MethodType, staticmethod, classmethod)):
        return [value.__func__, getattr(value, "__self__", None)]
    if isinstance(value, property):
        return [value.fget, value.fset]
    return [] if isinstance(value, _HANDLES) else _state(value)


def _state(value: Any) -> list[Any]:
    """Returns what pickle would store, and any function that it wraps."""
    if not hasattr(value, "__dict__") or "__wrapped__" not in vars(value):
        reduce = copyreg.dispatch_table.get(type(value))
        state = reduce(value) if reduce else value.__reduce_ex__(4)
        if isinstance(state, str):
            return [state]
        return [list(s) if isinstance(s, Iterator) else s for s in state]
    return [type(value), value.__wrapped__]


def _function(function: types.FunctionType) -> list[Any]:
    closure = [cell.cell_contents for cell in function.__closure__ or ()]
    library = _library(
        function.__globals__.get("__name__", ""), function.__qualname__)
    if library:
        return [library, closure]
    steps = list(_instructions(function.__code__))
    names = sorted({step.argval for step in steps
                    if step.opname in ("LOAD_GLOBAL", "LOAD_NAME")})
    imports = [_imported(step.argval, function) for step in steps
               if step.opname == "IMPORT_NAME"]
    reached = {name: function.__globals__[name] for name in names
               if name in function.__globals__}
    return [function.__code__, function.__defaults__, function.__kwdefaults__,
            vars(function), closure, reached, imports]


def _instructions(code: types.CodeType) -> Iterator[dis.Instruction]:
    yield from dis.get_instructions(code)
    for constant in code.co_consts:
        if isinstance(constant, types.CodeType):
            yield from _instructions(constant)


def _imported(name: str, function: types.FunctionType) -> list[Any]:
    """Returns what an import in a function's body may mean."""
    package = function.__globals__.get("__package__")
    modules = []
    for whole in filter(None, [name, package and f"{package}.{name}"]):
        try:
            modules.append(importlib.import_module(whole.rstrip(".")))
        except ImportError:
            pass
    return modules


def _without(entries: Any, names: set[str]) -> dict[str, Any]:
    return {key: item for key, item in entries.items() if key not in names}


def _library(module: str, member: str) -> list[Any]:
    """Returns a library's member by name and version; nothing for own code."""
    loaded = sys.modules.get(module)
    origin = getattr(getattr(loaded, "__spec__", None), "origin", None)
    if module == "__main__" or origin is None or not _is_installed(origin):
        return []
    top = sys.modules.get(module.partition(".")[0])
    return [module, member, str(getattr(top, "__version__", ""))]


@functools.cache
def _is_installed(origin: str) -> bool:
    return origin in ("built-in", "frozen") or any(
        Path(origin).resolve().is_relative_to(lib) for lib in _LIBRARIES)
