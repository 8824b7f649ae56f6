"""The commands of the command line, as functions.

Each takes a scene in any of its forms, and `set`, a dict of overrides by dotted key. Other threads
run while it marches, and Ctrl-C stops it.
"""
from __future__ import annotations

import itertools
import json
import math
import operator
import os
from collections.abc import Iterable
from typing import Any, TypeAlias, TypeVar

import numpy as np

from . import _native
from ._messages import SceneError, refusal, warn
from ._native import Dimension
from .parts import Field, Quantity
from .results import (Fit, Pattern, Report, Snapshots, Spectra, TimeSeries, Verification,
                      Waveforms, by_probe)
from .scene import Overrides, Scene, SceneLike, as_scene, read_file

T = TypeVar("T")
DataFile: TypeAlias = str | os.PathLike[str]

MAX_CHOSEN = 10_000
MAX_CELLS = 4096
MAX_SNAPSHOT_VALUES = 5e8


def in_si(value: Quantity, dimension: Dimension, name: str) -> float:
    return _native.quantity(value, dimension, name) if isinstance(value, str) else float(value)


def several(given: Quantity | Iterable[Quantity], name: str) -> list[Quantity]:
    """One value serves as a list of one."""
    if isinstance(given, str) or not isinstance(given, Iterable):
        return [given]
    values = list(itertools.islice(given, MAX_CHOSEN + 1))
    if not 1 <= len(values) <= MAX_CHOSEN:
        raise refusal(f"Give from 1 to {MAX_CHOSEN} values.", name)
    return values


def hertz(value: Quantity | None, name: str) -> float:
    """Zero if none is given."""
    if value is None:
        return 0
    frequency = in_si(value, Dimension.frequency, name)
    if not 0 < frequency < math.inf:
        raise refusal("The frequency must be greater than zero, and finite.", name)
    return frequency


def read_and_warn(scene: SceneLike, set: Overrides | None) -> Scene:
    """The scene, whose warnings have been given."""
    scene = as_scene(scene, set)
    warn(scene.warnings)
    return scene


def assemble(kind: type[T], read: Scene, members: dict[str, Any], **more: Any) -> T:
    """A result from what the extension gives. After a breakdown, it is raised with the error."""
    warn(members["warnings"])
    members["warnings"] = read.warnings + members["warnings"]
    if "report" in members:
        members["report"] = json.loads(members["report"])
        members["report"]["warnings"] = [warning.text for warning in members["warnings"]]
    errors = members.pop("errors", None)
    result = kind(**{**members, **more})
    if errors:
        raise SceneError(errors, result)
    return result


def run(scene: SceneLike, set: Overrides | None = None) -> Waveforms:
    """The waveforms at the probes, refined to the scene's tolerance."""
    scene = read_and_warn(scene, set)
    members = _native.run(scene._native)
    return assemble(Waveforms, scene, members,
                    probes=by_probe(scene._native.probe_columns(), members["table"]))


def energy(scene: SceneLike, set: Overrides | None = None) -> TimeSeries:
    """The energy balance over time."""
    scene = read_and_warn(scene, set)
    return assemble(TimeSeries, scene, _native.energy(scene._native))


def verify(scene: SceneLike, set: Overrides | None = None) -> Verification:
    """A run's error against the exact solution."""
    scene = read_and_warn(scene, set)
    members = _native.verify(scene._native)
    return assemble(Verification, scene, members,
                    exact=by_probe(scene._native.probe_columns(), members["exact"]))


def spectra(scene: SceneLike, set: Overrides | None = None, *,
            frequencies: Quantity | Iterable[Quantity] | None = None) -> Spectra:
    """Reflection and transmission where the scene has them, and otherwise the probes' spectra.

    The former can be had at chosen `frequencies` (Hz), which come back in ascending order.
    """
    scene = read_and_warn(scene, set)
    chosen = [] if frequencies is None else several(frequencies, "frequencies")
    members = _native.spectra(scene._native,
                              sorted(hertz(frequency, "frequencies") for frequency in chosen))
    return assemble(Spectra, scene, members, scene=scene)


