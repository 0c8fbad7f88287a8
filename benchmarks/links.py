#!/usr/bin/env python3
"""Times covlink and Sionna 1.2.1 as they draw the same UMi cell, on one core.

Sionna must be importable, with TensorFlow. A link joins one sector and one
user, each with one antenna. Both times leave out the start and the warm-up.
covlink's includes attaching the users and writing links.csv.
"""
import importlib
import os
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any, Callable

ROOT = Path(__file__).resolve().parent.parent
SECTORS = 21
USERS_PER_SECTOR = 10
LINKS = SECTORS * SECTORS * USERS_PER_SECTOR
CARRIER_GHZ = 30
WARM_UP_DROPS = 50
COVLINK_DROPS = 200
SIONNA_DROPS = 3
SCENARIO = f"""
channel: {{model: tr38901, scenario: umi}}
cell: {{sites: 7, users_per_sector: {USERS_PER_SECTOR}, indoor_share: 0.8}}
bs: {{antennas: 1, element: tr38901}}
ue: {{antennas: 1}}
band: {{carrier_ghz: {CARRIER_GHZ}}}
"""


def covlink_seconds(drops: int) -> float:
    with tempfile.TemporaryDirectory() as folder:
        scenario = Path(folder, "cell.yaml")
        scenario.write_text(f"trials: {drops}{SCENARIO}")
        subprocess.run([ROOT / "covlink", "check", scenario],
                       check=True, capture_output=True)
        start = time.perf_counter()
        subprocess.run(
            [ROOT / "covlink", "links", scenario, "--threads=1",
             "--out", Path(folder, "out")],
            check=True, capture_output=True)
        return time.perf_counter() - start


def covlink_rate() -> float:
    seconds = (covlink_seconds(WARM_UP_DROPS + COVLINK_DROPS)
               - covlink_seconds(WARM_UP_DROPS))
    return COVLINK_DROPS * LINKS / seconds


def sionna_drop() -> Callable[[], Any]:
    models = importlib.import_module("sionna.phy.channel.tr38901")
    system = importlib.import_module("sionna.sys")
    hertz = CARRIER_GHZ * 1e9

    def antenna(pattern: str) -> Any:
        return models.PanelArray(1, 1, "single", "V", pattern, hertz)

    channel = models.UMi(
        hertz, "low", antenna("omni"), antenna("38.901"), "downlink")
    topology = system.gen_hexgrid_topology(
        1, 1, USERS_PER_SECTOR, "umi", indoor_probability=0.8)
    channel.set_topology(*topology)
    return lambda: channel(1, 1.0)[0]


def sionna_rate(drop: Callable[[], Any]) -> float:
    drop().numpy()
    start = time.perf_counter()
    for _ in range(SIONNA_DROPS):
        drop().numpy()
    return SIONNA_DROPS * LINKS / (time.perf_counter() - start)


def main() -> None:
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    tensorflow = importlib.import_module("tensorflow")
    ours = covlink_rate()
    print(f"covlink       {ours:8.0f} links/s")
    drop = sionna_drop()
    modes = {"eager": drop, "graph": tensorflow.function(drop),
             "XLA": tensorflow.function(drop, jit_compile=True)}
    for mode, draw in modes.items():
        theirs = sionna_rate(draw)
        print(f"Sionna, {mode:5} {theirs:8.0f} links/s:"
              f" covlink is {ours / theirs:.1f} times as fast")


if __name__ == "__main__":
    main()
