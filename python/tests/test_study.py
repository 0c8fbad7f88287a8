import os
import signal
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import covlink

SMALL = {"trials": 6, "bs": {"antennas": 4, "rf_chains": 2},
         "ue": {"antennas": 2, "rf_chains": 2}, "training": {"snapshots": 8},
         "estimators": ["sample"]}
pytestmark = pytest.mark.filterwarnings("ignore::covlink.CovlinkWarning")


def back_projection(capture):
    sensing = np.kron(capture.F.T, capture.W.conj().T)
    return np.linalg.pinv(sensing) @ capture.Y / np.sqrt(capture.Y.shape[1])


def values(results, label, metric="eta"):
    rows = results.trials.query("estimator == @label and metric == @metric")
    assert len(rows) > 0
    return rows.value.to_numpy()


def times(results, label):
    """No time comes twice, so equal ones show that nothing ran again."""
    seconds = list(results.table("timings").query("estimator == @label")
                   .seconds)
    assert seconds
    return seconds


def test_tables_are_the_files(tmp_path):
    (tmp_path / "s.yaml").write_text("{trials: 4, estimators: [comp]}")
    results = covlink.run(
        tmp_path / "s.yaml", out=tmp_path / "out", estimators={"NA": "ml"},
        set={"sweep.snr_db": np.array([-5, 5]), "trials": 3})
    for each in [results, covlink.load(results.folder)]:
        for name in ["summary", "trials", "paired"]:
            pd.testing.assert_frame_equal(each.table(name), pd.read_csv(
                results.folder / f"{name}.csv", keep_default_na=False,
                na_values=[""]))
    assert set(results.summary.estimator) == {
        "comp", "NA", "oracle", "digital"}
    assert set(results.summary.snr_db) == {-5, 5}
    assert "&lt;svg" in results._repr_html_()


def test_a_function_gets_the_built_in_estimators_trials(tmp_path):
    digital = {**SMALL, "bs": {"antennas": 2, "rf_chains": 2}, "snr_db": 60,
               "eta_rank": 1}
    results = covlink.run(digital, tmp_path,
                          estimators={"sample of mine": back_projection})
    np.testing.assert_allclose(values(results, "sample of mine"),
                               values(results, "sample"), atol=1e-4)


def test_only_an_edited_function_runs_again(tmp_path):
    calls = []

    def run(rank):
        def mine(capture):
            calls.append(rank)
            return back_projection(capture)[:, :rank]
        return covlink.run(SMALL, tmp_path, estimators={"mine": mine})

    first = run(8)
    assert times(run(8), "mine") == times(first, "mine")
    edited = run(1)
    assert calls == [8] * 6 + [1] * 6
    assert times(edited, "sample") == times(first, "sample")
    assert all(values(edited, "mine", "nmse") != values(first, "mine", "nmse"))


def test_an_error_costs_a_trial_and_names_its_line(tmp_path):
    with pytest.warns(covlink.CovlinkWarning, match="ZeroDivisionError"):
        results = covlink.run(SMALL, tmp_path, estimators={
            "a": lambda capture: 1 / 0, "b": lambda capture: np.ones(3),
            "c": lambda capture: None})
    errors = results.table("failures").groupby("estimator").error.first()
    assert "test_study.py, line" in errors["a"]
    assert "8 rows" in errors["b"]
    assert "returned None" in errors["c"]
    assert len(values(results, "sample")) == 6


def test_what_a_function_does_not_declare_is_refused(tmp_path):
    def powers(capture):
        return {"factor": np.ones(8), "diagnostic_mean": capture.P.mean()}

    scenario = {**SMALL, "training": {"phases": "none", "beams": "hopping"},
                "estimators": [powers]}
    with pytest.raises(covlink.BadInput, match="powers without phases"):
        covlink.run(scenario, tmp_path)
    powers.features = ["powers_alone", "hopping_beams"]
    assert len(covlink.run(scenario, tmp_path).table("diagnostics")) == 6


