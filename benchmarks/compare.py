#!/usr/bin/env python3
"""Compares covlink with its NumPy prototypes, on the same captures.

speed     each estimator's time beside its prototype's
accuracy  auto's mean eta beside the best prototype's, case by case
kernel    the main kernels in GFLOP/s
"""
import argparse
import importlib
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any, Callable

# This must come before NumPy loads its BLAS.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
import numpy as np  # noqa: E402

ROOT = Path(__file__).resolve().parent.parent
# As the launcher has them.
JAVA_FLAGS = ("-XX:+UseParallelGC -XX:ObjectAlignmentInBytes=32"
              " -XX:LoopUnrollLimit=120")
SEED = 4242
SPEED_CAPTURES = 40

# A case's number of draws, and how it differs from the paper's setting.
CASES: dict[str, tuple[int, dict[str, Any]]] = {
    "paper": (100, {}),
    "eight": (100, {"nrf": 2}),
    "few": (100, {"t": 5}),
    "low": (100, {"snr_db": -10}),
    "large": (20, {"m": 64, "n": 16, "mrf": 8, "nrf": 4}),
    "indoor": (32, {}),
    "cdl": (40, {}),
    "hop": (30, {"mrf": 2, "nrf": 2}),
    "cdl-hop": (8, {"mrf": 4, "nrf": 3}),
}


class Prototypes:
    """The NumPy prototypes, loaded from their folder."""

    def __init__(self, folder: Path) -> None:
        if not (folder / "estimators.py").exists():
            sys.exit(f"{folder}: no prototypes here. Give --baseline.")
        sys.path.insert(0, str(folder))
        sys.dont_write_bytecode = True
        self.data = folder.parent / "data"
        self.model = importlib.import_module("model")
        self.estimators = importlib.import_module("estimators")
        self.hopping = importlib.import_module("hopping")
        self.traces = importlib.import_module("traces")
        self.posterior = importlib.import_module("posterior").posterior

    def indoor_rays(self) -> list[Any]:
        def steps(name: str) -> list[Any]:
            return list(self.traces.qd(self.data / f"qd/{name}/qdOutput.json"))

        return steps("ConferenceRoom") + steps("L-Room")[::16]

    def draw(self, case: str, count: int) -> list[tuple[Any, Any]]:
        """Returns each trial with its true factor."""
        rng = np.random.default_rng(SEED)
        indoor = self.indoor_rays() if case == "indoor" else []
        drawn = []
        for i in range(count):
            keys = {"t": 50, "spread_deg": 5, **CASES[case][1]}
            if case.startswith("cdl"):
                keys["paths"] = self.traces.cdl(rng, self.data / "cdl", "C")
            if indoor:
                keys["paths"] = indoor[i % len(indoor)]
            if case.endswith("hop"):
                drawn.append(self.hopping.draw_hopping(rng, **keys))
            else:
                trial = self.model.draw(rng, **keys)
                drawn.append((trial, trial.factor))
        return drawn

    def best(self, case: str) -> Callable[[Any], Any]:
        rng = np.random.default_rng(0)
        if case == "large":
            return lambda trial: self.estimators.ml(trial, g=128)
        if case.endswith("hop"):
            return lambda trial: self.hopping.ml_hopping(trial)
        dense = {"slots": 32, "idle": 0.1, "sweeps": 25}
        keys = dense if case in ("cdl", "indoor") else {}
        return lambda trial: self.posterior(trial, rng, **keys)


def save(trials: list[Any], folder: Path) -> list[Path]:
    def beams(array: Any) -> Any:
        return np.moveaxis(array, 0, 2) if array.ndim == 3 else array

    folder.mkdir()
    files = [folder / f"{i:03}.npz" for i in range(len(trials))]
    for file, t in zip(files, trials):
        np.savez(file, Y=t.Y, F=beams(t.F), W=beams(t.W),
                 noise_variance=t.noise)
    return files


def jmh(scratch: Path, *arguments: str) -> list[Any]:
    """Runs a JMH benchmark on one thread; its scores are in ms."""
    subprocess.run(["mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip=true",
                    "-pl", "benchmarks", "-am", "package"],
                   cwd=ROOT, check=True, stdout=sys.stderr)
    results = scratch / "jmh.json"
    subprocess.run(["java", "-cp", str(ROOT / "benchmarks/target/lib/*")
                    + os.pathsep + str(ROOT / "benchmarks/target/classes"),
                    "org.openjdk.jmh.Main", *arguments, "-f", "1", "-t", "1",
                    "-bm", "avgt", "-tu", "ms", "-v", "SILENT", "-foe", "true",
                    "-jvmArgs", JAVA_FLAGS,
                    "-rf", "json", "-rff", str(results)], check=True)
    return list(json.loads(results.read_text()))


