"""Runs the baked images under QEMU, each linked for a part of its size."""
import io
import re

import numpy as np
import pytest

from baked_host import host_program
from cases import ROOT, error_db, run
from images import KIB, PRESETS, costs, emulate, symbols

# The case, the error to reach in dB, and the part's RAM and flash.
IMAGES = {
    "baked": ("graphene", -80, 64 * KIB, 512 * KIB),
    "baked_plane_wave": ("faraday-oblique", -80, 4 * KIB, 16 * KIB),
    "baked_modulated": ("modulated", -80, 8 * KIB, 64 * KIB),
    "baked_graded": ("graded", -40, 1024 * KIB, 1024 * KIB),
}
PRINTING = 3 * KIB  # of flash, with the start-up code


def baked_file(image, suffix):
    return next((ROOT / "build" / "cortex-m4").glob(f"*/firmware/{image}{suffix}"))


def promised(image, figure):
    return float(re.search(figure, baked_file(image, ".h").read_text())[1])


@pytest.mark.parametrize("preset", PRESETS)
@pytest.mark.parametrize("image", IMAGES)
def test_an_image_reaches_its_reference_on_its_part(image, preset, capsys):
    case, limit, ram, flash = IMAGES[image]
    error, cost = error_db(case, emulate(image, preset).stdout), costs(image, preset)
    with capsys.disabled():
        print(f"\n{preset} {image}: {error:.1f} dB, {cost}")
    assert error <= limit
    assert cost["ram"] + cost["stack_bytes"] <= ram
    assert cost["flash"] <= flash


@pytest.mark.parametrize("image", IMAGES)
def test_the_printed_figures_hold(image):
    cost = costs(image)
    assert cost["ram"] <= promised(image, r"(\d+) of state") + 128  # the board has variables too
    assert cost["stack_bytes"] <= promised(image, r"(\d+) of stack")
    assert cost["flash"] - PRINTING <= promised(image, r"flash: (\d+)") <= cost["flash"] + 2 * KIB
    error = error_db(IMAGES[image][0], emulate(image).stdout)
    assert error == pytest.approx(promised(image, r"error: (\S+)"), abs=3)


@pytest.mark.parametrize("image", ["baked", "baked_plane_wave"])
def test_the_first_sample_comes_soon_from_little_code(image):
    assert costs(image)["first_sample_after_ns"] <= 100_000
    assert costs(image)["flash"] - promised(image, r"(\d+) of tables") <= 24 * KIB


@pytest.mark.parametrize("image", IMAGES)
def test_only_the_march_is_linked(image):
    names = symbols(image)
    assert "sheetwave_plain::" in names
    assert not re.findall(r"sheetwave::|alloc|sbrk", names)


@pytest.mark.parametrize("image", IMAGES)
def test_the_desktop_marches_the_same_tables_to_the_same_samples(image, tmp_path):
    host = host_program(baked_file(image, ".c"), tmp_path)
    here, there = (np.loadtxt(io.StringIO(done.stdout), delimiter=",", skiprows=1)
                   for done in (run(host), emulate(image)))
    # The device fuses its multiplications and additions, which rounds differently.
    assert (abs(here - there).max(axis=0) <= 1e-4 * abs(here).max(axis=0)).all()