def far_field(scene: SceneLike, set: Overrides | None = None, *,
              frequency: Quantity | None = None) -> Pattern:
    """The pattern at `frequency` (Hz): by default the view's, or else the pulse's strongest."""
    scene = read_and_warn(scene, set)
    return assemble(Pattern, scene, _native.far_field(scene._native, hertz(frequency, "frequency")))


def snapshots(scene: SceneLike, set: Overrides | None = None, *,
              times: Quantity | Iterable[Quantity], cells: int = 256,
              field: Field | None = None) -> Snapshots:
    """Pictures of the scene's view, with `cells` along its longer side."""
    scene = read_and_warn(scene, {**(set or {}), **({"view.field": field} if field else {})})
    seconds = [in_si(time, Dimension.time, "times") for time in several(times, "times")]
    if not 1 <= operator.index(cells) <= MAX_CELLS:
        raise refusal(f"Give a count from 1 to {MAX_CELLS}.", "cells")
    left, right, bottom, top = scene._native.region()
    cell = max(right - left, top - bottom) / cells
    columns, rows = (max(1, round(size / cell)) for size in (right - left, top - bottom))
    if 2 * columns * rows * len(seconds) > MAX_SNAPSHOT_VALUES:
        raise refusal("The arrays would pass 2 GB. Ask for fewer times or cells.")
    members = _native.snapshots(scene._native, seconds, columns, rows)
    values = members.pop("values").reshape(len(seconds), 2, rows, columns)
    return assemble(Snapshots, scene, members, Ez=values[:, 0], Hz=values[:, 1],
                    x=np.linspace(left, right, 2 * columns + 1)[1::2],
                    y=np.linspace(bottom, top, 2 * rows + 1)[1::2])


def plan(scene: SceneLike, set: Overrides | None = None) -> Report:
    """The grid, the step and the memory of a run's first march, without marching."""
    scene = read_and_warn(scene, set)
    return dict(json.loads(_native.plan(scene._native)))


def fit(data: DataFile, reference: DataFile | None = None, **options: Quantity) -> Fit:
    """Terms for the measurement in the file `data`, with the options of `sheetwave fit`.

    For a pair of traces, `reference` is the bare substrate's.
    """
    def named(path: DataFile | None) -> tuple[str, bytes]:
        return ("", b"") if path is None else (os.fspath(path), read_file(path))

    members = _native.fit(named(data), named(reference),
                          {name: str(value) for name, value in options.items()})
    warn(members["warnings"])
    return Fit(**members)


class Simulation:
    """A solver to move on one sample at a time. It marches the first plan, without refining.

    With `stream`, the first source's pulse comes from feed(), and the run has no end. `bandwidth`
    (Hz) is then the top of the signal: by default an eighth of the sample rate.
    """

    def __init__(self, scene: SceneLike, set: Overrides | None = None, *, energy: bool = False,
                 stream: bool = False, bandwidth: Quantity | None = None) -> None:
        scene = as_scene(scene, set)
        self._stepper = _native.Stepper(scene._native, energy, stream,
                                        hertz(bandwidth, "bandwidth"))
        self._streamed = stream
        self.plan: Report = json.loads(self._stepper.report())
        self.warnings = self._stepper.warnings() if stream else scene.warnings
        warn(self.warnings)

    def step(self) -> bool:
        """Moves to the next sample, and returns False at the end of the run."""
        if self._streamed:
            raise refusal("A streamed simulation moves on by feed(), not by step().")
        return self._stepper.step()

    def feed(self, value: float) -> None:
        """Takes the streamed pulse's next sample. A refused value changes nothing."""
        self._stepper.feed(value)

    def restart(self) -> None:
        """Goes back to before the first sample, and keeps the tables."""
        self._stepper.restart()

    @property
    def time(self) -> float:
        return self._stepper.time()

    @property
    def latency(self) -> float:
        """How far `time` trails the last value fed."""
        return self._stepper.latency()

    @property
    def probes(self) -> dict[str, dict[str, float]]:
        return self._stepper.probes()

    @property
    def energy(self) -> dict[str, float]:
        """The balance so far; empty unless it was asked for."""
        return self._stepper.energy()

    @property
    def boundary_error(self) -> float:
        return self._stepper.boundary_error()
