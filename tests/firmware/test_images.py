"""Runs the Cortex-M images under QEMU, and holds them to their budgets."""
import re

import pytest

from cases import error_db
from images import KIB, PRESETS, costs, emulate, symbols

# For each image that prints a CSV: its case, the error to reach in dB, and its RAM in bytes.
BUDGETS = {
    "firmware": ("graphene", -90, 320 * KIB),
    "filament": ("graphene", -20, 256 * KIB),
    "plane_wave": ("faraday-oblique", -80, 4 * KIB),
}
IMAGES = (*BUDGETS, "stream")


@pytest.mark.parametrize("preset", PRESETS)
def test_the_means_of_measuring(preset):
    instructions, stack, *numbers = emulate("yardstick", preset).stdout.split()
    assert int(instructions) == pytest.approx(1_000_000, abs=100)
    assert 5000 <= int(stack) <= 5200
    assert numbers == [f"{number:.8e}" for number in
                       (0, 1, -1.5e-13, 9.9999999996, 123456.789, 2.5e-300, -7e100)]


@pytest.mark.parametrize("preset", PRESETS)
@pytest.mark.parametrize("image", BUDGETS)
def test_an_image_reaches_its_reference_within_its_budget(image, preset, capsys):
    case, limit, ram = BUDGETS[image]
    error, cost = error_db(case, emulate(image, preset).stdout), costs(image, preset)
    with capsys.disabled():
        print(f"\n{preset} {image}: {error:.1f} dB, {cost}")
    assert error <= limit
    assert cost["ram"] <= ram
    assert cost["flash"] <= 128 * KIB
    assert cost["stack_bytes"] <= 8 * KIB


def test_the_filament_image_has_the_papers_size():
    assert costs("filament")["points"] == 85
    assert costs("filament")["steps"] >= 300


@pytest.mark.parametrize("preset", PRESETS)
def test_a_c_program_streams_within_the_budget(preset):
    assert emulate("stream", preset).stdout == "halved\n"
    assert costs("stream", preset)["ram"] <= 4 * KIB
    assert costs("stream", preset)["flash"] <= 128 * KIB


@pytest.mark.parametrize("preset", PRESETS)
@pytest.mark.parametrize("image", IMAGES)
def test_no_allocator_is_linked(image, preset):
    names = symbols(image, preset)
    assert "sheetwave::" in names
    assert not re.findall(r"^_*(?:\w*alloc|free|sbrk|memalign)(?:_r)?$|^operator (?:new|delete)",
                          names, re.MULTILINE)


@pytest.mark.parametrize("image", IMAGES)
def test_a_program_links_only_the_scheme_scope_and_precision_that_it_uses(image):
    # A stage's table of virtual functions survives any inlining.
    stages = set(re.findall(r"vtable for sheetwave::detail::(\S*(?:March|Feedback|Stage)<\w+>)",
                            symbols(image)))
    assert stages == {"firmware": {"ExcitationStage<float>"},
                      "filament": {"filament::March<float>", "filament::PlaneMarch<float>"},
                      }.get(image, {"Feedback<float>"})
