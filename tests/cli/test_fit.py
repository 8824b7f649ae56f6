"""sheetwave fit, on data that is made here by textbook formulas and checked by the solver."""
import re
import shlex
import tomllib
from pathlib import Path

import numpy as np
import pytest

from program import CASES, FILM, labels, sets, sheetwave, table

C, ETA, HBAR_EV = 299792458.0, 376.730313668, 6.582119569e-16
THZ = np.linspace(0.2e12, 3e12, 45)


def drude(f):
    return 2e-3 * ETA / (1 + 2j * np.pi * f * 80e-15)


def lorentz(f, f0=1.5e12, width=0.3e12, peak=3):
    return peak * 1j * f * width / (f0**2 - f**2 + 1j * f * width)


def admittance(text, f):
    """Y[frequency, current, field] of the terms in a TOML text."""
    s, total = 2j * np.pi * np.asarray(f)[:, None, None], 0
    for term in tomllib.loads(text)["sheet"]["term"]:
        p = complex(*term["pole"])
        r = np.array(term["residue_real"]) + 1j * np.array(term.get("residue_imag", 0))
        total = total + r / (s - p) + r.conj() / (s - p.conjugate())
    return total


def error(text, f, truth, channel=1):
    return abs(admittance(text, f)[:, channel, channel] - truth).max() / abs(truth).max()


def save(name, header, *columns, delimiter=","):
    np.savetxt(name, np.column_stack(columns), "%.9g", delimiter, header=header, comments="")


def save_network(name, header, along, values, form="RI"):
    save(name, header, along, interleaved(values, form), delimiter=" ")


def fit(name, *options, code=0):
    return sheetwave("fit", name, *options, code=code)


def interleaved(values, form):
    size, angle = abs(values), np.degrees(np.angle(values))
    parts = {"RI": (values.real, values.imag), "MA": (size, angle),
             "DB": (20 * np.log10(size), angle)}[form]
    return np.stack(parts, -1).reshape(len(values), -1)


def chain(*matrices):
    product = np.eye(2)
    for a, b, c, d in matrices:
        product = product @ np.stack(np.broadcast_arrays(a, b, c, d, THZ)[:4], -1).reshape(-1, 2, 2)
    return product


def line(impedance, phase):
    cosine, sine = np.cos(phase), np.sin(phase)
    return cosine, 1j * impedance * sine, 1j * sine / impedance, cosine


def scattering(abcd, z1, z2):
    """S11, S21, S12 and S22 of a reciprocal two-port."""
    (a, b), (c, d) = abcd.transpose(1, 2, 0)
    through = 2 * np.sqrt(z1 * z2) + 0 * a
    return (np.stack([a * z2 + b - c * z1 * z2 - d * z1, through, through,
                      -a * z2 + b - c * z1 * z2 + d * z1]) / (a * z2 + b + c * z1 * z2 + d * z1)).T


@pytest.mark.parametrize("header, along, values, sign", [
    ("f (THz),Re sigma (mS),Im sigma (mS)", THZ / 1e12, drude(THZ) / ETA * 1e3, "+"),
    ("Wavenumber (cm⁻¹),σ1 (S),σ2 (S)", THZ / C / 100, drude(THZ).conj() / ETA, "−"),
    ("Energy [meV],Re(Z) [Ohm/sq],Im(Z) [Ohm/sq]", 2e3 * np.pi * HBAR_EV * THZ,
     ETA / drude(THZ), "+"),
    ("lambda_um,sigma_real_S_cm,sigma_imag_S_cm", 1e6 * C / THZ, drude(THZ) / ETA / 1e-6, "+"),
    ("omega (rad/s),eps',eps''", 2 * np.pi * THZ,
     (1 + drude(THZ) * C / (2j * np.pi * THZ * 1e-8)).conj(), "−"),
    ("Frequency / GHz,eps_re,eps_im", THZ / 1e9,
     1 + drude(THZ) * C / (2j * np.pi * THZ * 1e-8), "+"),
    ("Wavelength (nm),n,k", 1e9 * C / THZ,
     np.sqrt(1 + drude(THZ) * C / (2j * np.pi * THZ * 1e-8)).conj(), "−"),
])
def test_every_kind_of_table_gives_the_same_sheet(header, along, values, sign):
    save("data.csv", header, along, values.real, values.imag)
    done = fit("data.csv", "--thickness", "10nm")
    assert done.stdout.count("[[sheet.term]]") == 1
    assert max(error(done.stdout, THZ, drude(THZ), channel) for channel in (0, 1)) < 1e-5
    assert f"exp({sign}iωt)" in done.stderr


