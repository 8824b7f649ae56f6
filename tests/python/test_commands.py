"""Each command against a closed form or the command line."""
import os
import pickle
import signal
import threading

import numpy as np
import pytest

import sheetwave as sw
from cases import ROOT, VACUUM_IMPEDANCE, error_db, run
from samples import LIGHT, film, peak, transmission

PROGRAM = ROOT / "build" / "native" / "bin" / "sheetwave"


def test_a_run_meets_its_reference(tmp_path):
    result = pickle.loads(pickle.dumps(sw.run("graphene")))
    result.save(tmp_path / "run.csv")
    assert error_db("graphene", (tmp_path / "run.csv").read_text()) < -80
    assert result.probes["transmitted"]["Ez"] is result["transmitted.Ez"]
    assert result.report["tolerance_met"] and result.error_estimate < 1e-4
    assert sw.plan("graphene")["scheme"] == "smooth"
    assert run(PROGRAM, "--version").stdout.split() == ["sheetwave", sw.__version__]


@pytest.mark.parametrize("command, scene", [
    ("spectra", "faraday-oblique"), ("spectra", "graphene"), ("energy", "faraday-oblique"),
    ("far-field", "strip")])
@pytest.mark.filterwarnings("ignore::sheetwave.SceneWarning")
def test_a_table_is_the_command_lines(tmp_path, command, scene):
    result = getattr(sw, command.replace("-", "_"))(scene)
    result.save(tmp_path / "table.csv")
    done = run(PROGRAM, command, scene)
    assert (tmp_path / "table.csv").read_text() == done.stdout
    assert len(result.warnings) == done.stderr.count("warning: ")


def test_spectra_need_no_probe():
    found = sw.spectra(film(50, probes=None))
    np.testing.assert_allclose(found["t_co"], transmission(50), atol=1e-4)
    assert found.at("T_co", 1e11) == pytest.approx(transmission(50) ** 2, abs=1e-4)
    assert np.isnan(found.at("A", 1e15))
    assert found.to_xarray()["A"].sel(f=1e11, method="nearest") == pytest.approx(
        2 * transmission(50) * (1 - transmission(50)), abs=1e-4)


def test_a_gratings_orders_at_chosen_frequencies():
    """Weinstein's grating reflects 0.35980 where its period is half a wavelength."""
    grating = sw.Sheet(sw.Resistive(0), width="1 mm", period="2 mm")
    wave = sw.PlaneWave(sw.DifferentiatedGaussian("1.5 ps"), polarization="p")
    scene = film(sheets=grating, sources=wave, probes=None,
                 run=sw.Run("-10 ps", "200 ps", "0.3 ps"))
    found = sw.spectra(scene, frequencies=["220 GHz", LIGHT / 4e-3])
    assert abs(found["r_co"][0]) == pytest.approx(0.35980, abs=1e-3)
    reflected, transmitted = found.orders("R"), found.orders("T")
    assert reflected[1][0] == 0 and reflected[1][1] == pytest.approx(reflected[-1][1], abs=1e-4)
    np.testing.assert_allclose(sum([*reflected.values(), *transmitted.values()]), 1, atol=1e-3)


def test_a_network_has_the_films_own_impedance(tmp_path):
    found = sw.spectra(film(100), {"source.angle": "60 deg"})
    network = found.to_network()
    np.testing.assert_allclose(network.z0, 2 * VACUUM_IMPEDANCE)
    through = network.s[:, 1, 0]
    np.testing.assert_allclose(network.z0[:, 0] * through / (2 - 2 * through), 100, rtol=1e-3)
    found.save(tmp_path / "film.s2p")
    np.testing.assert_allclose(type(network)(str(tmp_path / "film.s2p")).s, network.s, atol=1e-8)


def test_a_fit_gives_terms_for_a_sheet(tmp_path):
    original = film(sheets=sw.Sheet(sw.Graphene("0.3 eV", "1 ps")))
    measured = sw.spectra(original, {"run.end": "20 ps"})
    measured.save(tmp_path / "cell.s4p")
    found = pickle.loads(pickle.dumps(sw.fit(tmp_path / "cell.s4p", tolerance=1e-3)))
    assert found.tolerance_met and found.plot().axes
    again = sw.spectra(film(sheets=sw.Sheet(found.terms)), {"run.end": "20 ps"},
                       frequencies=measured.frequencies)
    np.testing.assert_allclose(again["t_co"], measured["t_co"], atol=2e-3)
    with pytest.raises(sw.SceneError, match="thickness"):
        sw.fit(tmp_path / "cell.s4p", thikness="1 nm")


