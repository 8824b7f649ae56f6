"""Usage: tidy.py FILE...   Runs clang-tidy on the project's C and C++, whichever preset builds it.

Most of clang-tidy's time goes into library headers. So a plug-in keeps the checks out of them, and
units with like flags are pasted into one file, which parses them once. Pasting, unlike #include,
keeps alive the checks that look only at the main file. A unit with a finding is checked again by
itself, and that verdict counts.
"""

import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from tempfile import NamedTemporaryFile

ROOT = Path(__file__).resolve().parent.parent
PRESETS = ("native", "wasm", "cortex-m4")  # a unit is checked as the first of these builds it
PLUGIN_SOURCE = ROOT / "toolchains" / "tidy_scope.cpp"
PLUGIN_FLAGS = ("-std=c++20", "-isystem/usr/lib/llvm-19/include")
PLUGIN = ROOT / "build" / "tidy_scope.so"
DIAGNOSTIC = re.compile(r"^(/.+?):(\d+)(:\d+: (?:fatal )?error: .*\n(?: .*\n)*)", re.MULTILINE)


@dataclass(frozen=True)
class Batch:
    flags: tuple[str, ...]
    units: tuple[Path, ...]


def output_of(*command: str) -> tuple[bool, str]:
    result = subprocess.run(
        command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
        text=True, check=False)
    return result.returncode == 0, result.stdout


@cache
def target_flags(compiler: str, *machine: str) -> list[str]:
    """What Clang needs to see a unit as a cross compiler does."""
    if "arm-none-eabi" in compiler:
        target, skipped = ["--target=arm-none-eabi"], r"/gcc/[^/]+/[^/]+/include(-fixed)?$"
    elif Path(compiler).name in ("emcc", "em++"):
        target, skipped = ["--target=wasm32-unknown-emscripten", "-DEMSCRIPTEN"], r"/lib/clang/"
    else:
        return []
    language = "c++" if compiler.endswith("++") else "c"
    _, search = output_of(compiler, *machine, "-x", language, "-fsyntax-only", "-v", "-")
    folders = re.findall(r"^ (/\S+)$", search.partition("<...> search starts")[2], re.MULTILINE)
    # The compiler's own headers (intrinsics, stddef.h) give way to Clang's.
    return [*target, "-nostdlibinc",
            *(f"-isystem{folder}" for folder in folders if not re.search(skipped, folder))]


def clang_flags(command: str) -> tuple[str, ...]:
    compiler, *words = shlex.split(command.replace("-isystem ", "-isystem"))
    words = [word for word in words[:words.index("-o")] if not word.startswith("-mstringop")]
    machine = [word for word in words if word.startswith("-m")]
    kept = [word for word in words if not re.match(r"-W|-O|--specs|-s[A-Z]|-DNDEBUG", word)]
    return (*kept, *target_flags(compiler, *machine), "-w")


def members(file: Path) -> list[Path]:
    """The sources that CMake's unity file includes, or else the file itself."""
    if file.parent.name != "Unity":
        return [file.resolve()]
    return [Path(name).resolve() for name in re.findall('#include "(.+)"', file.read_text())]


def compiled_units() -> dict[Path, tuple[str, ...]]:
    units: dict[Path, tuple[str, ...]] = {PLUGIN_SOURCE: PLUGIN_FLAGS}
    for preset in PRESETS:
        for entry in json.loads((ROOT / "build" / preset / "compile_commands.json").read_text()):
            for unit in members(Path(entry["file"])):
                if unit not in units and not unit.is_relative_to(ROOT / "build"):
                    units[unit] = clang_flags(entry["command"])
    return units


def gathered(units: dict[Path, tuple[str, ...]]) -> list[Batch]:
    """Joins the units whose flags differ only in include paths and in the project's own macros."""
    groups: dict[tuple[str, ...], list[Path]] = {}
    for unit, flags in units.items():
        kept = (flag for flag in flags if not re.match("-I|-isystem|-D(SHEETWAVE|IMGUI)_", flag))
        groups.setdefault((*tidy_command(unit, ""), *kept), []).append(unit)
    return [Batch(tuple(dict.fromkeys(flag for unit in group for flag in units[unit])),
                  tuple(group)) for group in groups.values()]


