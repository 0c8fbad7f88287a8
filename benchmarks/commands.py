#!/usr/bin/env python3
"""Times covlink through its command line, on one thread, beside a rival.

release   auto beside the first release's, on the same captures
training  one adaptive training beside the NumPy prototype's
whole     comp, ppcomp and ml beside NumPy's, with Java's start and warm-up
"""
import argparse
import csv
import importlib
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any, Callable

# This module limits BLAS to one thread, so it comes before NumPy.
from compare import ROOT, SEED, Prototypes, save

import numpy as np

RELEASE = "4a7b51c"
ROUNDS = 2
TRAINING_ROUNDS = 4

# Each case's captures, and the estimates that warm up then and now.
RELEASE_CASES = {"paper": (150, 200, 200), "hop": (60, 15, 600),
                 "cdl-hop": (12, 2, 30)}


def column(file: Path, name: str) -> Any:
    with file.open(newline="") as text:
        return np.array([float(row[name]) for row in csv.DictReader(text)])


def covlink(checkout: Path, out: Path, *arguments: object) -> None:
    subprocess.run([str(checkout / "covlink"), *map(str, arguments), "--out",
                    str(out), "--force", "--threads", "1"],
                   check=True, capture_output=True)


def release(prototypes: Prototypes, scratch: Path) -> None:
    then = scratch / RELEASE
    subprocess.run(["git", "clone", "--quiet", ROOT, then], check=True)
    subprocess.run(["git", "-C", then, "checkout", "--quiet", RELEASE],
                   check=True)
    print("case     then ms   now ms  ratio  η then   η now")
    for case, (count, *warm_ups) in RELEASE_CASES.items():
        drawn = prototypes.draw(case, max(warm_ups) + count)
        files = save([trial for trial, _ in drawn], scratch / case)
        times = np.full((2, count), np.inf)
        etas = np.zeros(2)
        out = scratch / "out"
        for side in (0, 1) * ROUNDS:
            covlink((then, ROOT)[side], out / str(side), "estimate",
                    *files[-count - warm_ups[side]:])
            took = column(out / str(side) / "estimates.csv", "seconds")
            times[side] = np.minimum(times[side], 1000 * took[-count:])
            etas[side] = np.mean([
                prototypes.model.eta(
                    truth, np.load(out / str(side) / file.name)["factor"], 4)
                for file, (_, truth) in zip(files[-count:], drawn[-count:])])
        before, after = times.mean(1)
        print(f"{case:8} {before:7.1f} {after:8.1f} {before / after:6.1f}"
              f" {etas[0]:7.3f} {etas[1]:7.3f}", flush=True)


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def numpy_trainings(prototypes: Prototypes, snr_db: int) -> Any:
    """Returns the seconds of each, and of its last five sweeps."""
    adaptive = importlib.import_module("adaptive")
    rng = np.random.default_rng(SEED)
    times = []
    for _ in range(12):
        air = adaptive.Air(rng, prototypes.model.draw(
            rng, m=64, n=8, mrf=4, nrf=2, t=1, snr_db=snr_db, spread_deg=5))
        start = time.perf_counter()
        belief = adaptive.train(air, 20, rng)
        times.append([time.perf_counter() - start,
                      seconds(lambda: belief.update(sweeps=5))])
    return np.array(times)


def training(prototypes: Prototypes, scratch: Path) -> None:
    study = scratch / "study.yaml"
    print("SNR dB  NumPy ms  covlink ms  ratio  without its last sweeps")
    for snr_db in (0, -10):
        study.write_text(f"""
            trials: 400
            snr_db: {snr_db}
            bs: {{antennas: 64, rf_chains: 4}}
            ue: {{antennas: 8, rf_chains: 2}}
            training: {{beams: adaptive, snapshots: 20}}
            estimators: [sample]""")
        theirs, ours = [], []
        for _ in range(TRAINING_ROUNDS):
            theirs.append(numpy_trainings(prototypes, snr_db))
            covlink(ROOT, scratch / "out", "run", study)
            ours.append(
                column(scratch / "out/timings.csv", "training_seconds")[300:])
        before, sweeps = 1000 * np.median(np.min(theirs, 0), 0)
        after = 1000 * np.median(np.min(ours, 0))
        print(f"{snr_db:6} {before:9.0f} {after:11.1f} {before / after:6.1f}"
              f" {(before - sweeps) / after:24.1f}")


def whole(prototypes: Prototypes, scratch: Path) -> None:
    trials = [trial for trial, _ in prototypes.draw("paper", 30)]
    greedy = prototypes.estimators.greedy
    rivals = {"comp": greedy, "ppcomp": lambda t: greedy(t, perturb=True),
              "ml": prototypes.estimators.ml}
    study = scratch / "study.yaml"
    print("estimator  trials  NumPy ms  estimate ms  ratio  whole trial ms")
    for name, rival in rivals.items():
        rival(trials[0])
        theirs = 1000 * seconds(lambda: list(map(rival, trials))) / len(trials)
        grid = "" if name == "ml" else ", grid: 32"
        for count in (100, 3000):
            study.write_text(
                f"trials: {count}\nestimators: [{{type: {name}{grid}}}]")
            total = seconds(
                lambda: covlink(ROOT, scratch / "out", "run", study))
            ours = 1000 * column(scratch / "out/timings.csv", "seconds").mean()
            print(f"{name:9} {count:7} {theirs:9.3g} {ours:12.3g}"
                  f" {theirs / ours:6.1f} {1000 * total / count:15.3g}")


def main() -> None:
    benchmarks = {"release": release, "training": training, "whole": whole}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("what", choices=list(benchmarks))
    parser.add_argument("--baseline", type=Path, help="the prototypes' folder",
                        default=ROOT.parent / "shared/baseline")
    arguments = parser.parse_args()
    subprocess.run([ROOT / "covlink", "--version"], check=True)
    with tempfile.TemporaryDirectory() as scratch:
        benchmarks[arguments.what](Prototypes(arguments.baseline),
                                   Path(scratch))


if __name__ == "__main__":
    main()
