"""The benchmark's plot."""
from pathlib import Path

import matplotlib
from matplotlib.figure import Figure

COLOURS = ("#666666", "#d55e00", "#0072b2")


def error_against_time(path: Path, series: dict[str, list[tuple[float, float]]]) -> None:
    """Each series is a list of (seconds, error in dB)."""
    figure = Figure(figsize=(6.4, 3.8), layout="constrained")
    axes = figure.subplots()
    for (label, points), colour, marker in zip(series.items(), COLOURS, "s^o"):
        milliseconds = [1e3 * seconds for seconds, _ in points]
        axes.semilogx(milliseconds, [error for _, error in points], marker, color=colour,
                      markersize=5, label=label)
    axes.set(xlabel="Time (ms)", ylabel="Error (dB)", title="phosphorus-y, on one thread")
    axes.xaxis.set_major_formatter("{x:g}")
    axes.grid(color="#e5e5e5")
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(loc="lower right", framealpha=1)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "sheetwave"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})