def test_the_index_database_s_tables_formulas_and_csv():
    um = np.linspace(0.4, 1.0, 31)
    n = np.sqrt(3 + 2 * um**2 / (um**2 - 0.04))
    rows = "".join(f"        {x:.6f} {y:.9f}\n" for x, y in zip(um, n))
    zeros = "".join(f"{x:.6f},0\n" for x in um[::3])
    files = {
        "n.yml": f"COMMENTS: |\n    Made up.\nDATA:\n  - type: tabulated n\n    data: |\n{rows}",
        "f.yml": "DATA:\n  - type: formula 1\n    wavelength_range: 0.4 1\n"
                 "    coefficients: 2 2 0.2\n"
                 "  - type: tabulated k\n    data: |\n        0.3 0\n        1.1 0\n",
        "nk.csv": "wl,n\n" + re.sub(r" +(\S+) ", r"\1,", rows) + "\nwl,k\n" + zeros}
    for name, text in files.items():
        Path(name).write_text(text)
        assert error(fit(name, "--thickness", "1nm").stdout, C / um * 1e6,
                     2j * np.pi * 1e-3 / um * (n**2 - 1)) < 1e-3


@pytest.mark.parametrize("polarization, form, conjugate", [("s", "MA", False), ("p", "DB", True)])
def test_a_cell_on_a_substrate_at_an_angle_between_distant_ports(polarization, form, conjugate):
    cosines = np.sqrt(1 - (np.sin(np.radians(40)) / np.array([1, 2]))**2)
    z1, z2 = ETA / np.array([1, 2]) * (1 / cosines if polarization == "s" else cosines)
    k = 2 * np.pi * THZ / C
    abcd = chain(line(z1, k * cosines[0] * 3e-4), (1, 0, lorentz(THZ) / ETA, 1),
                 line(z2, 2 * k * cosines[1] * 1e-4))
    options = ("--angle 40deg --index-after 2 --distance-before 0.3mm --distance-after 100um "
               f"--polarization {polarization}").split()
    for header, ports, more in (
            (f"# GHz S {form} R 50", (50, 50), []),
            (f"# GHz S {form} R 50", (z1, z2), ["--ports", "matched"]),
            (f"[Version] 2.0\n# GHz S {form}\n[Number of Ports] 2\n[Two-Port Data Order] 21_12\n"
             "[Reference] 75\n200\n[Network Data]", (75, 200), [])):
        s = scattering(abcd, *ports)
        save_network("cell.s2p", header, THZ / 1e9, s.conj() if conjugate else s, form)
        assert error(fit("cell.s2p", *options, *more).stdout, THZ, lorentz(THZ)) < 1e-5


def spectra_of(terms, *overrides):
    Path("fitted.toml").write_text(terms + FILM[FILM.index("[source]"):])
    columns = table(sheetwave("spectra", "fitted.toml", *sets(
        "source.pulse.width=150 fs", "run.start=-1 ps", "run.end=30 ps",
        "run.sample_interval=20 fs", *overrides)).stdout)
    inside = (columns["f (Hz)"] > THZ[0]) & (columns["f (Hz)"] < THZ[-1])
    return [values[inside] for values in (columns["f (Hz)"],
            *(columns[f"{name}_co.re"] + 1j * columns[f"{name}_co.im"] for name in "rt"))]


def test_a_lopsided_cell_reflects_as_it_was_measured_in_both_polarisations():
    def cell(f):
        shunt, series = drude(f), lorentz(f, peak=1)
        total = 2 + shunt + series + shunt * series
        return (series - shunt - shunt * series) / total, 2 / total
    abcd = chain((1, 0, drude(THZ) / ETA, 1), (1, ETA * lorentz(THZ, peak=1), 0, 1))
    save_network("cell.s2p", f"# Hz S RI R {ETA}", THZ, scattering(abcd, ETA, ETA))
    terms = fit("cell.s2p", "--tolerance", "1e-4").stdout
    for polarization, sign in (("TM", 1), ("TE", -1)):
        f, r, t = spectra_of(terms, f"source.polarization={polarization}")
        assert max(abs(sign * r - cell(f)[0]).max(), abs(t - cell(f)[1]).max()) < 5e-4


