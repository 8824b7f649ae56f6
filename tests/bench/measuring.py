"""How the benchmarks run the programs, and how they print figures."""
import json
import subprocess
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from cases import ROOT

PLOTS = ROOT / "build/bench"
COMMAND_LINE = ROOT / "build/native/bin/sheetwave"
# V8 does not optimise a function while it runs, and some timing loops are entered only once.
PROGRAMS = {"native": [ROOT / "build/native/bin/measure"],
            "WebAssembly": ["node", "--no-liftoff", ROOT / "build/wasm/bin/measure.cjs"]}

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
