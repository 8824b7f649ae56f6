"""Prints the tables of docs/performance.md and docs/accuracy.md, and draws a plot into build/bench.

Usage: ./run bench [PART...], where the parts are the keys of PARTS; by default, all.
"""
import os
import resource
import subprocess
import sys
import warnings
from pathlib import Path

os.environ["OMP_NUM_THREADS"] = "1"  # before NumPy and Meep start their pools
sys.path.append(str(Path(__file__).resolve().parents[1] / "support"))

from cases import ROOT, error_db  # noqa: E402
from measuring import (PLOTS, PROGRAMS, Row, best_of, combined, db, digits, measure,  # noqa: E402
                       ms, process_seconds, reported, scene, stored, table, us)

PAPER = ("graphene", "phosphorus-y", "phosphorus-z", "lorentz-matched", "lorentz-mismatched")
OTHER_CASES = ("bianisotropic", "faraday-oblique", "graded", "modulated", "strip", "strip-te")
LAYERED = ("substrate", "slab", "salisbury", "three-sheets")
MATERIALS = ("interband", "nonlocal")
PATTERNED = ("ribbon-grating", "wire-grid", "nanoribbon", "strip-pair", "gradient", "travelling")
STORED = (*PAPER, *OTHER_CASES, *LAYERED, *MATERIALS, *PATTERNED)
PRECISIONS = ("double", "float")
MIB = 2**20


def against_meep() -> None:
    # Meep is loaded only here, since it takes seconds and changes how the processor rounds.
    with warnings.catch_warnings(action="ignore"):
        import versus_meep

    versus_meep.on_phosphorus()
    versus_meep.in_a_minute()


def cases() -> None:
    rows = []
    for name in PAPER:
        run = scene(name)
        rows.append((f"`{name}`", int(run["points"]), int(run["steps"]), digits(run["bytes"] / MIB),
                     ms(run["seconds"]), ms(scene(name, target="WebAssembly")["seconds"])))
    table("The paper's cases",
          ("Scene", "Points", "Steps", "MiB", "Native, ms", "WebAssembly, ms"), rows)


def processes() -> None:
    def row(label: str, name: str, *overrides: str) -> tuple[object, ...]:
        _, run = reported(name, *overrides)
        repeats = min(max(round(1 / run["seconds"]), 1), 30)
        return (label, run["points"], f"{run['steps']:,}", digits(run["memory_bytes"] / MIB),
                ms(process_seconds(name, *overrides, repeats=repeats)))

    columns = ("Points", "Steps", "MiB", "Process, ms")
    table("The stored cases", ("Case", *columns),
          [row(f"`{name}`", stored(name)) for name in STORED])
    table("Graphene against its duration", ("`run.end`", *columns),
          [row(end, "graphene", f"run.end={end}") for end in ("0.75 ps", "7.5 ps", "75 ps")])


def accuracy() -> None:
    def errors(name: str, *overrides: str) -> str:
        csv, run = reported(stored(name), *overrides)
        return f"{db(error_db(name, csv))} ({db(run['error_estimate_db'])})"

    table("Error in dB, and in brackets its estimate",
          ("Case", "Default", "`precision = \"float\"`", "`tolerance = 1e-5`"),
          [(f"`{name}`", errors(name), errors(name, "solver.precision=float"),
            errors(name, "solver.tolerance=1e-5")) for name in STORED])


def long_run() -> None:
    """Comes first, since the system keeps one peak of memory for all of our children."""
    longer = "run.end=8850 fs"
    seconds = process_seconds("graphene", longer, repeats=2)
    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024
    table("Graphene for ten times its duration", ("Error, dB", "Process, s", "Peak memory, MiB"),
          [(db(scene("graphene", longer)["error_db"]), digits(seconds), digits(peak / MIB))])


