"""Python's values as TOML, so that one reader judges every scene."""
from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from numbers import Complex, Real
from typing import Any

import numpy as np

from .parts import Part

MAX_DEPTH = 32


def string(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", r"\u007f")


def entries(table: Mapping[str, Any], depth: int = 0) -> list[str]:
    """A line for each key. A value of None is left out."""
    return [f"{string(key)} = {value_text(value, depth + 1)}"
            for key, value in table.items() if value is not None]


def value_text(value: Any, depth: int = 0) -> str:
    if depth > MAX_DEPTH:
        raise TypeError("The scene is nested too deeply, or contains itself.")
    if isinstance(value, (np.ndarray, np.generic)):
        value = value.tolist()
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, (float, int, Real)):
        return repr(float(value))
    if isinstance(value, (str, Complex, os.PathLike)):
        return string(str(value))
    if isinstance(value, Part):
        value = value.to_dict()
    if isinstance(value, Mapping):
        return "{ " + ", ".join(entries(value, depth)) + " }"
    # Such objects as pint's quantities iterate too, but would lose their units.
    if isinstance(value, Iterable) and not hasattr(value, "units"):
        return "[" + ", ".join(value_text(item, depth + 1) for item in value) + "]"
    raise TypeError(f"A scene cannot hold {value!r}. Give a number in SI, or text with a unit.")


def override(key: str, value: Any) -> str:
    """Text goes as it would after --set."""
    return f"{key}={value if isinstance(value, str) else value_text(value)}"
