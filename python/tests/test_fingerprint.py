import os
import subprocess
import sys

import pytest

from covlink._fingerprint import Fingerprint

SOURCE = """
import dataclasses, functools, logging, threading
import numpy as np
from numpy.linalg import svd
LOCK, LOG, SCALE = threading.Lock(), logging.getLogger("a"), 101
WEIGHTS = np.array([102.0])

@functools.lru_cache
def cached():
    return 103

@dataclasses.dataclass
class Model:
    size: int
    def __call__(self):
        return self.inner + self.size
    @property
    def inner(self):
        return [each * 104 for each in {"a", "b", "c"}]

def make(depth):
    def mine(capture, default=105, *, keyword=106):
        LOCK, LOG, svd, np.sin(107), depth, MODEL, cached, PART, mine
        return (lambda: SCALE * WEIGHTS + 108)()
    return mine

MODEL, PART = Model(109), functools.partial(np.round, decimals=110)
mine = make(111)
"""


def digest(source):
    scope = {"__name__": "__main__"}
    exec(source, scope)
    fingerprint = Fingerprint(scope["mine"])
    assert fingerprint.doubt == ""
    return fingerprint.digest


@pytest.mark.parametrize("old, new", [
    *[(str(number), "999") for number in range(101, 112)],
    ("np.sin", "np.cos"), ("import svd", "import qr as svd"),
    ("SCALE * W", "SCALE / W"), ('"b", "c"', '"b"')])
def test_every_edit_shows(old, new):
    assert digest(SOURCE.replace(old, new)) != digest(SOURCE)


def test_comments_and_other_globals_do_not():
    assert digest(f"# a\n\n{SOURCE}\nOTHER = 1") == digest(SOURCE)


def test_processes_agree_until_an_imported_file_changes(tmp_path):
    def in_a_process(helper, seed):
        (tmp_path / "helper.py").write_text(helper)
        script = SOURCE + (
            "def outer():\n import helper\n return helper.f(), mine\n"
            "from covlink._fingerprint import Fingerprint\n"
            "print(Fingerprint(outer).digest)")
        return subprocess.check_output(
            [sys.executable, "-B", "-c", script], cwd=tmp_path,
            env={**os.environ, "PYTHONHASHSEED": seed})

    first = in_a_process("def f(): return 1", "1")
    assert in_a_process("def f(): return 1", "2") == first
    assert in_a_process("def f(): return 2", "1") != first


def test_what_cannot_be_told_never_matches():
    stream = (i for i in range(3))

    def mine():
        return next(stream)

    assert "generator" in Fingerprint(mine).doubt
    assert Fingerprint(mine).digest != Fingerprint(mine).digest
