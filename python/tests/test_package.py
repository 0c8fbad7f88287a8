import json
import subprocess
import sys
from pathlib import Path

import nbclient
import nbformat
import pytest

import covlink

NOTEBOOK = Path(__file__).parents[2] / "examples" / "python" / "capture.ipynb"


def test_its_version_is_the_jars():
    said = subprocess.check_output(
        [sys.executable, "-m", "covlink", "--version"], text=True)
    assert covlink.__version__ in said.split()


def test_the_notebook_goes_from_a_capture_to_a_figure(tmp_path):
    notebook = nbformat.read(NOTEBOOK, 4)
    notebook.cells.append(nbformat.v4.new_code_cell("e.az_bs_deg.tolist()"))
    nbclient.execute(notebook, cwd=tmp_path)
    *shown, last = [output.get("data", {}) for cell in notebook.cells
                    for output in cell.get("outputs", [])]
    assert json.loads(last["text/plain"]) == pytest.approx([-25, 40], abs=0.5)
    assert (tmp_path / "spectrum.pdf").read_bytes().startswith(b"%PDF")
    assert any("image/png" in data for data in shown)
    page = "".join(data.get("text/html", "") for data in shown)
    assert '<progress value="1.000"></progress> 60 of 60 trials' in page
    assert "&lt;svg" in page