def pasted(unit: Path) -> str:
    def located(include: re.Match[str]) -> str:
        neighbour = unit.parent / include[1]
        return f'#include "{neighbour}"' if neighbour.exists() else include[0]

    # The directive makes readability-duplicate-include forget the units before this one.
    text = re.sub(r'^#include "(.+?)"', located, unit.read_text(), flags=re.MULTILINE)
    return f"#define SHEETWAVE_NEXT_UNIT\n{text}\n"


def findings(batch: Batch, *tool: str) -> dict[Path, str]:
    """What `tool` says of each unit or header when the batch is pasted together as FILE."""
    texts = [pasted(unit) for unit in batch.units]
    origins = [(unit, line) for unit, text in zip(batch.units, texts)
               for line in range(text.count("\n"))]
    with NamedTemporaryFile("w", suffix=batch.units[0].suffix, dir=ROOT / "build") as file:
        file.write("".join(texts))
        file.flush()
        passed, output = output_of(*(word.replace("FILE", file.name) for word in tool),
                                   *batch.flags)
    found: dict[Path, str] = {}
    for match in DIAGNOSTIC.finditer(output):
        path, line = Path(match[1]), int(match[2])
        if match[1] == file.name:
            path, line = origins[line - 1]
        found[path] = f"{found.get(path, '')}{path}:{line}{match[3]}"
    return found if found or passed else dict.fromkeys(batch.units, output)


def without_clashes(batch: Batch) -> list[Batch]:
    """Splits a batch until no two of its units define the same private name."""
    if len(batch.units) == 1:
        return [batch]
    clashing = set(findings(batch, "clang-19", "-fsyntax-only", "-ferror-limit=0", "FILE"))
    if not clashing:
        return [batch]
    if not clashing < set(batch.units):
        clashing = set(batch.units[1::2])
    parts = (set(batch.units) - clashing, clashing)
    return [piece for part in parts
            for piece in without_clashes(Batch(batch.flags, tuple(sorted(part))))]


def build_plugin() -> None:
    if not PLUGIN.exists() or PLUGIN.stat().st_mtime < PLUGIN_SOURCE.stat().st_mtime:
        subprocess.run(["clang++-19", *PLUGIN_FLAGS, "-shared", "-fPIC", PLUGIN_SOURCE,
                        "-o", PLUGIN], check=True)


def tidy_command(unit: Path, file: str) -> list[str]:
    config = next(path for folder in unit.parents if (path := folder / ".clang-tidy").exists())
    return ["clang-tidy-19", "--quiet", f"--load={PLUGIN}", f"--config-file={config}", file, "--"]


def check(batch: Batch) -> list[str]:
    found = dict.fromkeys(batch.units, "")
    if len(batch.units) > 1:
        found = findings(batch, *tidy_command(batch.units[0], "FILE"))
    for unit in found.keys() & batch.units:
        passed, output = output_of(*tidy_command(unit, str(unit)), *batch.flags)
        found[unit] = "" if passed else output
    return [report for report in found.values() if report]


def main(arguments: list[str]) -> int:
    files = {Path(argument).resolve() for argument in arguments if Path(argument).exists()}
    compiled = compiled_units()
    wanted = {file for file in files if file.suffix in (".c", ".cpp")}
    # A header is checked through the units that name it.
    headers = [file.name for file in files - wanted]
    wanted |= {unit for unit in compiled if any(name in unit.read_text() for name in headers)}
    strays = sorted(wanted - compiled.keys())
    for unit in strays:
        print(f"{unit}: no preset compiles this file, so it cannot be checked")

    build_plugin()
    whole = gathered({unit: compiled[unit] for unit in sorted(wanted & compiled.keys())})
    with ThreadPoolExecutor(int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", 1))) as pool:
        batches = [batch for parts in pool.map(without_clashes, whole) for batch in parts]
        batches.sort(key=lambda batch: -sum(unit.stat().st_size for unit in batch.units))
        reports = {report for found in pool.map(check, batches) for report in found}
    print(*sorted(reports), sep="\n")
    print(f"clang-tidy checked {len(wanted) - len(strays)} units in {len(batches)} batches")
    return int(bool(strays or reports))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
