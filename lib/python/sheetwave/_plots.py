"""Pictures, by Matplotlib."""
from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from importlib import import_module
from typing import Any

import numpy as np

from . import _native
from ._table import Column, Table

PREFIXES = dict(zip(range(-18, 16, 3), [*"afpnµm", "", *"kMGTP"]))
SCALED_UNITS = ("s", "Hz", "m", "V/m", "A/m", "J/m", "J/m^2")
POLAR_RANGE_DB = 50
MOST_STRIPS = 500


def optional_module(name: str, package: str) -> Any:
    try:
        return import_module(name)
    except ImportError as error:
        raise ImportError(f"This needs {package}: pip install {package}") from error


def pyplot() -> Any:
    return optional_module("matplotlib.pyplot", "matplotlib")


def literal(text: str) -> str:
    """Matplotlib takes $…$ for a formula, and hides a label that starts with _."""
    return (" " if text.startswith("_") else "") + text.replace("$", r"\$")


def scale_of(values: Any, unit: str) -> tuple[float, str]:
    """A factor to divide by, and the unit with its prefix."""
    peak = float(np.nanmax(np.abs(values), initial=0))
    if unit not in SCALED_UNITS or not 0 < peak < math.inf:
        return 1, unit
    power = min(max(3 * math.floor(math.log10(peak * 3) / 3), -18), 15)
    return 10.0 ** power, PREFIXES[power] + unit


def label(name: str, unit: str) -> str:
    return literal(f"{name} ({unit})" if unit else name)


def draw_table(table: Table, names: Sequence[str]) -> Any:
    abscissa, *rest = table.columns
    panels: dict[tuple[str, str], list[Column]] = {}
    for column in rest:
        if column.name in names if names else column.panel:
            panels.setdefault((column.panel or column.name, column.unit), []).append(column)
    figure, grid = pyplot().subplots(
        len(panels), sharex=True, squeeze=False, layout="constrained",
        figsize=(7, 5 if table.polar else 1.6 + 1.9 * len(panels)),
        subplot_kw={"projection": "polar"} if table.polar else None)
    step, abscissa_unit = scale_of(abscissa.values, abscissa.unit)
    places = np.radians(abscissa.values) if table.polar else abscissa.values / step
    for axes, ((name, unit), columns) in zip(grid[:, 0], panels.items()):
        factor, unit = scale_of([column.values for column in columns], unit)
        for column in columns:
            values = np.maximum(column.values, -POLAR_RANGE_DB) if table.polar else column.values
            axes.plot(places, values / factor, marker="o" if len(places) == 1 else "",
                      label=literal(column.name))
        axes.set_ylabel(label(name, unit), labelpad=28 if table.polar else 4)
        axes.legend(loc="upper left", bbox_to_anchor=(1.02, 1), frameon=False)
        axes.grid(True, alpha=0.3)
    if not table.polar:
        grid[-1, 0].set_xlabel(label(abscissa.name, abscissa_unit))
    figure.suptitle(literal(table.title))
    return figure


def draw_maps(times: Any, x: Any, y: Any, maps: Mapping[tuple[str, str], Any]) -> Any:
    """A row for each (component, unit), and a column for each time."""
    figure, grid = pyplot().subplots(
        len(maps), len(times), sharex=True, sharey=True, squeeze=False, layout="constrained",
        figsize=(1.5 + 3.2 * len(times), 3.4 * len(maps)))
    length, length_unit = scale_of(np.concatenate([x, y]), "m")
    step, time_unit = scale_of(times, "s")
    for row, ((name, unit), pictures) in zip(grid, maps.items()):
        # A line source's own spot would leave the rest blank.
        limit = np.quantile(np.abs(pictures), 0.999) or 1
        for axes, time, picture in zip(row, times, pictures):
            mesh = axes.pcolormesh(x / length, y / length, picture, cmap="RdBu_r", vmin=-limit,
                                   vmax=limit, rasterized=True)
            axes.set(aspect="equal", title=f"{time / step:.4g} {time_unit}",
                     xlabel=label("x", length_unit))
        row[0].set_ylabel(label("y", length_unit))
        figure.colorbar(mesh, ax=row, label=label(name, unit), shrink=0.8)
    return figure


