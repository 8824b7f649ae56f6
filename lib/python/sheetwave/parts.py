"""The tables of a scene file, as typed objects.

Each attribute is the key of the same name, and one left at None takes the file's default. A
quantity is text with a unit, or a number in SI. A frequency always needs its unit.
"""
from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

Quantity: TypeAlias = float | str
Pair: TypeAlias = Sequence[Quantity]
Polarization: TypeAlias = Literal["s", "p", "TM", "TE"]
Field: TypeAlias = Literal["total", "scattered", "incident"]
Component: TypeAlias = Literal["Ex", "Ey", "Ez", "Hx", "Hy", "Hz"]


class Part:
    """One table of a scene."""

    _fixed: ClassVar[Mapping[str, str]] = {}

    def to_dict(self) -> dict[str, Any]:
        """The keys as a scene file has them."""
        given = {"term" if key == "terms" else key: value
                 for key, value in vars(self).items() if value is not None}
        return {**self._fixed, **given}


@dataclass(frozen=True, kw_only=True)
class Table(Part):
    """Values along `y` or in time `t`, linear between the entries. `unit` is that of `value`."""

    y: ArrayLike | None = None
    t: ArrayLike | None = None
    value: ArrayLike
    unit: str | None = None

    def to_dict(self) -> dict[str, Any]:
        keys = super().to_dict()
        if unit := keys.pop("unit", None):
            keys["value"] = [f"{value} {unit}" for value in np.ravel(self.value).tolist()]
        return keys


@dataclass(frozen=True, kw_only=True)
class Sinusoid(Part):
    """mean · (1 + depth · cos(2π·frequency·t − 2π·y/period + phase))"""

    mean: Quantity
    depth: Quantity
    period: Quantity | None = None
    frequency: str | None = None
    phase: Quantity | None = None


Profile: TypeAlias = Quantity | Table | Sinusoid


@dataclass(frozen=True, kw_only=True)
class Term(Part):
    """A part of a sheet's response."""

    scale: Profile | None = None
    band: Sequence[str] | None = None


@dataclass(frozen=True)
class Graphene(Term):
    """Give `fermi_energy` or `carrier_density`, and one of the four measures of loss."""

    _fixed = {"model": "graphene"}
    fermi_energy: Quantity | None = None
    scattering_time: Quantity | None = None
    _: KW_ONLY
    carrier_density: Quantity | None = None
    mobility: Quantity | None = None
    damping: Quantity | None = None
    damping_energy: Quantity | None = None
    temperature: Quantity | None = None
    bias: Quantity | None = None
    fermi_velocity: Quantity | None = None
    interband: bool | None = None
    nonlocal_speed: Quantity | None = None


@dataclass(frozen=True, kw_only=True)
class BlackPhosphorus(Term):
    """A Drude conductor with a different mass along each axis."""

    _fixed = {"model": "black_phosphorus"}
    carrier_density: Quantity
    relaxation_energy: Quantity
    armchair: Literal["y", "z"] | None = None
    armchair_mass: Quantity | None = None
    zigzag_mass: Quantity | None = None


@dataclass(frozen=True, kw_only=True)
class Lorentz(Term):
    """A resonance. A sheet's needs a `component`; a layer's may give `strength` for `plasma`."""

    _fixed = {"model": "lorentz"}
    component: str | None = None
    plasma: Quantity | None = None
    strength: Quantity | None = None
    resonance: Profile
    damping: Quantity
    nonlocal_speed: Quantity | None = None


@dataclass(frozen=True, kw_only=True)
class Drude(Term):
    """Free carriers. A sheet's need `component` and `weight`, and a layer's `plasma`."""

    _fixed = {"model": "drude"}
    component: str | None = None
    weight: Quantity | None = None
    plasma: str | None = None
    damping: Quantity


@dataclass(frozen=True)
class Resistive(Term):
    """A film. A `resistance` of 0 is a perfect conductor."""

    _fixed = {"model": "resistive"}
    resistance: Quantity | None = None
    _: KW_ONLY
    conductance: Quantity | None = None


@dataclass(frozen=True, kw_only=True)
class Constant(Term):
    """A susceptibility without dispersion."""

    _fixed = {"model": "constant"}
    component: str
    susceptibility: Quantity


@dataclass(frozen=True, kw_only=True)
class Pole(Term):
    """Y = r/(s − p) + r*/(s − p*), with the pole p and the 4×4 residue r in 1/s."""

    _fixed = {"model": "pole"}
    pole: complex
    residue: ArrayLike

    def to_dict(self) -> dict[str, Any]:
        keys = super().to_dict()
        residue = np.asarray(keys.pop("residue"), complex)
        return {**keys, "pole": [self.pole.real, self.pole.imag],
                "residue_real": residue.real, "residue_imag": residue.imag}


