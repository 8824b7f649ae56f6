"""A scene that has been read and checked."""
from __future__ import annotations

import os
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias

from . import _native, _notebook, _plots, _toml
from ._messages import Diagnostic, refusal
from .parts import Layer, Probe, Run, Sheet, Solver, Source, View

Overrides: TypeAlias = Mapping[str, Any]

built_in_texts = cache(_native.built_in_texts)


def scenes() -> list[str]:
    """The names of the built-in scenes and lessons."""
    return list(built_in_texts())


def read_file(path: str | os.PathLike[str]) -> bytes:
    """Stops soon after the size that the readers refuse, so an endless file does no harm."""
    with open(path, "rb") as file:
        return file.read(_native.max_file_bytes + 1)


@dataclass(frozen=True)
class Origin:
    """All that a scene is read from, so that it can be read again anywhere."""

    text: bytes
    name: str = ""
    folder: Path = field(default_factory=Path.cwd)
    overrides: tuple[str, ...] = ()
    files: dict[str, bytes] = field(default_factory=dict)

    def load(self, path: str) -> tuple[bytes, str]:
        if path not in self.files:
            try:
                self.files[path] = read_file(self.folder / path)
            except (OSError, ValueError) as error:
                return b"", getattr(error, "strerror", None) or str(error)
        return self.files[path], ""


def origin_of_text(text: str) -> Origin:
    if "\n" not in text and ("#scene=" in text or text.startswith("scene=")):
        return Origin(_native.text_of_link(text).encode(), "link")
    if "\n" in text or ("=" in text and not text.endswith(".toml")):
        return Origin(text.encode(), "scene")
    if text in built_in_texts() and not os.path.isfile(text):
        return Origin(built_in_texts()[text].encode(), text)
    if os.path.exists(text) or "." in text or os.sep in text:
        return origin_of(Path(text))
    nearest = _native.nearest_built_in(text)
    remedy = f'Did you mean "{nearest}"?' if nearest else "scenes() lists the built-in ones."
    raise refusal(f'There is no scene "{text}". {remedy}')


def origin_of(scene: SceneLike) -> Origin:
    if isinstance(scene, Scene):
        return scene._origin
    if isinstance(scene, str):
        return origin_of_text(scene)
    if isinstance(scene, bytes):
        return Origin(scene, "scene")
    if isinstance(scene, os.PathLike):
        name = os.fsencode(scene).decode(errors="replace")
        return Origin(read_file(scene), name, Path(scene).absolute().parent)
    if isinstance(scene, Mapping):
        return Origin("\n".join(_toml.entries(scene)).encode())
    raise TypeError("A scene is a name, a path, TOML, a link, a dict or a Scene, "
                    f"not {type(scene).__name__}.")


class Scene:
    """The physics to solve. It does not change: `Scene(old, set={...})` makes another.

    Give a built-in scene's name, a path, TOML, a link or a dict; or else its parts, by keyword.
    """

    warnings: tuple[Diagnostic, ...]
    notes: tuple[Diagnostic, ...]  #: what was done to a pulse file

    def __init__(self, scene: SceneLike | None = None, /, *, set: Overrides | None = None,
                 sheets: Sheet | Sequence[Sheet] | None = None,
                 layers: Layer | Sequence[Layer] | None = None,
                 sources: Source | Sequence[Source] | None = None, run: Run | None = None,
                 probes: Probe | Sequence[Probe] | None = None, solver: Solver | None = None,
                 view: View | None = None, title: str | None = None) -> None:
        parts = {"title": title, "sheet": sheets, "layer": layers, "source": sources, "run": run,
                 "probe": probes, "solver": solver, "view": view}
        if scene is not None and any(part is not None for part in parts.values()):
            raise TypeError("Give a scene or its parts, not both. To change a scene, use set.")
        origin = origin_of(parts if scene is None else scene)
        changes = tuple(_toml.override(key, value) for key, value in (set or {}).items())
        self.__setstate__(
            replace(origin, overrides=origin.overrides + changes, files=dict(origin.files)))

    def __getstate__(self) -> Origin:
        return self._origin

    def __setstate__(self, origin: Origin) -> None:
        self._origin = origin
        self._native, self.warnings, self.notes = _native.read(
            origin.text, origin.name, origin.overrides, origin.load)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Scene) and self.to_toml() == other.to_toml()

    def __hash__(self) -> int:
        return hash(self.to_toml())

    def __repr__(self) -> str:
        return f"<Scene {self.title or self._origin.name!r}>"

    @property
    def title(self) -> str:
        return self._native.title

    def to_toml(self) -> str:
        """A scene file that reads back to the same bits."""
        return self._native.toml()

    def to_dict(self) -> dict[str, Any]:
        """The same as a dict, to edit freely."""
        return tomllib.loads(self.to_toml())

    def link(self) -> str:
        """What to put after the page's address to open this scene."""
        return "#" + self._native.link()

    def plot(self, axes: Any = None) -> Any:
        """Draws the layers, sheets, sources and probes, and returns Matplotlib's figure."""
        return _plots.draw_scene(self.to_dict(), self._native.region(), axes)

    def _repr_html_(self) -> str:
        return _notebook.page(self.to_toml())


SceneLike: TypeAlias = Scene | str | bytes | os.PathLike[str] | Mapping[str, Any]


def as_scene(scene: SceneLike, overrides: Overrides | None) -> Scene:
    return scene if isinstance(scene, Scene) and not overrides else Scene(scene, set=overrides)
