import pickle

import numpy as np
import pytest

import sheetwave as sw
from samples import film, peak, transmission

GRID = {"sheet.term.0.resistance": [50, "3 K", "200 ohm"], "source.amplitude": np.array([1, 2])}
EXPECTED = np.outer(transmission([50, np.nan, 200]), [1, 2])


def checked_sweep(**options):
    with pytest.warns(sw.SceneWarning, match=r"2 of 6 points failed, the first at \(1, 0\)"):
        found = pickle.loads(pickle.dumps(sw.sweep(film(), GRID, **options)))
    np.testing.assert_allclose(found.map(peak), EXPECTED, atol=1e-4)
    with pytest.raises(sw.SceneError, match="temperature"):
        found[1, -1]
    return found


def test_a_failed_point_does_not_lose_the_rest():
    found = checked_sweep().to_xarray(peak)
    assert found.dims == tuple(GRID)
    assert found.sel({"source.amplitude": 2})[0] == pytest.approx(EXPECTED[0, 1], abs=1e-4)


def test_on_a_dask_cluster():
    from distributed import Client, LocalCluster
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1",
                      dashboard_address=None) as cluster, Client(cluster) as client:
        checked_sweep(executor=client.get_executor())


def test_any_analysis_and_a_progress_bar(capsys, monkeypatch):
    monkeypatch.setattr(sw.sweeps.ProgressBar, "INTERVAL", 0)
    found = sw.sweep(film(), {"sheet.term.0.resistance": [50, 200]}, sw.spectra)
    assert capsys.readouterr().err.endswith("#] 2/2\n")
    np.testing.assert_allclose(found.map(lambda spectra: spectra.at("t_co", [1e11, 2e11])),
                               np.outer(transmission([50, 200]), [1, 1]), atol=1e-4)


def test_a_bad_grid_is_refused_at_once():
    with pytest.raises(TypeError, match="list of values"):
        sw.sweep(film(), {"run.end": "2 ps"})
    with pytest.raises(ValueError, match="1,000,000 points"):
        sw.sweep(film(), {"a": range(2000), "b": range(2000)})
