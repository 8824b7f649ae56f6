"""Sheetwave against Meep. Each side gets the loosest setting that reaches the error."""
import io
import subprocess
from collections.abc import Sequence

import meep_peer
import numpy as np
import plots
from measuring import (COMMAND_LINE, PLOTS, command_for, db, ms, process_seconds, scene, stored,
                       table)

Columns = dict[str, meep_peer.Floats]

TOLERANCES = ("1e-1", "3e-2", "1e-2", "3e-3", "1e-3", "3e-4", "1e-4", "1e-5", "1e-6")
MINUTE = 60


def columns_of(csv: str) -> Columns:
    names = csv.partition("\n")[0].split(",")
    return dict(zip(names, np.loadtxt(io.StringIO(csv), delimiter=",", skiprows=1).T))


def exact_solution(name: str, overrides: Sequence[str] = ()) -> Columns:
    command = [COMMAND_LINE, "verify", *command_for(name, overrides)[2:], "--exact", "-"]
    return columns_of(subprocess.check_output(command, text=True, stderr=subprocess.DEVNULL))


def our_error(name: str, overrides: Sequence[str], exact: Columns) -> float:
    """Of the worst of all columns."""
    found = columns_of(subprocess.check_output([*command_for(name, overrides), "-q"], text=True))
    return max(float(20 * np.log10(abs(found[key] - values).max() / abs(values).max() + 1e-15))
               for key, values in exact.items())


def on_phosphorus() -> None:
    case, exact = meep_peer.phosphorus(), exact_solution("phosphorus-y")
    peer = [meep_peer.run(case, resolution, exact) for resolution in range(8, 62, 2)]
    smooth = {f"solver.tolerance={value}": scene("phosphorus-y", f"solver.tolerance={value}")
              for value in TOLERANCES}
    filament = [scene("phosphorus-y", "solver.scheme=filament", f"solver.spacing={spacing} um")
                for spacing in (12, 9, 7, 5.5, 4.5)]
    rows = []
    for level in (-57, -80):
        luckiest = next(run for run in peer if round(run.error_db) <= level)
        theirs = meep_peer.run(case, luckiest.resolution, exact, repeats=3)
        setting, ours = next(item for item in smooth.items() if item[1]["error_db"] <= level)
        started = process_seconds("phosphorus-y", setting)
        rows.append((f"{db(theirs.error_db)} dB at {theirs.resolution} cells", ms(theirs.seconds),
                     f"{db(ours['error_db'])} dB at `{setting.removeprefix('solver.')}`",
                     ms(ours["seconds"]), f"{theirs.seconds / ours['seconds']:,.0f}×",
                     ms(started), f"{theirs.seconds / started:,.0f}×"))
    table("Against Meep on `phosphorus-y`",
          ("Meep", "ms", "Sheetwave", "ms", "Faster", "With process start, ms", "Faster"), rows)
    plots.error_against_time(PLOTS / "error-against-time.svg", {
        "Meep (FDTD), stepping only": [(run.seconds, run.error_db) for run in peer],
        "Filament scheme": [(run["seconds"], run["error_db"]) for run in filament],
        "Smooth scheme": [(run["seconds"], run["error_db"]) for run in smooth.values()]})


def best_in_a_minute(case: meep_peer.Case, unit: int, exact: Columns) -> meep_peer.Result:
    """Resolutions are multiples of `unit`, and Meep's time grows as their cube."""
    runs = [meep_peer.run(case, unit, exact)]
    while True:
        last = runs[-1]
        growth = min((0.9 * MINUTE / last.seconds) ** (1 / 3), 2)
        resolution = int(last.resolution * growth) // unit * unit
        if resolution <= last.resolution:
            return min((run for run in runs if run.seconds <= MINUTE), key=lambda run: run.error_db)
        runs.append(meep_peer.run(case, resolution, exact))


def in_a_minute() -> None:
    def row(label: str, case: meep_peer.Case, unit: int, name: str, *given: str) -> list[str]:
        exact = exact_solution(name, given)
        theirs = best_in_a_minute(case, unit, exact)
        cells = [label, f"{db(theirs.error_db)} dB", f"{theirs.seconds:.0f}"]
        for tolerance in TOLERANCES:
            overrides = (*given, f"solver.tolerance={tolerance}")
            if (error := our_error(name, overrides, exact)) <= theirs.error_db:
                break
        seconds = process_seconds(name, *overrides, repeats=5)
        ratio = f"{theirs.seconds / seconds:,.0f}×"
        return [*cells, f"{db(error)} dB at `tolerance={tolerance}`", ms(seconds),
                ratio if theirs.error_db <= -40 else "Meep does not reach −40 dB"]

    table("Against the best that Meep reaches in a minute",
          ("Scene", "Meep", "s", "Sheetwave", "Process, ms", "Faster"),
          [row("`substrate`", meep_peer.substrate(), 12, stored("substrate")),
           row("`ribbon-grating` at 0°", meep_peer.ribbon_grating(), 120, stored("ribbon-grating"),
               "source.angle=0"),
           row("`phosphorus-y` to 200 ps", meep_peer.phosphorus(), 10, "phosphorus-y",
               "run.end=200 ps")])
