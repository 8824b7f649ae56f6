"""Columns of numbers, as the libraries hand them over."""
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]


@dataclass(frozen=True, eq=False)
class Column:
    name: str
    unit: str
    values: Floats
    panel: str  #: the label of the axis that it is plotted on; empty if it is not plotted


@dataclass(frozen=True, eq=False)
class Table:
    """The first column is the abscissa."""

    title: str
    notes: list[str]
    columns: list[Column]
    polar: bool
