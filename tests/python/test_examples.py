"""The examples of demo/python and of the manual."""
import re
import runpy

import matplotlib.pyplot as plt
import numpy as np
import pytest

import sheetwave as sw
from cases import ROOT

MANUAL = (ROOT / "docs" / "reference-python.md").read_text()


@pytest.fixture
def example(monkeypatch, tmp_path):
    """Runs a script, which must end in a plot, and gives its variables."""
    monkeypatch.setattr(plt, "show", lambda: plt.savefig(tmp_path / "plot.png"))
    yield lambda name: runpy.run_path(str(ROOT / "demo" / "python" / f"{name}.py"))
    plt.close("all")
    assert (tmp_path / "plot.png").exists()


def test_the_traces_give_back_their_graphene(example):
    found = example("terahertz_traces")
    truth = np.array([0.25, 80])
    assert np.all(np.abs(found["best"].x - truth) < 3 * found["errors"])
    assert np.all(found["errors"] < 0.05 * truth)


def test_the_absorber_absorbs(example):
    scene = example("perfect_absorber")["scene"]
    assert sw.spectra(scene, {"solver.tolerance": 1e-4}, frequencies="3 THz")["A"][0] > 0.99


def test_the_grating_is_a_mirror_for_long_waves_only(example):
    found = example("grating_map")
    assert not found["swept"].failures and np.isfinite(found["reflected"]).mean() > 0.9
    # Lamb's grid of strips is a shunt reactance of (p/λ)·ln(1/sin(πw/2p)) times η0.
    reactance = found["PERIOD"] * 4e9 / found["LIGHT"] * np.log(1 / np.sin(np.pi / 8))
    assert found["reflected"][0, 0] == pytest.approx(1 / (1 + 4 * reactance ** 2), abs=0.01)
    assert np.nanmax(found["reflected"][:, -1]) < 0.5


@pytest.mark.parametrize("code", re.findall(r"```python\n(.*?)```", MANUAL, re.DOTALL))
@pytest.mark.filterwarnings("error::sheetwave.SceneWarning")
def test_the_manual_prints_what_it_says(code, capsys):
    exec(code, {})
    assert capsys.readouterr().out == "".join(re.findall(r"print.*  # (.*\n)", code))
