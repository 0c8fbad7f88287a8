import numpy as np
import pytest


def steering(antennas, u):
    return np.exp(1j * np.pi * u * np.arange(antennas)) / np.sqrt(antennas)


def gaussian(rng, *shape):
    return (rng.normal(size=shape) + 1j * rng.normal(size=shape)) / np.sqrt(2)


@pytest.fixture
def capture():
    """One fading path from u = -0.5 on 16 antennas to u = 0.3 on 8."""
    rng = np.random.default_rng(1)
    F = np.exp(2j * np.pi * rng.random((16, 4))) / 4
    W = np.exp(2j * np.pi * rng.random((8, 3))) / np.sqrt(8)
    H = np.sqrt(128) * np.outer(steering(8, 0.3), steering(16, -0.5).conj())
    Y = np.stack([
        (W.conj().T @ (g * H @ F + 0.1 * gaussian(rng, 8, 4))).ravel("F")
        for g in gaussian(rng, 40)], axis=1)
    return {"Y": Y, "F": F, "W": W, "noise_variance": 0.01}
