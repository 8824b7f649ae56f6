"""sheetwave bake: the C that it writes is compiled and run here, against independent results."""
import re
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest

from baked_host import INCLUDES, host_program
from cases import ROOT, error_db, run
from program import CASES, FILM, sets, sheetwave, table


def bake(scene, *words, name="sample"):
    printed = sheetwave("bake", scene, "-o", f"{name}.c", *words).stdout
    return {key: float(value) for key, value in re.findall(r"(\w+): (\S+)", printed)}


def marched(folder, fed=(), name=None, file="sample.c"):
    return subprocess.run([host_program(Path(file), folder, name)], text=True, check=True,
                          input="\n".join(map(str, fed)), capture_output=True).stdout


@pytest.mark.parametrize("case", ["substrate", "lorentz-matched", "three-sheets", "wire-grid",
                                  "strip", "modulated", "travelling"])
def test_baked_tables_reach_the_reference_with_the_printed_error(case, folder):
    printed = bake(CASES / f"{case}.toml")["error"]
    error = error_db(case, marched(folder))
    assert error <= -80
    assert error == pytest.approx(printed, abs=6)


def test_a_beam_is_seen_before_it_arrives(folder):
    scene = ("lorentz-matched", *sets("probe.0.field=total"))
    bake(*scene)
    found, wanted = table(marched(folder)), table(sheetwave("run", *scene).stdout)
    for name, values in wanted.items():
        assert abs(found[name] - values).max() <= 1e-4 * abs(values).max()


def test_a_steady_wave_goes_on_past_its_samples(folder):
    figures = bake("film.toml", *sets("source.pulse.shape=continuous", "run.end=2 ns",
                                      "source.pulse.carrier=170 GHz"))
    found = table(marched(folder))
    late = found["t (s)"][-500:] - 0.1e-3 / 299792458
    assert found["out.Ez (V/m)"][-500:] == pytest.approx(np.cos(2 * np.pi * 170e9 * late) / 2,
                                                         abs=1e-4)
    assert figures["flash"] < 48 * 1024


def test_a_stream_runs_far_beyond_the_scenes_end(folder):
    bake("film.toml", "--stream")
    times = -7e-12 + 1e-13 * np.arange(50_000)
    found = table(marched(folder, np.sin(2 * np.pi * 200e9 * times)))
    assert len(found["t (s)"]) == len(times)
    late = found["t (s)"][100:] - 0.1e-3 / 299792458
    assert found["out.Ez (V/m)"][100:] == pytest.approx(np.sin(2 * np.pi * 200e9 * late) / 2,
                                                        abs=1e-4)


def test_caps_are_kept_and_more_room_buys_accuracy(folder):
    errors = []
    for flash in (11_800, 12_600, 30_000):
        figures = bake("graphene", "--flash", flash, "--ram", "3KiB")
        assert figures["flash"] <= flash and figures["RAM"] <= 3072
        errors.append(error_db("graphene", marched(folder)))
        assert errors[-1] == pytest.approx(figures["error"], abs=6)
    assert errors[0] > errors[1] > errors[2]
    assert errors[2] < -105


def test_a_missed_tolerance_is_said():
    assert "does not meet the tolerance" in sheetwave("bake", "graphene", "--flash", "11800",
                                                      "-o", "sample.c").stderr
    assert not sheetwave("bake", "graphene", "-o", "sample.c").stderr


def test_the_sizes_in_a_refusal_are_enough():
    refusal = sheetwave("bake", "graphene", "--ram", "1KiB", "-o", "sample.c", code=2).stderr
    assert not Path("sample.c").exists() and not Path("sample.h").exists()
    ram, flash = re.findall(r"(\d+) bytes", refusal)
    assert bake("graphene", "--ram", ram, "--flash", flash)["RAM"] <= int(ram)


def test_a_users_text_stays_text(folder):
    title = '*/ \\\\\\n#error out \\" ??/ @numbers@ é \\\\'
    (folder / "odd.toml").write_text(FILM.replace("A film", title))
    bake("odd.toml", name="3 odd-name.v2")
    assert marched(folder, name="baked_3_odd_name_v2", file="3 odd-name.v2.c").startswith(
        "t (s),out.Hy (A/m),out.Ez (V/m)\n")


@pytest.mark.parametrize("name", ["sheetwave", "sheetwave_baked", "tables", "int"])
def test_no_name_clashes_with_the_runtimes(name):
    bake("film.toml", name=name)
    run("cc", "-fsyntax-only", *INCLUDES, f"{name}.c")


@pytest.mark.parametrize("header, macro", [("core/include/sheetwave/version.h", "VERSION_MINOR"),
                                           ("baked/include/sheetwave/baked.h", "BAKED_FORMAT")])
def test_tables_of_another_version_do_not_compile(header, macro, folder):
    bake("film.toml")
    run("cc", "-fsyntax-only", *INCLUDES, "sample.c")
    (folder / "sheetwave").mkdir()
    changed = Path(shutil.copy(ROOT / "lib" / header, folder / "sheetwave"))
    if "baked" in header:
        shutil.copy(ROOT / "lib/core/include/sheetwave/version.h", folder / "sheetwave")
    changed.write_text(re.sub(rf"(#define SHEETWAVE_{macro}) \d+", r"\1 99", changed.read_text()))
    done = subprocess.run(["cc", "-fsyntax-only", "-I.", *INCLUDES, "sample.c"], text=True,
                          capture_output=True, check=False)
    assert done.returncode != 0 and "Bake the scene again" in done.stderr


@pytest.mark.parametrize("words, cause", [
    (["-o", "sample.cpp"], "ends in .c"),
    (["-o", 'a"b.c'], "ASCII letters"),
    (["-o", "a.c", "--ram", "0"], "above zero"),
    (["-o", "a.c", "--flash", "lots"], "--flash"),
    (["-o", "a.c", "--bandwidth", "1THz"], "Only a stream"),
    (["-o", "a.c", "--stream", "--bandwidth", "9THz"], "two samples"),
    (["-o", "a.c", "--stream", "--bandwidth", "1Hz"], "10,000"),
    (["-o", "a.c", *sets("solver.scheme=filament")], "smooth scheme")])
def test_a_bad_request_is_refused_and_writes_nothing(words, cause, folder):
    assert cause in sheetwave("bake", "film.toml", *words, code=2).stderr
    assert [path.name for path in folder.iterdir()] == ["film.toml"]