def test_one_port_is_a_sheet_over_a_ground_plane():
    def reflection(f):
        load = drude(f) - 1.5j / np.tan(2 * np.pi * f * 1.5 * 20e-6 / C)
        return (1 - load) / (1 + load)
    save_network("cell.s1p", f"# THz S RI R {ETA}", THZ / 1e12, reflection(THZ))
    alone = fit("cell.s1p", "--thickness", "20um", "--index-after", "1.5").stdout
    assert error(alone, THZ, drude(THZ)) < 1e-5
    y = admittance(fit("cell.s1p").stdout, THZ)
    even, odd = (2 - y[:, 1, 1]) / (2 + y[:, 1, 1]), (y[:, 2, 2] - 2) / (y[:, 2, 2] + 2)
    assert max(abs((even + odd) / 2 - reflection(THZ)).max(), abs(even - odd).max() / 2) < 2e-3


def test_four_ports_of_the_solver_s_own_fit_back_with_and_without_noise():
    scene = (CASES / "bianisotropic.toml").read_text()
    Path("plane.toml").write_text(
        re.sub(r'kind = "line"\n(.*\n)position.*\n', r'kind = "plane"\n\1', scene))
    sheetwave("spectra", "plane.toml", "--set", "run.end=4 ps", "-o", "cell.s4p")
    lines = Path("cell.s4p").read_text().splitlines()
    rows = np.array(" ".join(x for x in lines if x[0] not in "!#").split(), float).reshape(-1, 33)
    f, truth = rows[:, 0], admittance(scene, rows[:, 0])
    terms = fit("cell.s4p").stdout
    assert terms.count("[[sheet.term]]") == 2
    assert abs(admittance(terms, f) - truth).max() < 1e-4 * abs(truth).max()
    rows[:, 1:] += np.random.default_rng(1).normal(0, 0.01 / np.sqrt(2), rows[:, 1:].shape)
    save("noisy.s4p", "\n".join(x for x in lines if x[0] in "!#"), rows, delimiter=" ")
    done = fit("noisy.s4p")
    assert abs(admittance(done.stdout, f) - truth).max() < 0.01 * abs(truth).max()
    assert "too noisy" in done.stderr


def save_traces(noise=0.0):
    """Through 400 µm of silicon, with all its echoes."""
    t = np.arange(2048) * 0.04e-12
    f = np.fft.rfftfreq(len(t), t[1])
    u = (t - 5e-12) / 0.15e-12
    trip = np.exp(-4j * np.pi * f * 3.42 * 400e-6 / C) * 2.42 / 4.42
    for name, y in (("bare.dat", 0), ("sample.dat", drude(f))):
        field = np.fft.irfft(np.fft.rfft(-u * np.exp(0.5 - u**2 / 2)) * 2 / (4.42 + y)
                             / (1 - trip * (2.42 - y) / (4.42 + y)))
        field += np.random.default_rng(len(name)).normal(0, noise, len(t))
        save(name, "# Time [ps]\tSignal [a.u.]", t[:1000] * 1e12, field[:1000], delimiter="\t")


@pytest.mark.parametrize("noise, limit", [(0, 1e-3), (3e-4, 0.02)])
def test_two_traces_give_the_film_without_the_substrate_s_echoes(noise, limit):
    save_traces(noise)
    done = fit("sample.dat", "--reference", "bare.dat", "--index-after", "3.42")
    assert error(done.stdout, THZ, drude(THZ)) < limit
    assert "echo, which comes 9.1" in done.stderr
    swapped = fit("bare.dat", "--reference", "sample.dat", "--index-after", "3.42", code=2)
    assert "active" in swapped.stderr


def test_a_reference_through_air_is_refused():
    save_traces()
    t, field = np.loadtxt("bare.dat").T
    save("air.dat", "t (ps),E", t - 3.2, field)
    done = fit("sample.dat", "--reference", "air.dat", "--index-after", "3.42", code=2)
    assert re.search(r"3\.\d+ ps apart.*\[\[layer]]", done.stderr)


@pytest.mark.parametrize("index", [1, 1.5])
def test_the_ringing_of_water_vapour_is_no_echo(index):
    t = np.arange(2048) * 0.04e-12
    f = np.fft.rfftfreq(len(t), t[1])
    u = (t - 5e-12) / 0.15e-12
    vapour = sum(lorentz(f, line, 0.05e12, 1.5) for line in (0.75e12, 1.1e12, 1.16e12, 1.7e12))
    pulse = np.fft.rfft(-u * np.exp(0.5 - u**2 / 2)) * np.exp(-vapour)
    for name, y in (("bare.dat", 0), ("sample.dat", drude(f))):
        save(name, "t (ps),E", t * 1e12, np.fft.irfft(pulse / (1 + index + y)))
    done = fit("sample.dat", "--reference", "bare.dat", "--index-after", index)
    assert "taken whole" in done.stderr and error(done.stdout, THZ, drude(THZ)) < 1e-3


