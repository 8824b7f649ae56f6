"""Refusals and warnings, in the words of the command line."""
from __future__ import annotations

import sys
import warnings
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Diagnostic:
    """What is wrong, and where. `key` is dotted, as `set` takes it."""

    file: str
    line: int  #: from 1; 0 if no line is at fault
    key: str
    message: str
    text: str  #: all of the above in one line

    def __str__(self) -> str:
        return self.text


class SceneError(ValueError):
    """A scene or a file was refused, or a march broke down."""

    def __init__(self, diagnostics: Iterable[Diagnostic], partial: Any = None) -> None:
        self.diagnostics = tuple(diagnostics)
        self.partial = partial  #: after a breakdown, the result as far as it is good
        super().__init__(self.diagnostics)

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))


class SceneWarning(UserWarning):
    """A scene or a result is doubtful."""


def refusal(message: str, key: str = "") -> SceneError:
    return SceneError([Diagnostic("", 0, key, message, f"{key}: {message}" if key else message)])


def warn(diagnostics: Iterable[Diagnostic]) -> None:
    """Blames the innermost line outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for diagnostic in diagnostics:
        warnings.warn(diagnostic.text, SceneWarning, stacklevel=level)
