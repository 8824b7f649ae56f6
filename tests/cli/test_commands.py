"""What each command prints and writes, and how it ends."""
import contextlib
import json
import os
import pty
import re
import shlex
import subprocess
from pathlib import Path

import numpy as np
import pytest

from program import CASES, FILM, PROGRAM, labels, sets, sheetwave, table

DIVERGING = sets("solver.scheme=filament", "solver.formulation=published", "solver.filaments=21",
                 "solver.points=85", "solver.spacing=1.08 um", "solver.standoff=7.6 um",
                 "solver.time_step=3 fs")
# Hundreds of millions of ticks, which no machine marches before the progress bar is due.
LONG = ("modulated",
        *sets("run.end=200 ps", "run.sample_interval=1 fs", "solver.time_step=0.001 fs"))


def report(path="report.json"):
    return json.loads(Path(path).read_text(), parse_constant=pytest.fail)


def test_run_matches_the_reference_and_reports():
    done = sheetwave("run", "graphene", "--report", "report.json")
    got, expected = table(done.stdout), table((CASES / "graphene.csv").read_text())
    assert list(got) == list(expected)
    for name in ("t (s)", "reflected.Ez (V/m)", "transmitted.Ez (V/m)"):
        assert abs(got[name] - expected[name]).max() < 1e-4 * abs(expected[name]).max()
    facts = report()
    assert (facts["status"], facts["scheme"], facts["tolerance_met"]) == ("ok", "smooth", True)
    assert facts["error_estimate_db"] <= -80 and facts["boundary_error_db"] < -25
    assert 0 < facts["stable_steps"] <= facts["steps"]
    assert min(facts[key] for key in ("points", "time_step_s", "memory_bytes", "seconds")) > 0
    assert "estimated error" in done.stderr and "\r" not in done.stderr


def test_standard_input_overrides_and_the_order_of_columns():
    done = sheetwave("run", "--set", "source.amplitude=4", "-", "-q", input=FILM)
    got = table(done.stdout)
    assert list(got) == ["t (s)", "out.Hy (A/m)", "out.Ez (V/m)"]
    assert got["out.Ez (V/m)"].max() == pytest.approx(2, rel=2e-3)
    assert done.stderr == ""


def test_numbers_do_not_depend_on_the_locale():
    german = {**os.environ, "LC_ALL": "de_DE.UTF-8"}
    text = sheetwave("run", "film.toml", env=german).stdout
    assert all(re.fullmatch(r"-?\d\.\d{10}e[-+]\d+", cell) for cell in text.split()[-1].split(","))


def test_every_example_in_the_help_works():
    Path("my.toml").write_text(FILM)
    examples = re.findall(r"^  sheetwave (.*?)(?: > .*)?$", sheetwave("--help").stdout, re.M)
    assert len(examples) >= 8
    for example in examples:
        words = shlex.split(example)
        assert example in sheetwave(words[0], "--help").stdout
        if words[0] != "fit":  # test_fit.py has the data for those
            sheetwave(*words)


def test_the_manual_s_scene_pulse_file_and_overrides_work():
    manual = (CASES.parents[1] / "docs" / "scenes.md").read_text()
    pulses = (CASES.parents[1] / "docs" / "pulse-files.md").read_text()
    for language, path, page in (("toml", "my.toml", manual), ("csv", "trace.csv", pulses)):
        Path(path).write_text(re.search(f"```{language}\n(.*?)```", page, re.S)[1])
    assert table(sheetwave("spectra", "my.toml").stdout)["rotation (deg)"][0] == pytest.approx(
        -5.9, abs=0.1)
    sheetwave("plan", "my.toml", *sets("source.pulse.shape=sampled", "source.pulse.file=trace.csv"))
    overrides = re.findall(r'^\| `"?([\w.]+=.*?)"?` \|', manual, re.M)
    assert len(overrides) >= 5
    mine = Path("my.toml").read_text()
    term = 'model = "graphene"\nfermi_energy = "0.3 eV"\nscattering_time = "0.1 ps"\n'
    Path("stack.toml").write_text(mine[mine.index("[source]"):] + "".join(
        f'\n[[sheet]]\nx = "{x} nm"\n[[sheet.term]]\n{term}' for x in (0, 50)))
    for override in overrides:
        stacked = re.match(r"sheet\.\d|layer", override)
        sheetwave("plan", "stack.toml" if stacked else "graphene", "--set", override)


def test_an_option_is_not_taken_for_a_file_name():
    assert "value is missing before -q" in sheetwave("run", "film.toml", "-o", "-q", code=2).stderr
    assert os.listdir() == ["film.toml"]


def test_plan_numbers_the_layers_and_sheets():
    text = sheetwave("plan", CASES / "salisbury.toml").stdout
    assert re.search(r"^layer 1 +from 6 mm to unbounded, a perfect conductor$", text, re.M)
    assert re.search(r"^sheet 0 +at 0 m, 1 term$", text, re.M)