def step_table(title: str, key: str, label: str, runs: dict[str, list[Row]]) -> None:
    def column(target: str, precision: str) -> list[Row]:
        return [row for row in runs[target]
                if key in row and PRECISIONS[int(row["float"])] == precision]

    def cells(double: Row, single: Row, wasm_double: Row, wasm_single: Row) -> list[str]:
        ratios = (wasm["step_seconds"] / native["step_seconds"]
                  for wasm, native in ((wasm_double, double), (wasm_single, single)))
        return [f"{int(double[key]):,}",
                " / ".join(us(run["step_seconds"]) for run in (double, single)),
                " / ".join(us(run["step_seconds"]) for run in (wasm_double, wasm_single)),
                " / ".join(f"{ratio:.1f}" for ratio in ratios),
                ms(double["set_up_seconds"]), ms(wasm_double["set_up_seconds"]),
                " / ".join(digits(run["bytes"] / MIB) for run in (double, single)),
                " / ".join(digits(run["bytes"] / MIB) for run in (wasm_double, wasm_single))]

    columns = [column(target, precision) for target in PROGRAMS for precision in PRECISIONS]
    table(title, (label, "Native, µs", "Wasm, µs", "Ratio", "Native set-up, ms", "Wasm set-up, ms",
                  "Native, MiB", "Wasm, MiB"), [cells(*row) for row in zip(*columns)])


def steps() -> None:
    step_table("A step against the points of a strip", "points", "Points", best_of(3, "points"))
    durations = best_of(3, "durations")
    step_table("Against the duration, on an infinite sheet", "sheet_steps", "Steps", durations)
    step_table("Against the duration, on a strip of 64 points", "strip_steps", "Steps", durations)
    step_table("As the fields die away, on a strip of 32 points", "step", "Step",
               best_of(1, "aging"))


def field_map() -> None:
    native, wasm = (measure("map", target=target) for target in PROGRAMS)
    table("A sample and a field map", ("Cells", "Native, ms", "WebAssembly, ms", "Map's MiB"),
          [(f"{int(ours['cells'])}²", ms(ours["frame_seconds"]), ms(theirs["frame_seconds"]),
            digits(ours["bytes"] / MIB)) for ours, theirs in zip(native, wasm)])


def history_loop() -> None:
    def best(vector_bytes: int, target: str = "native") -> list[Row]:
        return combined((measure("loop", str(vector_bytes), target=target) for _ in range(2)), max)

    def share(run: Row, rate: str = "rate") -> str:
        return f"{run[rate] / min(run['arithmetic_limit'], run['memory_limit']):.0%}"

    table("The history loop, in 10⁹ multiply-adds a second and as shares of its limit",
          ("Points", "MiB", "Loop", "Arithmetic limit", "Memory limit", "Currents", "A pulse",
           "Radau blocks", "AVX2", "Wasm", "Wasm, spectra"),
          [(f"{int(run['points']):,}, {PRECISIONS[int(run['float'])]}", digits(run["bytes"] / MIB),
            *(digits(run[key] / 1e9) for key in ("rate", "arithmetic_limit", "memory_limit")),
            share(run), share(run, "pulse_rate"), share(run, "block_rate"), share(avx2),
            share(wasm), share(wasm, "transformed_rate"))
           for run, avx2, wasm in zip(best(64), best(32), best(16, "WebAssembly"))])


def page() -> None:
    print("\n### The page\n", flush=True)
    subprocess.run(["node", ROOT / "tests/bench/page.mjs"], check=True)


PARTS = {"long": long_run, "accuracy": accuracy, "meep": against_meep, "cases": cases,
         "processes": processes, "steps": steps, "map": field_map, "loop": history_loop,
         "page": page}

if __name__ == "__main__":
    if unknown := set(sys.argv[1:]) - set(PARTS):
        sys.exit(f"There is no part {unknown.pop()!r}. Choose from: {' '.join(PARTS)}")
    PLOTS.mkdir(exist_ok=True)
    for name, part in PARTS.items():
        if name in sys.argv[1:] or len(sys.argv) == 1:
            part()