class Scan:
    """Two rounds, of which the second repeats the louder beams."""

    def __init__(self, setup, rng):
        self.setup, self.heard = setup, []
        self.F = np.hsplit(setup.bs.responses([-90, -30, 0, 30]), 2)
        self.W = setup.ue.responses([-30, 30])

    def ask(self, round):
        if round == 0:
            return [(F, self.W) for F in self.F]
        return [self.best()] if round == 1 else []

    def hear(self, capture):
        self.heard.append(np.linalg.norm(capture.Y))

    def best(self):
        return self.F[np.argmax(self.heard[:2])], self.W


class Choice(Scan):
    def beams(self):
        return self.best()


def test_a_class_trains_and_pays_for_its_rounds(tmp_path):
    (tmp_path / "rays.csv").write_text(
        "power_db,delay_s,aod_deg,zod_deg,aoa_deg,zoa_deg\n0,0,30,90,0,90")
    scenario = {**SMALL, "snr_db": 30, "link": {"streams": 1}, "channel": {
        "model": "csv", "file": tmp_path / "rays.csv", "fading": "steady"}}
    results = covlink.run(scenario, tmp_path / "out", estimators={
        "scan": Scan, "choice": Choice,
        "ml": {"type": "ml", "training": Scan}})
    slots = results.table("slots").set_index(["estimator", "metric"])["mean"]
    for label in ["scan", "choice", "ml"]:
        assert list(slots[label]) == [6, 2]
        assert values(results, label, "se") == pytest.approx(
            np.log2(1 + 1000 * 8), abs=0.05)


def test_files_follow_the_current_folder(tmp_path, monkeypatch):
    covlink.Trainer()
    monkeypatch.chdir(tmp_path)
    np.save("h.npy", np.ones((2, 4, 20)) * 1j)
    scenario = {**SMALL, "channel": {"model": "matrices", "file": "h.npy"}}
    assert covlink.run(scenario).folder == tmp_path / "results" / "scenario"


@pytest.mark.parametrize("scenario, more, message", [
    ({"trails": 3}, {}, "Did you mean 'trials'"),
    ("absent.yaml", {}, "absent.yaml"),
    (SMALL, {"estimators": {"sample": back_projection}}, "label 'sample'"),
    (SMALL, {"estimators": [back_projection]}, "a label for each"),
    ({"sweep": {"estimators": [["ml"]]}}, {"estimators": {"a": "comp"}},
     "the sweep replaces"),
])
def test_bad_input_leaves_nothing(tmp_path, scenario, more, message):
    with pytest.raises(covlink.BadInput, match=message):
        covlink.run(scenario, tmp_path / "out", **more)
    assert not (tmp_path / "out").exists()


INTERRUPTED = """
import os, sys, time, covlink
def mine(capture):
    print("called", flush=True)
    time.sleep(float(os.environ["PAUSE"]))
    return capture.Y
covlink.run({"trials": 40, "bs": {"antennas": 2}, "ue": {"antennas": 2},
             "estimators": ["sample"]},
            sys.argv[1], estimators={"mine": mine}, threads=1)
"""


def test_ctrl_c_stops_a_study_that_then_resumes(tmp_path):
    def start(folder, pause):
        return subprocess.Popen(
            [sys.executable, "-c", INTERRUPTED, tmp_path / folder], text=True,
            env={**os.environ, "PAUSE": pause}, stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))

    with start("a", "0.3") as slow:
        for _ in range(4):
            slow.stdout.readline()
        slow.send_signal(signal.SIGINT)
        assert "KeyboardInterrupt" in slow.communicate()[1]
    stopped = covlink.load(tmp_path / "a")
    done = len(values(stopped, "mine"))
    assert not stopped.is_complete
    assert start("a", "0").communicate()[0].count("called") == 40 - done
    start("b", "0").communicate()
    assert ((tmp_path / "a" / "trials.csv").read_bytes()
            == (tmp_path / "b" / "trials.csv").read_bytes())