def test_version():
    assert re.fullmatch(r"sheetwave \d+\.\d+\.\d+\n", sheetwave("--version").stdout)


def test_every_listed_scene_prints_and_plans():
    names = re.findall(r"^  (\S+) +\S", sheetwave("scenes").stdout, re.M)
    assert "graphene" in names
    for name in names:
        assert "time step" in sheetwave("plan", "-", input=sheetwave("scenes", name).stdout).stdout


def test_plan_gives_the_bytes_that_a_run_on_its_grid_uses():
    planned = json.loads(sheetwave("plan", "film.toml", "--report", "-").stdout)
    sheetwave("run", "film.toml", "--report", "report.json")
    assert planned["points"] == 1 and planned["memory_bytes"] == report()["memory_bytes"]


def test_verify_prints_the_peak_of_the_error_that_it_writes():
    done = sheetwave("verify", "graphene", "--set", "solver.tolerance=1e-2", "-o", "error.csv",
                     "--exact", "exact.csv")
    printed = {name: float(level) for name, level in re.findall(r"(\S+): +(\S+) dB", done.stdout)}
    errors = table(Path("error.csv").read_text())
    assert printed.pop("worst") == max(printed.values()) < -40
    assert len(printed) == 4
    for name, level in printed.items():
        assert errors[f"{name} (dB)"].max() == pytest.approx(level, abs=0.06)
    exact = table(Path("exact.csv").read_text())["reflected.Ez (V/m)"]
    expected = table((CASES / "graphene.csv").read_text())["reflected.Ez (V/m)"]
    assert abs(exact - expected).max() < 1e-6 * abs(expected).max()


def test_verify_keeps_standard_output_for_a_result_sent_there():
    done = sheetwave("verify", "film.toml", "-o", "-")
    assert "out.Ez (dB)" in table(done.stdout) and "worst" in done.stderr


@pytest.mark.parametrize("words, code, said", [
    ("", 2, "command"),
    ("rnu graphene", 2, "run, verify"),
    ("run", 2, "SCENE"),
    ("run graphene --ouput x", 2, "--ouput"),
    ("run graphen", 2, "did you mean graphene"),
    ("scenes graphen", 2, "did you mean graphene"),
    ("run missing.toml", 1, "missing.toml: No such file"),
    ("run .", 1, "Is a directory"),
    ("run /dev/zero", 2, "/dev/zero"),
    ("run graphene --set run.end=750s", 2, "run.end"),
    ("run graphene --set sheet.term.0.bais=3T", 2, "bias"),
    ("run graphene -o x.s2p", 2, "only as .csv or .svg"),
    ("run graphene --report x.csv", 2, "only as .json"),
    ("verify graded --set run.end=100ps", 2, "would take minutes"),
    ("verify modulated", 2, "modulated sheet"),
    ("spectra graphene -o x.s2p", 2, "one plane wave"),
    ("spectra film.toml --set run.end=9us --set run.sample_interval=1us", 2, "slip of units"),
    ("far-field film.toml", 2, "no far-field pattern"),
    ("far-field strip --frequency 3", 2, "--frequency"),
    ("far-field strip --frequency 3THz", 2, "next to nothing"),
    ("snapshot graphene -o x.npy --time 1ns", 2, "outside the run"),
    ("snapshot graphene -o x.npy --time 0fs --cells 0", 2, "--cells"),
    ("snapshot graphene -o x.npy --time 0fs --field reflected", 2, "scattered"),
])
def test_refusals_name_their_cause_and_write_nothing(words, code, said):
    assert said in sheetwave(*words.split(), code=code).stderr
    assert os.listdir() == ["film.toml"]


def test_bad_input_gets_its_file_line_and_key():
    Path("bad.toml").write_text(FILM.replace('"1 ps"', '"1 mm"'))
    assert "bad.toml:11: source.pulse.width" in sheetwave("run", "bad.toml", code=2).stderr


def test_a_diverged_run_says_what_to_change_and_keeps_what_was_good():
    done = sheetwave("run", "graphene", *DIVERGING, "--report", "report.json",
                     "--boundary-error", "boundary.csv", code=3)
    assert "diverged" in done.stderr and "smooth" in done.stderr and "T_max" in done.stderr
    assert report()["status"] == "diverged" and not report()["tolerance_met"]
    samples = len(table(done.stdout)["t (s)"])
    boundary = table(Path("boundary.csv").read_text())["boundary_error (dB)"]
    assert 0 < samples < len(boundary) and abs(samples - report()["stable_steps"]) <= 1
    assert boundary[:samples].max() <= -25 < boundary[:samples + 2].max()


def test_true_gain_is_told_from_divergence():
    pumped = sets("sheet.term.0.resonance.frequency=460 THz", "sheet.term.0.resonance.depth=0.2",
                  "run.sample_interval=1 fs")
    assert "still growing" in sheetwave("run", "modulated", *pumped).stderr
    done = sheetwave("run", "modulated", *pumped, "--set", "run.end=20 ps",
                     "--report", "report.json", code=3)
    assert report()["status"] == "runaway_gain" and "diverged" not in done.stderr
    assert np.isfinite(table(done.stdout)["transmitted.Hz (A/m)"]).all()


