"""The files of spectra and energy, read back as their users would."""
import re
from pathlib import Path

import numpy as np
import pytest
import skrf

from program import CASES, FILM, sets, sheetwave, table

ETA = 376.730313668
OBLIQUE = ("sheet.term.0.resistance=100 ohm", "source.angle=60 deg")


def z_parameters(s, reference):
    """The s2z of scikit-rf 0.15 fails under Debian's own NumPy."""
    root, one = np.diag(np.sqrt(reference)), np.eye(len(reference))
    return root @ np.linalg.solve(one - s, one + s) @ root


@pytest.mark.parametrize("polarization, impedance", [("TM", 2 * ETA), ("TE", ETA / 2)])
def test_a_film_reads_back_as_its_resistance(polarization, impedance):
    sheetwave("spectra", "film.toml", "-o", "x.s2p",
              *sets(*OBLIQUE, f"source.polarization={polarization}"))
    network = skrf.Network("x.s2p")
    assert network.z0 == pytest.approx(impedance)
    assert z_parameters(network.s, network.z0[0]) == pytest.approx(100, rel=1e-3)


@pytest.mark.parametrize("ports", [2, 4])
def test_ports_that_differ_each_have_their_reference(ports):
    name = f"x.s{ports}p"
    sheetwave("spectra", "film.toml", "-o", name, *sets(*OBLIQUE, "sheet.index_after=2"))
    # The standard demands this line of two ports, and scikit-rf 0.15 does not know it.
    text, lines = re.subn(r"\[Two-Port Data Order\] 21_12\n", "", Path(name).read_text())
    assert lines == (ports == 2)
    Path(name).write_text(text)
    file = skrf.io.Touchstone(name)
    inside = np.sqrt(13) / 4
    expected = [2 * ETA, ETA / (2 * inside), ETA / 2, ETA * inside / 2][:ports]
    assert file.version == "2.0" and file.reference == pytest.approx(expected)
    frequencies, s = file.get_sparameter_arrays()
    assert len(frequencies) == int(file.frequency_nb)
    assert z_parameters(s, file.reference)[:, :2, :2] == pytest.approx(100, rel=1e-3)


def test_touchstone_needs_a_port_behind():
    copper = '[[layer]]\nx = ["1 mm", "unbounded"]\nconductivity = 6e7\n'
    Path("metal.toml").write_text(FILM + copper)
    assert "port behind" in sheetwave("spectra", "metal.toml", "-o", "x.s2p", code=2).stderr


def test_spectra_need_no_probe_and_pass_the_critical_angle():
    Path("bare.toml").write_text(FILM[:FILM.index("[[probe]]")])
    assert table(sheetwave("spectra", "bare.toml").stdout)["t_co.re"] == pytest.approx(0.5, 1e-4)
    done = sheetwave("spectra", "bare.toml", *sets("sheet.index_before=1.6", "source.angle=55 deg"))
    assert "exact solution" in done.stderr and "exact solution" in done.stdout
    assert not table(done.stdout)["T_co"].any()


def test_a_short_run_names_its_doubtful_rows_and_a_longer_one_mends_them():
    scene = CASES / "gradient.toml"
    loose = sets("solver.tolerance=1e-2", "source.pulse.width=30 fs")
    done = sheetwave("spectra", scene, *loose, *sets("run.end=100 fs"))
    assert re.search(r"rang down.*all frequencies but [\d.]+ THz", done.stderr)
    done = sheetwave("spectra", scene, *loose, *sets("run.end=400 fs"))
    assert done.stderr == ""
    spectra = table(done.stdout)
    orders = [values for name, values in spectra.items() if re.fullmatch(r"T\[-?\d\]", name)]
    assert len(orders) > 2 and sum(orders) == pytest.approx(spectra["T_co"], abs=1e-9)


def test_energy_gives_shares_of_the_incident_wave():
    energy = table(sheetwave("energy", "film.toml").stdout)
    names = ("incident", "reflected", "transmitted", "absorbed")
    shares = [energy[f"{name} (%)"][-1] for name in names]
    assert shares == pytest.approx([100, 25, 25, 50], abs=0.01)


@pytest.mark.parametrize("command, cause, advice, remedy", [
    ("spectra faraday-oblique", "solver.time_step=30 fs", "Leave time_step", None),
    ("energy graphene", "solver.memory=1.2 MiB", "Raise solver.memory", "solver.memory=64 MiB"),
    ("run graphene", "solver.memory=200 KiB", "Raise solver.memory", "solver.memory=64 MiB"),
    ("run graphene", "solver.spacing=9 um", "Leave spacing to", None),
    ("run graphene --set solver.tolerance=1e-7", "solver.precision=float", "Use double", None),
    ("spectra film.toml", "solver.tolerance=1e-15", "No finer march", None),
    ("run faraday-oblique", "solver.tolerance=1e-15", "No finer march", None),
])
def test_advice_works_when_it_is_followed(command, cause, advice, remedy):
    said = sheetwave(*command.split(), *sets(cause)).stderr
    assert advice in said and ("memory" in said) == ("memory" in cause)
    assert "warning" not in sheetwave(*command.split(), *(sets(remedy) if remedy else ())).stderr
    within_reach = re.search(r'as with (solver.tolerance) = "(.+?)"', said)
    assert "not met" not in sheetwave(
        *command.split(), *sets(cause, "=".join(within_reach.groups()))).stderr


def test_probes_that_see_nothing_are_told_so_and_not_to_buy_memory():
    far = ('probe.0.position=["1 um", "400 um"]', 'probe.1.position=["-1 um", "400 um"]')
    said = sheetwave("run", "graphene", *sets(*far, "run.end=1000 fs")).stderr
    assert "next to nothing" in said and "memory" not in said
    assert "next to nothing" not in sheetwave("run", "graphene", *sets(far[0])).stderr


def test_a_snapshot_s_estimate_is_the_picture_s_and_not_the_probes():
    said = sheetwave("snapshot", "graphene", "--time", "150fs", "-o", "x.npy").stderr
    (level,) = re.findall(r"estimated error (\S+) dB", said)
    assert -90 < float(level) < -34
