"""Prints the tables of docs/filament.md: filament_study.py [PROGRAM]

Every figure comes from the command line, by default build/native/bin/sheetwave.
"""
import json
import math
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Iterable, Sequence

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = sys.argv[1] if len(sys.argv) > 1 else str(ROOT / "build/native/bin/sheetwave")
DIVERGED = 3

# The paper's graphene pulse: its width τ in s, its length cτ in m, and its sampling interval Δt0.
WIDTH = 30e-15
LENGTH = 299792458 * WIDTH
NYQUIST = WIDTH / 3.864

Settings = dict[str, object]


@dataclass
class Run:
    scene: str
    settings: Settings

    def call(self, command: str, *options: str) -> str:
        overrides = [f"--set={key}={value}" for key, value in self.settings.items()]
        done = subprocess.run([PROGRAM, command, self.scene, *overrides, *options],
                              capture_output=True, text=True)
        if done.returncode not in (0, DIVERGED):
            sys.exit(done.stderr)
        return done.stdout

    def report(self) -> dict[str, Any]:
        with tempfile.NamedTemporaryFile(suffix=".json") as file:
            self.call("run", "--report", file.name)
            return dict(json.loads(Path(file.name).read_text()))

    def errors(self) -> dict[str, float]:
        """In dB against the exact solution, by column; up to T_max if the run diverges."""
        found = re.findall(r"(\S+): +(\S+) dB", self.call("verify"))
        return {column: float(level) for column, level in found}


def paper_grid(standoff: float, filaments: int = 21, points: int = 85, step: float = 0.39,
               span: float = 3.2, source: float = 1) -> Settings:
    """Lengths are in cτ, the span of the points in πcτ, and the step in Δt0."""
    return {"solver.filaments": filaments, "solver.points": points,
            "solver.spacing": span * math.pi * LENGTH / points,
            "solver.standoff": standoff * LENGTH, "solver.time_step": step * NYQUIST,
            "source.position": f"[{-source * LENGTH}, 0]"}


def lasting(steps: int, time_step: float) -> Settings:
    return {"run.end": -5 * WIDTH + steps * time_step, "run.sample_interval": time_step}


def decibels(level: float) -> str:
    return f"{level:.0f} dB".replace("-", "−")


def lifetime(report: dict[str, Any]) -> str:
    return ("> " if report["boundary_error_db"] <= -25 else "") + str(report["stable_steps"])


def outcome(run: Run) -> list[str]:
    report = run.report()
    if report["status"] != "ok":
        return [lifetime(report), "diverged", "", ""]
    errors = run.errors()
    return [lifetime(report), decibels(report["boundary_error_db"]),
            decibels(errors["reflected.Ez"]), decibels(errors["reflected.Hz"])]


def print_table(head: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    for row in (head, ["---"] * len(head), *rows):
        print("|", " | ".join(row), "|")
    print()


def print_cases() -> None:
    def row(case: str) -> list[str]:
        default = Run(case, {"solver.scheme": "filament"})
        runs = (Run(f"{case}-paper", {}), Run(f"{case}-paper", {"solver.formulation": "scattered"}),
                default)
        report = default.report()
        return [f"`{case}`", *(decibels(run.errors()["worst"]) for run in runs),
                str(report["filaments"]), str(report["steps"]),
                f"{report['memory_bytes'] / 2**20:.0f} MiB"]

    print_table(["Scene", "Paper's grid, published", "Paper's grid, scattered", "Default",
                 "Its filaments", "Its steps", "Its memory"],
                map(row, ("graphene", "phosphorus-y", "phosphorus-z", "lorentz-matched",
                          "lorentz-mismatched")))


def print_lifetimes() -> None:
    """The paper's Table I."""
    def row(source: float, standoff: float, span: float, paper: str) -> list[str]:
        grid = paper_grid(standoff, span=span, source=source) | lasting(1000, 0.39 * NYQUIST)
        return [f"{source:g} cτ", f"{standoff:.2f} cτ", paper,
                lifetime(Run("graphene-paper", grid).report())]

    print_table(["Source's distance", "Standoff", "T_max in the paper", "T_max here"],
                (row(1, 0.84, 3.2, "92"), row(1, 0.80, 3.2, "120"), row(1, 0.70, 3.2, "> 300"),
                 row(2, 0.84, 3.2, "94"), row(2, 0.80, 3.2, "126"), row(2, 0.70, 3.2, "> 300"),
                 row(0.2, 0.20, 2.6, "> 300")))


OUTCOME = ["T_max", "Boundary error", "Reflected Ez", "Reflected Hz"]


def print_resolutions() -> None:
    def rows() -> Iterable[list[str]]:
        for filaments, points, step in ((15, 63, 0.5), (21, 85, 0.39), (29, 117, 0.34)):
            pitch = 4 * 3.2 * math.pi / points
            for standoff in (0.76, 0.70, 1.125 * pitch):
                run = Run("graphene-paper", paper_grid(standoff, filaments, points, step))
                yield [f"{filaments}, {points}, {step} Δt0", f"{standoff:.2f} cτ",
                       f"{standoff / pitch:.2f}", *outcome(run)]

    print_table(["N, M, Δt", "Standoff", "In pitches", *OUTCOME], rows())


def print_spacings() -> None:
    print_table(["M × spacing", *OUTCOME],
                ([f"{span} πcτ", *outcome(Run("graphene-paper", paper_grid(0.70, span=span)))]
                 for span in (2.0, 2.8, 3.2, 4.4, 4.8)))


def print_proportions() -> None:
    pitch, steps = LENGTH / 3, (0.1, 0.15, 0.2, 0.25, 0.3, 0.4)

    def cell(standoff: float, step: float) -> str:
        time_step = step * pitch / LENGTH * WIDTH
        grid: Settings = {"solver.scheme": "filament", "solver.filaments": 61,
                          "solver.spacing": pitch / 4, "solver.standoff": standoff * pitch,
                          "solver.time_step": time_step}
        return lifetime(Run("graphene", grid | lasting(1000, time_step)).report())

    print_table(["Standoff", *(f"cΔt = {step}" for step in steps)],
                ([str(standoff), *(cell(standoff, step) for step in steps)]
                 for standoff in (0.8, 1.125, 1.4, 1.8)))


if __name__ == "__main__":
    print_cases()
    print_proportions()
    print_lifetimes()
    print_resolutions()
    print_spacings()
