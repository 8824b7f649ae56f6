"""One analysis over a grid of overrides."""
from __future__ import annotations

import itertools
import os
import sys
import time
import warnings
from collections.abc import Callable, Iterable, Mapping
from concurrent.futures import Executor, Future, ThreadPoolExecutor, as_completed
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._messages import SceneWarning
from ._plots import optional_module
from .commands import run
from .scene import Overrides, Scene, SceneLike, as_scene

T = TypeVar("T")
Index = tuple[int, ...]
MAX_POINTS = 1_000_000


@dataclass(frozen=True, eq=False)
class Sweep(Generic[T]):
    """The results of sweep(), by their index along each of `axes`."""

    axes: dict[str, list[Any]]
    results: dict[Index, T]
    failures: dict[Index, BaseException]

    @property
    def shape(self) -> Index:
        return tuple(map(len, self.axes.values()))

    def __getitem__(self, index: int | Index) -> T:
        """The result at one point. A point that failed raises its error."""
        given = index if isinstance(index, tuple) else (index,)
        point = tuple(range(size)[at] for at, size in zip(given, self.shape, strict=True))
        if point in self.failures:
            raise self.failures[point]
        return self.results[point]

    def __repr__(self) -> str:
        return f"<Sweep of {self.shape} over {', '.join(self.axes)}: {len(self.failures)} failed>"

    def map(self, function: Callable[[T], ArrayLike]) -> NDArray[Any]:
        """An array of `function(result)`, with the sweep's axes first and NaN where it failed."""
        values = {index: np.asarray(function(result)) for index, result in self.results.items()}
        shapes = {value.shape for value in values.values()} or {()}
        if len(shapes) > 1:
            raise ValueError(f"The values have the shapes {sorted(shapes)}. Bring them to one, as "
                             "Result.at() does.")
        kind = complex if any(map(np.iscomplexobj, values.values())) else float
        array: NDArray[Any] = np.full(self.shape + shapes.pop(), np.nan, kind)
        for index, value in values.items():
            array[index] = value
        return array

    def to_xarray(self, function: Callable[[T], ArrayLike]) -> Any:
        """The same as an xarray.DataArray, with the sweep's keys as its dimensions."""
        array = self.map(function)
        inner = [f"dim_{axis}" for axis in range(array.ndim - len(self.axes))]
        labels = {key: [value if np.isscalar(value) else str(value) for value in values]
                  for key, values in self.axes.items()}
        return optional_module("xarray", "xarray").DataArray(array, labels, [*self.axes, *inner])


class ProgressBar:
    """On standard error, once the work has lasted long enough to be waited for."""

    WIDTH = 30
    INTERVAL = 0.2  # s

    def __init__(self, total: int, shown: bool) -> None:
        self.total = total
        self.drawn = False
        self.next_time = time.monotonic() + self.INTERVAL if shown else np.inf

    def show(self, done: int) -> None:
        if time.monotonic() < self.next_time and not (self.drawn and done == self.total):
            return
        bar = "#" * (self.WIDTH * done // self.total)
        print(f"\r[{bar:.<{self.WIDTH}}] {done}/{self.total}", end="", file=sys.stderr, flush=True)
        self.drawn = True
        self.next_time = time.monotonic() + self.INTERVAL

    def close(self) -> None:
        if self.drawn:
            print(file=sys.stderr)


def solve_point(analysis: Callable[[Scene], T], scene: Scene, overrides: Overrides) -> T:
    return analysis(Scene(scene, set=overrides))


def axes_of(grid: Mapping[str, Iterable[Any]]) -> dict[str, list[Any]]:
    axes = {}
    for key, values in grid.items():
        if isinstance(values, (str, Mapping)) or not isinstance(values, Iterable):
            raise TypeError(f"{key}: give a list of values, or put the one value in set.")
        axes[key] = list(itertools.islice(values, MAX_POINTS + 1))
    if np.prod([len(values) for values in axes.values()], dtype=float) > MAX_POINTS:
        raise ValueError(f"A sweep may have {MAX_POINTS:,} points. Split it.")
    return axes


def usable_cores() -> int | None:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()


def sweep(scene: SceneLike, grid: Mapping[str, Iterable[Any]],
          analysis: Callable[[Scene], T] = run, *,  # type: ignore[assignment]
          set: Overrides | None = None, executor: Executor | None = None,
          progress: bool = True) -> Sweep[T]:
    """Calls `analysis` on the scene at every combination of the values in `grid`.

    By default it takes a thread for each core. A point that fails is kept in `failures`, with
    one warning for them all.
    """
    base = as_scene(scene, set)
    result: Sweep[T] = Sweep(axes_of(grid), {}, {})
    with ExitStack() as cleanup:
        if executor is None:
            executor = ThreadPoolExecutor(usable_cores())
            cleanup.callback(executor.shutdown, wait=False)
        pending: dict[Future[T], Index] = {}
        cleanup.callback(lambda: [future.cancel() for future in pending])
        for index in np.ndindex(*result.shape):
            overrides = {key: values[at] for (key, values), at in zip(result.axes.items(), index)}
            pending[executor.submit(solve_point, analysis, base, overrides)] = index
        bar = ProgressBar(len(pending), progress)
        cleanup.callback(bar.close)
        for done, _ in enumerate(as_completed(pending), 1):
            bar.show(done)
    for future, index in pending.items():
        try:
            result.results[index] = future.result()
        except Exception as error:
            result.failures[index] = error
    if result.failures:
        index, first = next(iter(result.failures.items()))
        warnings.warn(f"{len(result.failures)} of {len(pending)} points failed, the first at "
                      f"{index}: {first}", SceneWarning, stacklevel=2)
    return result
