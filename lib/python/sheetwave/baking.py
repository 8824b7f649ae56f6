"""A scene's tables as constant C data, for firmware that only marches."""
from __future__ import annotations

import os
from dataclasses import dataclass, field
from pathlib import Path

from . import _native
from ._messages import Diagnostic, refusal, warn
from ._native import Dimension
from .commands import hertz, in_si, read_and_warn
from .parts import Quantity
from .scene import Overrides, SceneLike


@dataclass(frozen=True)
class Baked:
    """The two files of `sheetwave bake`, and what they take on a Cortex-M4F."""

    name: str
    source: str = field(repr=False)
    header: str = field(repr=False)
    ram: int  #: bytes, with the stack
    flash: int  #: bytes, with the code
    error: float  #: measured, on the scale of the tolerance
    latency: float  #: s by which the columns trail a stream
    warnings: tuple[Diagnostic, ...] = field(repr=False)

    def save(self, folder: str | os.PathLike[str] = ".") -> None:
        """Writes NAME.c and NAME.h."""
        for suffix, text in ((".c", self.source), (".h", self.header)):
            Path(folder, self.name + suffix).write_text(text, "utf-8")


def bake(scene: SceneLike, set: Overrides | None = None, *, name: str = "tables",
         ram: Quantity | None = None, flash: Quantity | None = None, stream: bool = False,
         bandwidth: Quantity | None = None) -> Baked:
    """With a cap on `ram` or `flash`, takes the most accurate tables that fit.

    With `stream`, the device feeds the first source's pulse, and the run has no end.
    """
    def cap(size: Quantity | None, key: str) -> float:
        value = 0 if size is None else in_si(size, Dimension.bytes, key)
        if size is not None and not value > 0:
            raise refusal("This must be above zero.", key)
        return value

    scene = read_and_warn(scene, set)
    members = _native.bake(scene._native, name, cap(ram, "ram"), cap(flash, "flash"), stream,
                           hertz(bandwidth, "bandwidth"))
    warn(members["warnings"])
    return Baked(**members)