def test_bad_data_is_told_its_fault():
    def told(y, *options, code=0):
        save("data.csv", "f (THz),Re Y (S),Im Y (S)", THZ / 1e12, y.real / ETA, y.imag / ETA)
        return fit("data.csv", *options, code=code).stderr
    clean = drude(THZ) + lorentz(THZ)
    assert "warning" not in told(clean)
    assert "is active" in told(clean - lorentz(THZ, 2.6e12, 0.2e12, 0.5))
    assert "not causal" in told(clean.real + 0j, code=2)
    assert "not causal" in told(clean, "--time-sign", "minus", code=2)
    assert "too noisy" in told(clean + np.random.default_rng(2).normal(0, 0.1, len(THZ)))
    assert "More terms would help" in told(clean + lorentz(THZ, 2.5e12, peak=0.5),
                                           "--max-terms", "2")
    assert "--angle has no use" in told(clean, "--angle", "5deg")
    assert "runs from 200 GHz to 3 THz" in told(clean, "--band", "400nm:800nm", code=2)
    save("nk.csv", "wl,n,k", [0.5, 0.6, 0.7], [2, 2, 2], [0, 0, 0])
    assert "--thickness" in fit("nk.csv", code=2).stderr
    assert "with its unit" in fit("nk.csv", "--thickness", "0.34", code=2).stderr
    assert "too thick" in fit("nk.csv", "--thickness", "20nm").stderr
    assert "too thick" in fit("nk.csv", "--thickness", "1um", code=2).stderr
    assert "sheetwave fit nk.csv" in sheetwave("run", "nk.csv", code=2).stderr
    assert "or the data" in fit("nk.csv", "--thickness", "1nm", "-o", "nk.csv", code=2).stderr


def test_a_plain_film_is_resistive_and_a_scene_knows_the_band():
    save("film.txt", "", THZ, 0 * THZ + 188.4, 0 * THZ)
    assert "--columns" in fit("film.txt", code=2).stderr
    terms = fit("film.txt", "--columns", "f (Hz),R (ohm),X (ohm)", "-o", "fit.svg").stdout
    assert float(re.search(r'resistance = "(\S+) ohm"', terms)[1]) == pytest.approx(188.4, 1e-6)
    assert "sigma.re.fit" in labels("fit.svg")
    Path("fitted.toml").write_text(terms + FILM[FILM.index("[source]"):])
    assert "outside the fitted band, 200 GHz to 3 THz" in sheetwave("run", "fitted.toml").stderr


def test_the_help_s_examples_work():
    save_traces()
    Path("film.yml").write_text("DATA:\n- type: formula 5\n  range: 0.5 1\n  coefficients: 2\n")
    delay = line(50, 0 * THZ), line(ETA, 2 * np.pi * THZ / C * 5e-3)
    abcd = chain(*delay, (1, 0, drude(THZ) / ETA, 1), *delay)
    save_network("cell.s2p", "# Hz S RI R 50", THZ, scattering(abcd, 50, 50))
    examples = re.findall(r"^  sheetwave (fit .*)$", sheetwave("fit", "--help").stdout, re.M)
    assert len(examples) == 3
    for example in examples:
        assert "warning" not in sheetwave(*shlex.split(example)).stderr


def test_the_manual_goes_from_a_measurement_to_a_waveform():
    manual = (CASES.parents[1] / "docs" / "fitting.md").read_text()
    blocks = re.findall(r"```(\w+)\n(.*?)```", manual, re.S)
    Path("film.csv").write_text(next(text for kind, text in blocks if kind == "csv"))
    Path("rest.toml").write_text(next(text for kind, text in blocks if kind == "toml"))
    for command in "".join(text for kind, text in blocks[:4] if kind == "sh").splitlines():
        words = shlex.split(command)
        if words[0] == "cat":
            Path(words[-1]).write_text("".join(Path(name).read_text() for name in words[1:-2]))
        else:
            assert "warning" not in sheetwave(*words[1:]).stderr
    peak = max(table(Path("pulse.csv").read_text())["through.Ez (V/m)"])
    assert f"peaks at {peak:.2f} V/m" in manual