Terms: TypeAlias = Term | Sequence[Term | Mapping[str, Any]]


@dataclass(frozen=True)
class Sheet(Part):
    """A sheet on the plane `x`. With `width` it is a strip, and with `period` too a grating."""

    terms: Terms | None = None
    _: KW_ONLY
    x: Quantity | None = None
    width: Quantity | None = None
    center: Quantity | None = None
    period: Quantity | None = None
    index_before: float | None = None
    index_after: float | None = None
    gain: bool | None = None


@dataclass(frozen=True)
class Layer(Part):
    """A medium over `x = (from, to)`. Either end, and `conductivity`, may be infinite."""

    x: Pair
    _: KW_ONLY
    index: float | None = None
    permittivity: float | None = None
    conductivity: Quantity | None = None
    loss_tangent: Quantity | None = None
    frequency: str | None = None
    terms: Terms | None = None


class Pulse(Part):
    """A source's course in time."""


@dataclass(frozen=True)
class DifferentiatedGaussian(Pulse):
    """−(t/τ) · exp(½ − t²/2τ²), with τ the `width`."""

    _fixed = {"shape": "differentiated_gaussian"}
    width: Quantity | None = None
    _: KW_ONLY
    fwhm: Quantity | None = None


@dataclass(frozen=True)
class Gaussian(Pulse):
    """exp(−t²/τ²) · cos(2π·carrier·t), with τ the `width`. `fwhm` is of the intensity."""

    _fixed = {"shape": "gaussian"}
    width: Quantity | None = None
    carrier: str | None = None
    _: KW_ONLY
    fwhm: Quantity | None = None


@dataclass(frozen=True)
class Continuous(Pulse):
    """A wave that is switched on over about `width`."""

    _fixed = {"shape": "continuous"}
    width: Quantity
    carrier: str


@dataclass(frozen=True)
class Sampled(Pulse):
    """Evenly spaced `samples`, or else a `file`."""

    _fixed = {"shape": "sampled"}
    samples: ArrayLike | None = None
    sample_interval: Quantity | None = None
    first_sample: Quantity | None = None
    _: KW_ONLY
    file: str | os.PathLike[str] | None = None
    column: str | int | None = None
    time_unit: str | None = None


@dataclass(frozen=True)
class Source(Part):
    """What lights the sample. "s" is "TM", with E along z, and "p" is "TE"."""

    pulse: Pulse
    _: KW_ONLY
    polarization: Polarization
    amplitude: Quantity | None = None
    delay: Quantity | None = None


@dataclass(frozen=True, kw_only=True)
class Line(Source):
    """A current along z."""

    _fixed = {"kind": "line"}
    position: Pair


@dataclass(frozen=True, kw_only=True)
class PlaneWave(Source):
    """It comes from x = −∞, at `angle` from +x towards +y."""

    _fixed = {"kind": "plane"}
    angle: Quantity | None = None


@dataclass(frozen=True, kw_only=True)
class Beam(Source):
    """A Gaussian beam with its waist on x = 0, at y = `offset`."""

    _fixed = {"kind": "beam"}
    waist: Quantity
    angle: Quantity | None = None
    offset: Quantity | None = None


@dataclass(frozen=True)
class Probe(Part):
    """A point whose fields are recorded."""

    name: str
    position: Pair
    _: KW_ONLY
    field: Field | None = None
    components: Sequence[Component] | None = None


@dataclass(frozen=True)
class Run(Part):
    """The times of the samples."""

    start: Quantity
    end: Quantity
    sample_interval: Quantity


@dataclass(frozen=True, kw_only=True)
class Solver(Part):
    """What is given is obeyed, and the planner chooses the rest."""

    tolerance: Quantity | None = None
    memory: Quantity | None = None
    scheme: Literal["smooth", "filament"] | None = None
    precision: Literal["double", "float"] | None = None
    time_step: Quantity | None = None
    points: int | None = None
    spacing: Quantity | None = None
    filaments: int | None = None
    standoff: Quantity | None = None
    formulation: Literal["scattered", "published"] | None = None


@dataclass(frozen=True, kw_only=True)
class View(Part):
    """The region of snapshots and of the page, and the far field's frequency."""

    x: Pair | None = None
    y: Pair | None = None
    field: Field | None = None
    components: Sequence[Component] | None = None
    plots: Sequence[str] | None = None
    frequency: str | None = None
