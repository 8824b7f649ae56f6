"""What the commands return. Values are in SI, and time goes as exp(+iωt)."""
from __future__ import annotations

import os
import re
import tomllib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native, _plots
from ._messages import Diagnostic, warn
from ._table import Floats, Table
from .scene import Scene

Report: TypeAlias = dict[str, Any]
ByProbe: TypeAlias = dict[str, dict[str, Floats]]


def by_probe(columns: Sequence[tuple[str, str]], table: Table) -> ByProbe:
    probes: ByProbe = {}
    for (probe, component), column in zip(columns, table.columns[1:]):
        probes.setdefault(probe, {})[component] = column.values
    return probes


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """Columns under the names that the command line's CSV gives them."""

    table: Table
    warnings: tuple[Diagnostic, ...]
    error_estimate: float  #: on the scale of the tolerance, so 1e-4 is −80 dB

    @property
    def columns(self) -> dict[str, Floats]:
        """The abscissa comes first."""
        return {column.name: column.values for column in self.table.columns}

    @property
    def units(self) -> dict[str, str]:
        return {column.name: column.unit for column in self.table.columns}

    @property
    def notes(self) -> list[str]:
        return self.table.notes

    def __getitem__(self, name: str) -> NDArray[Any]:
        """A column, or the complex values of the pair NAME.re and NAME.im."""
        columns = self.columns
        if name in columns:
            return columns[name]
        if f"{name}.re" not in columns:
            raise KeyError(f"There is no column {name}. There are {', '.join(columns)}.")
        return columns[f"{name}.re"] + 1j * columns[f"{name}.im"]

    def __contains__(self, name: str) -> bool:
        return name in self.columns or f"{name}.re" in self.columns

    def __repr__(self) -> str:
        rows = len(self.table.columns[0].values)
        return (f"<{type(self).__name__}: {rows} rows of {', '.join(self.columns)}; "
                f"error about {self.error_estimate:.1e}>")

    def at(self, name: str, places: ArrayLike) -> NDArray[Any]:
        """A column at other times, frequencies or angles: linear between rows, NaN beyond."""
        return np.interp(np.asarray(places, float), self.table.columns[0].values, self[name],
                         np.nan, np.nan)

    def plot(self, *names: str) -> Any:
        """Plots the usual columns, or those named, and returns Matplotlib's figure."""
        if unknown := [name for name in names if name not in self.columns]:
            raise KeyError(f"There is no column {unknown[0]}. There are {', '.join(self.columns)}.")
        return _plots.draw_table(self.table, names)

    def to_xarray(self) -> Any:
        """An xarray.Dataset with a variable for each column."""
        abscissa = self.table.columns[0].name
        variables = {column.name: (abscissa, column.values, {"units": column.unit})
                     for column in self.table.columns}
        about = {"title": self.table.title, "notes": "\n".join(self.notes),
                 "error_estimate": self.error_estimate}
        return _plots.optional_module("xarray", "xarray").Dataset(variables, attrs=about)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the file that the command line would, by the ending of `path`."""
        text = self._file_text(Path(path).suffix.lower())
        Path(path).write_text(text, encoding="utf-8", newline="")

    def _file_text(self, suffix: str) -> str:
        if suffix not in (".csv", ".svg"):
            raise ValueError(f'This result cannot be saved as "{suffix}". Use .csv or .svg.')
        return (_native.csv if suffix == ".csv" else _native.svg)(self.table)

    def _repr_svg_(self) -> str:
        return _native.svg(self.table)


@dataclass(frozen=True, eq=False, repr=False)
class TimeSeries(Result):
    """Columns over the times of a run."""

    @property
    def times(self) -> Floats:
        return self.table.columns[0].values


@dataclass(frozen=True, eq=False, repr=False)
class Waveforms(TimeSeries):
    """The fields at the probes, as `probes["transmitted"]["Ez"]`."""

    probes: ByProbe
    boundary_error: Floats  #: over the peak incident field
    report: Report  #: with the keys of the command line's --report


@dataclass(frozen=True, eq=False, repr=False)
class Verification(TimeSeries):
    """Each column's distance from the exact solution over time, in dB."""

    exact: ByProbe
    column_errors: dict[str, float]  #: the largest of each, on the scale of the tolerance
    report: Report

    @property
    def error(self) -> float:
        return max(self.column_errors.values())


