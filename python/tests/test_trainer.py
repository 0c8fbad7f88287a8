import numpy as np
import pytest
from conftest import gaussian, steering

import covlink


def test_it_finds_one_steady_path():
    rng = np.random.default_rng(3)
    H = 8 * steering(64, np.sin(np.radians(20)))[:, None]
    trainer = covlink.Trainer(
        bs={"antennas": 1},
        ue={"antennas": 64, "rf_chains": 1, "field_deg": [-60, 60]},
        training={"snapshots": 14, "paths": 1, "fading": "steady"},
        noise_variance=0.1)
    for F, W in trainer:
        noise = np.sqrt(0.1) * gaussian(rng, 64, 1)
        trainer.observe((W.conj().T @ (H @ F + noise)).ravel("F"))
    found = trainer.estimate()
    assert found.az_ue_deg[0] == pytest.approx(20, abs=0.5)
    assert abs(found.W_rf.conj().T @ H).item() > 7.5
    assert trainer.capture().Y.shape == (1, 14)
    again = covlink.estimate(**trainer.capture())
    assert again.az_ue_deg[0] == pytest.approx(20, abs=0.5)


def test_rounds_users_and_refusals():
    trainer = covlink.Trainer(
        users=2, bs={"antennas": 8, "rf_chains": 2}, ue={"rf_chains": 1},
        training={"snapshots": 4, "rounds": 2})
    with pytest.raises(RuntimeError, match="beams"):
        trainer.observe([1, 1], [1, 1])
    (F, W), _ = trainer.round()
    assert [F.shape, W[0].shape, len(W)] == [(8, 2), (8, 1), 2]
    with pytest.raises(covlink.BadInput, match="user"):
        trainer.observe([1, 1])
    trainer.observe([1, 1j], [1, -1])
    assert trainer.capture(1).Y.ravel() == pytest.approx([1, -1])
    with pytest.raises(covlink.BadInput, match="snapshots"):
        covlink.Trainer(training={"snapshot": 4})