def test_a_tight_memory_cap_warns_and_goes_on():
    done = sheetwave("run", "graphene", "-q", *sets("run.end=3 ps", "solver.memory=700 KiB"),
                     "--report", "report.json")
    assert "ends that absorb" in done.stderr and "tolerance" in done.stderr
    assert not report()["tolerance_met"] and len(report()["warnings"]) == 2


def test_a_terminal_gets_a_progress_bar():
    ours, theirs = pty.openpty()
    with subprocess.Popen([PROGRAM, "run", *LONG, "-o", "x.csv"], stderr=theirs) as run:
        os.close(theirs)
        shown = b""
        with contextlib.suppress(OSError):
            while not re.search(rb"\] +\d+%", shown):
                shown += os.read(ours, 200)
        run.terminate()
    os.close(ours)
    assert re.search(rb"\rmarching \[[#.]{30}\] +\d+%", shown)


def test_names_stay_text():
    name, title = '=1+1,"x"; <b>&', '</title><script>\\ \t"é'
    scene = FILM.replace('"out"', json.dumps(name)).replace('"A film"', json.dumps(title))
    done = sheetwave("run", "-", "-o", "-", "-o", "x.svg", "--report", "report.json", input=scene)
    assert list(table(done.stdout))[2] == f"'{name}.Ez (V/m)"
    assert report()["title"] == title
    assert {title.replace("\t", " "), f"{name}.Ez", "t (ps)", "Hy (mA/m)"} <= set(labels("x.svg"))


def test_spectra_as_csv_plot_and_touchstone():
    sheetwave("spectra", "faraday-oblique", *"-o x.csv -o x.svg -o x.s2p -o x.s4p".split())
    text = Path("x.csv").read_text()
    assert "exp(+i*omega*t)" in text and "exp(+i*omega*t)" in Path("x.s2p").read_text()
    assert {"f (THz)", "Faraday effect (°)", "T_cross"} <= set(labels("x.svg"))
    spectra = table(text)
    two = np.loadtxt("x.s2p", comments=["!", "#"])
    data = re.split(r"\[Network Data\]|\[End\]", Path("x.s4p").read_text())[1]
    four = np.array(data.split(), float).reshape(-1, 33)
    matrices = four[:, 1:].copy().view(complex).reshape(-1, 4, 4)
    assert np.array_equal(two[:, 0], spectra["f (Hz)"])
    assert np.array_equal(two[:, 1:].copy().view(complex), matrices[:, [0, 1, 0, 1], [0, 0, 1, 1]])
    for port, name in enumerate(("R_co", "T_co", "R_cross", "T_cross")):
        assert abs(matrices[:, port, 0]) ** 2 == pytest.approx(spectra[name], abs=1e-9)


def test_spectra_warn_if_the_sheet_still_rings():
    assert sheetwave("spectra", "faraday-oblique").stderr == ""
    assert "rang down" in sheetwave("spectra", "faraday-oblique", "--set", "run.end=0.7 ps").stderr


def test_the_energy_of_the_half_absorber():
    last = {name.split()[0]: column[-1]
            for name, column in table(sheetwave("energy", "film.toml").stdout).items()}
    arriving = np.e * np.sqrt(np.pi) / 2 * 1e-12 / 376.730313668
    shares = [last[name] / arriving
              for name in ("taken", "radiated_back", "radiated_forward", "absorbed_or_stored")]
    assert shares == pytest.approx([1, 0.25, 0.25, 0.5], abs=1e-4)


def test_far_field_as_csv_and_plot():
    done = sheetwave("far-field", "strip", "-o", "-", "-o", "x.svg", *sets("solver.tolerance=1e-2"))
    pattern = table(done.stdout)
    ahead = np.argmin(abs(pattern["angle (deg)"]))
    assert pattern["total (dB)"][ahead] < pattern["incident (dB)"][ahead] - 3
    assert "main lobe" in done.stderr and {"total", "90°", "−10 dB"} <= set(labels("x.svg"))


def test_snapshots_load_in_numpy_with_the_stated_axes():
    view = sets('view.x=["-2 mm", "2 mm"]', 'view.y=["0 mm", "1 mm"]', "source.angle=30 deg")
    sheetwave("snapshot", "film.toml", *view, "--field", "incident", "--cells", 40,
              "--time", "2 ps", "--time=-1 ps", "-o", "x.npy")
    fields = np.load("x.npy")
    assert fields.shape == (2, 2, 10, 40) and not fields[:, 1].any()
    x, y = np.meshgrid((np.arange(40) - 19.5) * 1e-4, (np.arange(10) + 0.5) * 1e-4)
    for picture, time in zip(fields[:, 0], (2, -1)):
        lag = time - (x * np.sqrt(0.75) + y / 2) / 299792458e-12
        assert abs(picture + lag * np.exp((1 - lag**2) / 2)).max() < 0.02
