import os
import pickle
import subprocess
import sys

import numpy as np
import pytest
from conftest import gaussian, steering

import covlink


def test_it_gives_the_command_lines_file(capture, tmp_path):
    np.savez(tmp_path / "c.npz", **capture)
    subprocess.run([sys.executable, "-m", "covlink", "estimate", "c.npz",
                    "--out", "out"], cwd=tmp_path, check=True)
    stored = dict(np.load(tmp_path / "out" / "c.npz"))
    assert list(stored.pop("warnings")) == []
    for found in [covlink.estimate(**capture),
                  covlink.estimate(tmp_path / "c.npz"),
                  pickle.loads(pickle.dumps(covlink.estimate(**capture)))]:
        assert set(found) == set(stored)
        for name, array in stored.items():
            np.testing.assert_array_equal(getattr(found, name), array)
    assert found.u_bs[0] == pytest.approx(-0.5, abs=0.01)
    assert found.u_ue[0] == pytest.approx(0.3, abs=0.01)


@pytest.mark.parametrize("stored, axes", [
    (np.asfortranarray, None),
    (lambda Y: np.repeat(Y, 2, axis=1)[:, ::2], None),
    (lambda Y: Y.astype(">c16"), None),
    (lambda Y: Y.tolist(), None),
    (lambda Y: Y.T, {"Y": "snapshot,measurement"}),
    (lambda Y: np.stack([Y.real, Y.imag]),
     {"Y": ["iq", "measurement", "snapshot"]}),
])
def test_the_memory_layout_changes_nothing(capture, stored, axes):
    expected = covlink.estimate(**capture, estimator="ml").factor
    capture["Y"] = stored(capture["Y"])
    found = covlink.estimate(**capture, estimator="ml", axes=axes)
    np.testing.assert_array_equal(found.factor, expected)


def test_whole_channels_and_parameters():
    H = np.outer(steering(4, 0.3), steering(6, -0.5).conj())[..., None]
    rng = np.random.default_rng(2)
    found = covlink.estimate(
        H=H * gaussian(rng, 20) + 0.01 * gaussian(rng, 4, 6, 20),
        estimator={"type": "ml", "paths": np.int64(1)})
    assert found.u_bs == pytest.approx([-0.5], abs=0.01)


def test_doubts_are_warnings(capture):
    capture["Y"] = np.ma.masked_array(capture["Y"])
    capture["Y"][0, 3] = np.ma.masked
    with pytest.warns(covlink.CovlinkWarning) as given:
        found = covlink.estimate(**capture, paths=2)
    assert "ignored paths" in str(given[0].message)
    assert "1 of 40 snapshots" in found.warnings[0]
    assert {warning.filename for warning in given} == {__file__}


@pytest.mark.parametrize("change, message", [
    ({"estimator": "atuo"}, "Did you mean 'auto'"),
    ({"estimator": {"type": "ml", "paths": 0.5}}, "paths"),
    ({"estimator": {"paths": 1}}, "no type"),
    ({"F": np.ones((16, 5))}, "Y"),
    ({"Y": None}, "no array Y"),
    ({"W": [[1, 2], [3]]}, "W does not hold numbers"),
    ({"noise_variance": "0.1"}, "noise_variance"),
    ({"noise_variance": -1}, "noise"),
    ({"Y": "absent.npz"}, "whole capture"),
])
def test_bad_input_has_covlinks_message(capture, change, message):
    with pytest.raises(covlink.BadInput, match=message) as error:
        covlink.estimate(**{**capture, **change})
    assert "Exception" not in str(error.value)


def test_without_java_it_says_what_to_install(tmp_path):
    # JPype also looks in the system's usual places.
    script = (
        "import covlink, jpype._jvmfinder as finder\n"
        "finder.JVMFinder._get_from_known_locations = lambda self: None\n"
        "finder.LinuxJVMFinder._get_from_bin = lambda self: None\n"
        "covlink.estimate([[1j]])")
    bare = {**os.environ, "JAVA_HOME": str(tmp_path), "PATH": ""}
    for words in [["-c", script], ["-m", "covlink"]]:
        done = subprocess.run([sys.executable, *words], env=bare, text=True,
                              capture_output=True)
        assert "Java 17 or later. Install it" in done.stderr