class Sketch:
    """Draws the tables of a scene as Scene.to_dict() gives them."""

    def __init__(self, axes: Any, region: Sequence[float]) -> None:
        self.axes = axes
        self.factor, unit = scale_of(region, "m")
        self.left, self.right, self.bottom, self.top = (edge / self.factor for edge in region)
        axes.set(xlim=(self.left, self.right), ylim=(self.bottom, self.top), aspect="equal",
                 xlabel=label("x", unit), ylabel=label("y", unit))

    def length(self, text: str) -> float:
        if text == "unbounded":
            return math.inf
        return _native.quantity(text, _native.Dimension.length, "") / self.factor

    def medium(self, low: float, high: float, name: str, colour: str = "lightsteelblue") -> None:
        low, high = max(low, self.left), min(high, self.right)
        if low < high:
            self.axes.axvspan(low, high, facecolor=colour, edgecolor="white", alpha=0.7)
        if high - low > (self.right - self.left) / 25:
            self.axes.text((low + high) / 2, 0.02, name, rotation=90, ha="center", size="small",
                           transform=self.axes.get_xaxis_transform())

    def layer(self, layer: Mapping[str, Any]) -> None:
        low, high = map(self.length, layer["x"])
        low = -low if low == math.inf else low
        if layer.get("conductivity") == "unbounded":
            self.medium(low, high, "perfect conductor", "darkgrey")
        elif "term" in layer:
            self.medium(low, high, "dispersive", "burlywood")
        else:
            self.medium(low, high, f"n = {layer['index']}" if "index" in layer
                        else f"ε = {layer.get('permittivity', 1):.4g}")

    def sheet(self, sheet: Mapping[str, Any]) -> None:
        if "index_before" in sheet:
            self.medium(-math.inf, 0, f"n = {sheet['index_before']}")
        if "index_after" in sheet:
            self.medium(0, math.inf, f"n = {sheet['index_after']}")
        x, center = (self.length(sheet.get(key, "0")) for key in ("x", "center"))
        width, period = (self.length(sheet.get(key, "unbounded")) for key in ("width", "period"))
        span = self.top - self.bottom
        if width == math.inf or span / period > MOST_STRIPS:
            middles, width = np.array([self.bottom + span / 2]), span
        elif period == math.inf:
            middles = np.array([center])
        else:
            middles = np.arange(self.bottom - (self.bottom - center) % period, self.top + period,
                                period)
        if "term" in sheet:
            self.axes.vlines(np.full_like(middles, x), middles - width / 2, middles + width / 2,
                             color="black", linewidth=2.5)

    def mark(self, position: Sequence[str], name: str, style: str) -> None:
        x, y = map(self.length, position)
        self.axes.plot(x, y, style)
        self.axes.annotate(literal(name), (x, y), (-4 if x < 0 else 4, 6), size="small",
                           textcoords="offset points", ha="right" if x < 0 else "left")

    def source(self, source: Mapping[str, Any]) -> None:
        if source["kind"] == "line":
            self.mark(source["position"], "line", "C3*")
            return
        angle = _native.quantity(source.get("angle", "0"), _native.Dimension.angle, "")
        reach = min(self.right - self.left, self.top - self.bottom) / 2
        direction = reach * np.array([math.cos(angle), math.sin(angle)])
        aim = np.array([0, self.length(source.get("offset", "0"))])
        self.axes.annotate(source["kind"], aim - 0.35 * direction, aim - 0.8 * direction,
                           color="C3", ha="center", va="center", annotation_clip=False,
                           arrowprops={"arrowstyle": "->", "color": "C3"})


def draw_scene(scene: Mapping[str, Any], region: Sequence[float], axes: Any) -> Any:
    def tables(key: str) -> list[Any]:
        found = scene.get(key, [])
        return found if isinstance(found, list) else [found]

    if axes is None:
        _, axes = pyplot().subplots(layout="constrained")
    sketch = Sketch(axes, region)
    for key, draw in (("layer", sketch.layer), ("sheet", sketch.sheet), ("source", sketch.source)):
        for table in tables(key):
            draw(table)
    for probe in tables("probe"):
        sketch.mark(probe["position"], probe["name"], "C0o")
    axes.set_title(literal(scene.get("title", "")))
    return axes.figure
