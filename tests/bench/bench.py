"""Prints the tables of docs/performance.md and docs/accuracy.md, and draws a plot into build/bench.

Usage: ./run bench [PART...], where the parts are the keys of PARTS; by default, all.
"""
import json
import os
import resource
import subprocess
import sys
import time
import warnings
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

os.environ["OMP_NUM_THREADS"] = "1"  # before NumPy and Meep start their pools
sys.path.append(str(Path(__file__).resolve().parents[1] / "support"))

import plots  # noqa: E402
from cases import ROOT, error_db  # noqa: E402

PLOTS = ROOT / "build/bench"
COMMAND_LINE = ROOT / "build/native/bin/sheetwave"
# V8 does not optimise a function while it runs, and some timing loops are entered only once.
PROGRAMS = {"native": [ROOT / "build/native/bin/measure"],
            "WebAssembly": ["node", "--no-liftoff", ROOT / "build/wasm/bin/measure.cjs"]}
PAPER = ("graphene", "phosphorus-y", "phosphorus-z", "lorentz-matched", "lorentz-mismatched")
OTHER_CASES = ("bianisotropic", "faraday-oblique", "graded", "modulated", "strip", "strip-te")
LAYERED = ("substrate", "slab", "salisbury", "three-sheets")
MATERIALS = ("interband", "nonlocal")
PATTERNED = ("ribbon-grating", "wire-grid", "nanoribbon", "strip-pair", "gradient", "travelling")
STORED = (*PAPER, *OTHER_CASES, *LAYERED, *MATERIALS, *PATTERNED)
PRECISIONS = ("double", "float")
MIB = 2**20

Row = dict[str, float]


def measure(*arguments: str, target: str = "native") -> list[Row]:
    output = subprocess.check_output([*PROGRAMS[target], *arguments], text=True)
    return [json.loads(line) for line in output.splitlines()]


def combined(runs: Iterable[list[Row]], pick: Callable[[Iterable[float]], float]) -> list[Row]:
    """One run, with each figure picked from those of several."""
    return [{key: pick(row[key] for row in rows) for key in rows[0]} for rows in zip(*runs)]


def best_of(rounds: int, *arguments: str) -> dict[str, list[Row]]:
    """Each time at its least. The targets take turns, so that a busy spell favours neither."""
    runs = [{target: measure(*arguments, target=target) for target in PROGRAMS}
            for _ in range(rounds)]
    return {target: combined((run[target] for run in runs), min) for target in PROGRAMS}


def scene(name: str, *overrides: str, target: str = "native") -> Row:
    return measure("scene", name, *overrides, target=target)[0]


def command_for(name: str, overrides: Sequence[str]) -> list[str | Path]:
    return [COMMAND_LINE, "run", name, *(f"--set={override}" for override in overrides)]


def process_seconds(name: str, *overrides: str, repeats: int = 30) -> float:
    """The command line from its start to its exit, at best."""
    seconds = []
    for _ in range(repeats):
        began = time.perf_counter()
        subprocess.run(command_for(name, overrides), check=True,
                       stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        seconds.append(time.perf_counter() - began)
    return min(seconds)


def stored(name: str) -> str:
    return str(ROOT / f"tests/cases/{name}.toml")


def reported(name: str, *overrides: str) -> tuple[str, Row]:
    """The CSV of a run of the command line, and the numbers in its report."""
    path = PLOTS / "report.json"
    csv = subprocess.check_output([*command_for(name, overrides), "--report", path],
                                  text=True, stderr=subprocess.DEVNULL)
    report = json.loads(path.read_text())
    return csv, {key: value for key, value in report.items() if isinstance(value, int | float)}


def table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    print(f"\n### {title}\n")
    for row in (header, ["---"] + ["--:"] * (len(header) - 1), *rows):
        print("| " + " | ".join(map(str, row)) + " |", flush=True)


def digits(value: float) -> str:
    """Three significant ones, with no exponent."""
    return f"{float(f'{value:.3g}'):,g}"


def ms(seconds: float) -> str:
    return digits(1e3 * seconds)


def us(seconds: float) -> str:
    return digits(1e6 * seconds)


def db(value: float) -> str:
    return f"{value:.1f}".replace("-", "−")


def against_meep() -> None:
    # Meep is loaded only here, since it takes seconds and changes how the processor rounds.
    with warnings.catch_warnings(action="ignore"):
        import meep_peer

    peer = [meep_peer.run(resolution) for resolution in range(8, 62, 2)]
    tolerances = ("3e-2", "1e-2", "3e-3", "1e-3", "3e-4", "1e-4", "1e-5", "1e-6")
    smooth = {f"solver.tolerance={value}": scene("phosphorus-y", f"solver.tolerance={value}")
              for value in tolerances}
    filament = [scene("phosphorus-y", "solver.scheme=filament", f"solver.spacing={spacing} um")
                for spacing in (12, 9, 7, 5.5, 4.5)]
    rows = []
    for level, setting in ((-57, "solver.tolerance=1e-2"), (-80, "solver.tolerance=1e-4")):
        luckiest = min((run for run in peer if round(run.error_db) <= level),
                       key=lambda run: run.resolution)
        theirs = meep_peer.run(luckiest.resolution, repeats=3)
        ours = scene("phosphorus-y", setting)
        assert ours["error_db"] <= level
        started = process_seconds("phosphorus-y", setting)
        rows.append((f"{db(theirs.error_db)} dB at {theirs.resolution} cells", ms(theirs.seconds),
                     f"{db(ours['error_db'])} dB at `{setting.removeprefix('solver.')}`",
                     ms(ours["seconds"]), f"{theirs.seconds / ours['seconds']:.0f}×",
                     ms(started), f"{theirs.seconds / started:.0f}×"))
    table("Against Meep", ("Meep", "ms", "Sheetwave", "ms", "Faster", "With process start, ms",
                           "Faster"), rows)
    plots.error_against_time(PLOTS / "error-against-time.svg", {
        "Meep (FDTD), stepping only": [(run.seconds, run.error_db) for run in peer],
        "Filament scheme": [(run["seconds"], run["error_db"]) for run in filament],
        "Smooth scheme": [(run["seconds"], run["error_db"]) for run in smooth.values()]})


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
          ("Points", "MiB", "Loop", "Arithmetic limit", "Memory limit", "Share", "AVX2", "Wasm",
           "Wasm, spectra"),
          [(f"{int(run['points']):,}, {PRECISIONS[int(run['float'])]}", digits(run["bytes"] / MIB),
            *(digits(run[key] / 1e9) for key in ("rate", "arithmetic_limit", "memory_limit")),
            share(run), share(avx2), share(wasm), share(wasm, "transformed_rate"))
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