def score(row: Any) -> float:
    """The median iteration, which a busy machine disturbs least."""
    return float(np.median(row["primaryMetric"]["rawData"]))


def speed(prototypes: Prototypes, scratch: Path) -> None:
    trials = [trial for trial, _ in prototypes.draw("paper", SPEED_CAPTURES)]
    save(trials, scratch / "captures")

    def milliseconds(estimate: Callable[[Any], Any], passes: int) -> float:
        estimate(trials[0])
        times = []
        for _ in range(passes):
            start = time.perf_counter()
            for trial in trials:
                estimate(trial)
            times.append(time.perf_counter() - start)
        return 1000 * float(np.median(times)) / len(trials)

    greedy = prototypes.estimators.greedy
    theirs = {"comp": milliseconds(greedy, 15),
              "ppcomp": milliseconds(lambda t: greedy(t, perturb=True), 5),
              "ml": milliseconds(prototypes.estimators.ml, 1)}
    theirs["auto"] = theirs["ml"]
    print("estimator  NumPy ms  covlink ms  ratio")
    for row in jmh(scratch, "EstimatorBenchmark", "-wi", "4", "-w", "1s", "-i",
                   "5", "-r", "1s", "-p", f"folder={scratch / 'captures'}",
                   "-p", "name=" + ",".join(theirs)):
        name, ours = row["params"]["name"], score(row) / len(trials)
        print(f"{name:9} {theirs[name]:9.3g} {ours:11.3g}"
              f" {theirs[name] / ours:6.1f}")


def accuracy(prototypes: Prototypes, scratch: Path) -> None:
    print("case     draws  prototype   auto  difference")
    for case, (count, _) in CASES.items():
        drawn = prototypes.draw(case, count)
        files = save([trial for trial, _ in drawn], scratch / case)
        out = scratch / f"{case}-estimates"
        subprocess.run([ROOT / "covlink", "estimate", *files, "--out", out],
                       check=True, capture_output=True)
        best, eta = prototypes.best(case), prototypes.model.eta
        rank = 2 if case == "indoor" else 4
        theirs = np.array([eta(truth, best(t), rank) for t, truth in drawn])
        ours = np.array([eta(truth, np.load(out / file.name)["factor"], rank)
                         for file, (_, truth) in zip(files, drawn)])
        gain = ours - theirs
        print(f"{case:8} {count:5} {theirs.mean():10.4f} {ours.mean():6.4f}"
              f" {gain.mean():+.4f} ± {2 * gain.std() / count ** 0.5:.4f}")


def flops(kernel: str, size: str) -> int:
    """Counts only the operations that are done."""
    if kernel == "scan":
        m, n, wide, narrow = map(int, size.split("x"))
        pairs = wide * (wide + 1) // 2
        return 2 * m * (pairs * (6 + 4 * narrow**2) + 4 * n * narrow**2)
    m, n, snapshots = 16, 8, 50
    wide, narrow = map(int, size.split("x"))
    length = wide * narrow
    # A mirrored response takes 4 for each weight of a beam.
    project = 4 * m * wide
    form = 10 * length * (length + 1) // 2
    probe = project + 4 * n * narrow + 14 * length + form
    each = {"project": project, "form": form, "probe": probe}
    return snapshots * each[kernel]


def kernel(scratch: Path, peak: float | None) -> None:
    print("kernel   size         GFLOP/s  of the peak")
    for row in jmh(scratch, "ProbeBenchmark|ScanBenchmark", "-wi", "3", "-w",
                   "1s", "-i", "20", "-r", "250ms"):
        name = row["benchmark"].rpartition(".")[2]
        size, = row["params"].values()
        # Neighbours on a shared machine only ever slow it down.
        fastest = min(row["primaryMetric"]["rawData"][0])
        rate = flops(name, size) / fastest / 1e6
        share = f"{rate / peak:.0%}" if peak else "give --peak"
        print(f"{name:8} {size:12} {rate:7.1f} {share:>12}")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("what", nargs="?", default="speed",
                        choices=["speed", "accuracy", "kernel"])
    parser.add_argument("--baseline", type=Path, help="the prototypes' folder",
                        default=ROOT.parent / "shared/baseline")
    parser.add_argument("--peak", type=float, help="one core's GFLOP/s")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        if arguments.what in ("speed", "accuracy"):
            compare = speed if arguments.what == "speed" else accuracy
            compare(Prototypes(arguments.baseline), Path(scratch))
        else:
            kernel(Path(scratch), arguments.peak)


if __name__ == "__main__":
    main()