def test_verify_gives_the_exact_solution_and_the_error():
    found = sw.verify(film())
    np.testing.assert_allclose(found.exact["behind"]["Ez"],
                               np.exp(-(found.times / 1e-12 - 1) ** 2) / 2, atol=1e-7)
    assert found.error == found.column_errors["behind.Ez"] < 1e-4


def test_snapshots_show_the_wave_where_it_is():
    scene = film(view=sw.View(x=("-1 mm", "1 mm"), y=(0, "0.5 mm")))
    found = sw.snapshots(scene, times=["-1 ps", 1e-12], cells=40, field="incident")
    assert found.Ez.shape == (2, 10, 40)
    for time, picture in zip((-1, 1), found.to_xarray()["Ez"].sel(y=0, method="nearest")):
        np.testing.assert_allclose(picture, np.exp(-(time - found.x / LIGHT / 1e-12) ** 2),
                                   atol=1e-2)


def test_stepping_and_feeding():
    simulation = sw.Simulation(film(), energy=True)
    samples = [simulation.probes["behind"]["Ez"] for _ in iter(simulation.step, False)]
    assert max(samples) == pytest.approx(0.5, abs=1e-4)
    assert simulation.energy["absorbed"] == pytest.approx(
        0.5 * np.sqrt(np.pi / 2) * 1e-12 / VACUUM_IMPEDANCE, rel=1e-3, abs=0)

    stream = sw.Simulation(film(), stream=True)
    for sample in range(500):
        stream.feed(np.tanh(sample / 50) ** 4)
    with pytest.raises(sw.SceneError, match="NaN"):
        stream.feed(np.nan)
    assert stream.probes["behind"]["Ez"] == pytest.approx(0.5, abs=1e-3)
    assert stream.time + stream.latency == pytest.approx(44.9e-12, abs=1e-15)


def test_a_march_that_diverges_keeps_its_samples():
    with pytest.raises(sw.SceneError, match="T_max") as caught:
        sw.run("divergence")
    assert len(caught.value.partial.times) > 0


def test_another_thread_runs_during_a_march_and_ctrl_c_stops_it():
    """The march takes many seconds, so the signal can come only while it is under way."""
    endless = {"run.end": "1 us", "run.sample_interval": "1 ps", "solver.time_step": "2 fs",
               "source.pulse.width": "10 ps"}
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        sw.run(film(), endless)
    assert "_native.run" in str(caught.traceback[-1].statement)
    assert peak(sw.run(film())) == pytest.approx(0.5, abs=1e-4)


def test_pictures_hold_their_data_and_names_stay_text(tmp_path):
    scene = film(title=r"$\wrong$", probes=sw.Probe(r"_$\wrong$", ("0.3 mm", 0), components="Ez"),
                 sheets=sw.Sheet(sw.Resistive(100), index_after=2))
    result = sw.run(scene)
    figure = result.plot()
    (line,) = figure.axes[0].lines
    assert figure.axes[0].get_xlabel() == "t (ps)"
    np.testing.assert_allclose(line.get_xdata(), result.times * 1e12)
    for drawn in (figure, scene.plot(), sw.snapshots(film(), times=0, cells=8).plot()):
        drawn.savefig(tmp_path / "picture.png")
    assert result._repr_svg_().count("<svg") == 1


def test_baking_gives_the_command_lines_files(tmp_path):
    baked = sw.bake("graphene", name="sheet", flash="13 KiB")
    assert baked.flash <= 13 * 1024 and baked.error < 1e-4
    baked.save(tmp_path)
    (tmp_path / "theirs").mkdir()
    run(ROOT / "build/native/bin/sheetwave", "bake", "graphene", "--flash", "13KiB",
        "-o", tmp_path / "theirs/sheet.c")
    for name in ("sheet.c", "sheet.h"):
        assert (tmp_path / name).read_text() == (tmp_path / "theirs" / name).read_text()
    with pytest.raises(sw.SceneError, match="No tables fit"):
        sw.bake("graphene", ram=100)
