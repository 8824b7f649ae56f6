"""The core's includes point one way, and its march knows nothing of problems."""
import re
from pathlib import Path

CORE = Path(__file__).resolve().parents[2] / "lib" / "core"
BELOW_SCHEMES = {"base", "march", "model"}
MAY_INCLUDE = {
    "include": set(),
    "base": set(),
    "march": {"base"},
    "model": {"base"},
    "smooth": BELOW_SCHEMES,
    "filament": BELOW_SCHEMES,
    "map": BELOW_SCHEMES,
    "solver": BELOW_SCHEMES | {"smooth", "filament", "map"},
}


def sources(folder):
    return [path for path in (CORE / folder).rglob("*") if path.is_file()]


def test_these_are_all_the_folders():
    assert {path.name for path in CORE.iterdir() if path.is_dir()} == set(MAY_INCLUDE)


def test_includes_point_one_way():
    for folder, allowed in MAY_INCLUDE.items():
        for path in sources(folder):
            named = set(re.findall(r'#include "([^/"]*)', path.read_text()))
            assert named <= allowed | {folder, "sheetwave"}, path


def test_the_march_never_sees_a_problem_or_a_plan():
    for path in sources("march"):
        assert not re.search(r"\b(Problem|Plan|Context)\b", path.read_text()), path