@dataclass(frozen=True, eq=False, repr=False)
class Spectra(Result):
    """Columns over frequency: `spectra["t_co"]` is complex, and `spectra["A"]` real."""

    scene: Scene

    @property
    def frequencies(self) -> Floats:
        return self.table.columns[0].values

    def orders(self, side: Literal["R", "T"]) -> dict[int, Floats]:
        """The share of the power in each diffraction order, reflected or transmitted."""
        matches = (re.fullmatch(rf"{side}\[([-+]?\d+)\]", name) for name in self.columns)
        return {int(match[1]): self[match[0]] for match in matches if match}

    def to_network(self, ports: Literal[2, 4] = 2) -> Any:
        """A scikit-rf Network. It marches the scene again, from each side."""
        skrf = _plots.optional_module("skrf", "scikit-rf")
        found = self._scattering_parameters(ports)
        frequency = skrf.Frequency.from_f(found["frequencies"], unit="hz")
        return skrf.Network(frequency=frequency, name=self.scene.title or None,
                            s=found["matrices"].reshape(-1, 4, 4)[:, :ports, :ports],
                            z0=np.tile(found["impedances"][:ports], (len(frequency), 1)))

    def _scattering_parameters(self, ports: int) -> dict[str, Any]:
        if ports not in (2, 4):
            raise ValueError("ports must be 2, or 4 for both polarisations.")
        found = _native.scattering_parameters(self.scene._native, ports)
        warn(found["warnings"])
        return found

    def _file_text(self, suffix: str) -> str:
        if suffix in (".s2p", ".s4p"):
            return str(self._scattering_parameters(int(suffix[2]))["touchstone"])
        return super()._file_text(suffix)


@dataclass(frozen=True, eq=False, repr=False)
class Pattern(Result):
    """The far field in J/(m·Hz·rad). The columns have the same in dB, against degrees."""

    frequency: float
    angles: Floats  #: rad, from +x towards +y
    total: Floats
    scattered: Floats
    incident: Floats


@dataclass(frozen=True, eq=False, repr=False)
class Fit(Result):
    """Terms that are causal and passive. The columns hold the data beside the fit, and
    `error_estimate` is the largest difference over the data's peak."""

    toml: str
    summary: list[str]  #: how the data was taken, and how good the fit is
    band: tuple[float, float]  #: Hz
    rms_error: float
    tolerance_met: bool

    @property
    def terms(self) -> list[dict[str, Any]]:
        """For a Sheet."""
        return list(tomllib.loads(self.toml)["sheet"]["term"])

    def _file_text(self, suffix: str) -> str:
        return self.toml if suffix == ".toml" else super()._file_text(suffix)


@dataclass(frozen=True, eq=False, repr=False)
class Snapshots:
    """Ez and Hz, each as [time, y, x], at the centres of the cells."""

    times: Floats
    x: Floats
    y: Floats
    Ez: NDArray[np.float32]
    Hz: NDArray[np.float32]
    warnings: tuple[Diagnostic, ...]
    error_estimate: float  #: over a picture's peak; the report's is that of the probes
    report: Report

    def __repr__(self) -> str:
        return f"<Snapshots: {len(self.times)} of {len(self.x)} by {len(self.y)} cells>"

    def _maps(self) -> dict[tuple[str, str], NDArray[np.float32]]:
        return {("Ez", "V/m"): self.Ez, ("Hz", "A/m"): self.Hz}

    def plot(self) -> Any:
        """Shows each component that is not zero, and returns Matplotlib's figure."""
        lit = {name: values for name, values in self._maps().items() if values.any()}
        return _plots.draw_maps(self.times, self.x, self.y, lit or self._maps())

    def to_xarray(self) -> Any:
        return _plots.optional_module("xarray", "xarray").Dataset(
            {name: (("t", "y", "x"), values, {"units": unit})
             for (name, unit), values in self._maps().items()},
            {"t": ("t", self.times, {"units": "s"}), "y": ("y", self.y, {"units": "m"}),
             "x": ("x", self.x, {"units": "m"})})
