#!/usr/bin/env python3
"""Scores the estimators on measured data, by eta of rank 1.

radar   doppler_example_1.npy, of PreSenseRadar/OpenRadar
wifi    csi_data.mat, of IMDEANetworksWNG/UbiLocate; it needs SciPy
router  array_factor_planar.csv, of seemoo-lab/talon-sector-patterns
"""
import argparse
import importlib
import subprocess
import tempfile
from pathlib import Path
from typing import Any, Iterator

import numpy as np

ROOT = Path(__file__).resolve().parent.parent
RANDOM = np.random.default_rng(1)
RADAR_TARGETS = [43, 46, 49, 60, 83, 90, 93, 107]
RADAR_BEAM_DRAWS = 4
ROUTER_DRAWS = 40

# A capture's arrays, and the true factor.
Trial = tuple[dict[str, Any], Any]
Cases = Iterator[tuple[str, list[Trial]]]


def gaussian(*shape: int) -> Any:
    return RANDOM.normal(size=(*shape, 2)) @ [1, 1j] / np.sqrt(2)


def beams(*shape: int) -> Any:
    return np.exp(2j * np.pi * RANDOM.random(shape)) / np.sqrt(shape[0])


def columns(channels: Any) -> Any:
    """Turns N × M × T into vec(H) for each snapshot."""
    return channels.reshape(-1, channels.shape[2], order="F")


def digital(channels: Any) -> Trial:
    n, m, _ = channels.shape
    arrays = {"Y": columns(channels), "F": np.eye(m), "W": np.eye(n)}
    return arrays, columns(channels)


def hopping(channels: Any) -> Trial:
    """Hears the channels through two RF chains at each array."""
    n, m, t = channels.shape
    f, w = beams(m, min(m, 2), t), beams(n, 2, t)
    y = np.einsum("nit,nmt,mjt->ijt", w.conj(), channels, f)
    return {"Y": columns(y), "F": f, "W": w}, columns(channels)


def radar(file: Path) -> Cases:
    """Each target's range bin is a capture, with the chirps as snapshots."""
    cube = np.load(file)
    # The samples are signed 16-bit words that were stored unsigned.
    i, q = (part.astype(np.uint16).view(np.int16)
            for part in (cube.real, cube.imag))
    ranges = np.fft.fft((i + 1j * q) * np.hanning(cube.shape[2]))
    bins = [ranges[:, :, k].T[:, None, :] for k in RADAR_TARGETS]
    yield "radar", [digital(h) for h in bins]
    yield "radar-hop", [hopping(h) for h in bins * RADAR_BEAM_DRAWS]


def wifi(file: Path) -> Cases:
    """Each packet is a capture, with its subcarriers as snapshots."""
    csi = importlib.import_module("scipy.io").loadmat(file)["csi_data"]
    used = np.isfinite(csi).all(axis=(0, 2, 3))
    packets = [np.moveaxis(packet[used], 0, 2) for packet in csi]
    yield "wifi", [digital(h) for h in packets]
    yield "wifi-hop", [hopping(h) for h in packets]


def router(file: Path) -> Cases:
    """One Rayleigh path has a measured response: 20 snapshots at 10 dB."""
    rows = np.genfromtxt(file, delimiter=",", skip_header=1)
    rows = rows[np.isfinite(rows).all(axis=1)]
    table = (rows[:, 1::2] + 1j * rows[:, 2::2]).T
    n, azimuths = table.shape

    def trial(chains: int, step: int) -> Trial:
        # A thinned table holds the even azimuths, and the path an odd one.
        a = table[:, [RANDOM.choice(range(step - 1, azimuths - 1, step))]]
        a = a * np.sqrt(n) / np.linalg.norm(a)
        w = np.eye(n) if chains == n else beams(n, chains)
        y = a * gaussian(1, 20) + np.sqrt(0.1) * gaussian(n, 20)
        return {"Y": w.conj().T @ y, "W": w, "noise_variance": 0.1,
                "ue_response": table[:, ::step],
                "ue_response_deg": rows[::step, 0]}, a

    for step, name in ((1, "whole"), (2, "thinned")):
        for chains in (n, 8):
            yield (f"{name}, {chains} chains",
                   [trial(chains, step) for _ in range(ROUTER_DRAWS)])


def correlate(arrays: dict[str, Any]) -> Any:
    """Returns the table's column that matches the capture best."""
    table = arrays["ue_response"]
    heard = arrays["W"].conj().T @ table
    match = np.linalg.norm(arrays["Y"].conj().T @ heard, axis=0)
    return table[:, [np.argmax(match / np.linalg.norm(heard, axis=0))]]


def estimate(name: str, trials: list[Trial]) -> list[Any]:
    if name == "correlation":
        return [correlate(arrays) for arrays, _ in trials]
    with tempfile.TemporaryDirectory() as scratch:
        files = [Path(scratch, f"{i}.npz") for i in range(len(trials))]
        for file, (arrays, _) in zip(files, trials):
            np.savez(file, **arrays)
        out = Path(scratch, "estimates")
        subprocess.run([ROOT / "covlink", "estimate", *files, "--out", out,
                        "--estimator", name], check=True, capture_output=True)
        return [np.load(out / file.name)["factor"] for file in files]


def eta(truth: Any, factor: Any) -> float:
    if factor.size == 0:
        return 0
    leading = np.linalg.svd(factor, full_matrices=False)[0][:, 0]
    captured = np.linalg.norm(leading.conj() @ truth)
    return float(captured / np.linalg.norm(truth, 2)) ** 2


def main() -> None:
    sources = {"radar": radar, "wifi": wifi, "router": router}
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", choices=sources)
    parser.add_argument("file", type=Path)
    arguments = parser.parse_args()
    names = (["correlation", "auto"] if arguments.data == "router"
             else ["sample", "ppcomp", "nomp", "sbl", "ml", "auto"])
    for case, trials in sources[arguments.data](arguments.file):
        for name in names:
            etas = [eta(truth, factor) for (_, truth), factor
                    in zip(trials, estimate(name, trials))]
            print(f"{case:20} {len(trials):3} captures"
                  f"  {name:12} {np.mean(etas):.3f}", flush=True)


if __name__ == "__main__":
    main()
