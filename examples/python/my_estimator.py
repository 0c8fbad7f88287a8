"""A covlink estimator in NumPy: simultaneous OMP on a grid.

Replace estimate() with your own method, and keep main().
"""
import os
import sys

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.complex128]


def steering(antennas: int) -> Matrix:
    u = np.linspace(-1, 1, 4 * antennas, endpoint=False)
    phases = np.pi * np.outer(np.arange(antennas), u)
    responses: Matrix = np.exp(1j * phases) / np.sqrt(antennas)
    return responses


def estimate(y: Matrix, f: Matrix, w: Matrix, paths: int) -> Matrix:
    """Returns B, with a row for each entry of vec(H), so that R = B B^H."""
    responses = np.kron(steering(len(f)).conj(), steering(len(w)))
    white = np.linalg.inv(np.linalg.cholesky(w.conj().T @ w))
    y = np.kron(np.eye(f.shape[1]), white) @ y
    atoms = np.kron(f.T, white @ w.conj().T) @ responses
    chosen: list[int] = []
    rest = gains = y
    for _ in range(paths):
        heard = np.linalg.norm(atoms.conj().T @ rest, axis=1)
        chosen.append(int(np.argmax(heard / np.linalg.norm(atoms, axis=0))))
        gains = np.linalg.lstsq(atoms[:, chosen], y, rcond=None)[0]
        rest = y - atoms[:, chosen] @ gains
    power = np.mean(np.abs(gains) ** 2, axis=1)
    factor: Matrix = responses[:, chosen] * np.sqrt(power)
    return factor


def main() -> None:
    # Answers keep standard output to themselves; all else goes to stderr.
    sys.stdout.flush()
    answers = os.fdopen(os.dup(1), "w", buffering=1, encoding="utf-8")
    os.dup2(2, 1)
    for line in sys.stdin:
        capture_path, result_path = line.rstrip("\n").split("\t")
        try:
            with np.load(capture_path) as capture:
                y, f, w = capture["Y"], capture["F"], capture["W"]
                paths = int(capture.get("param_paths", np.array(4)).item())
            np.savez(result_path, factor=estimate(y, f, w, paths))
            print("\nok", file=answers)
        except Exception as error:
            print("\nerror", repr(error), file=answers)


if __name__ == "__main__":
    main()
