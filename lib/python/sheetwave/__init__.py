"""How a pulse scatters from sheets, gratings and layers, computed in time.

    result = sheetwave.run("graphene", set={"sheet.term.0.bias": "3 T"})
    result.times, result.probes["transmitted"]["Ez"]
"""
from . import _native
from ._messages import Diagnostic, SceneError, SceneWarning
from .baking import Baked, bake
from .commands import Simulation, energy, far_field, fit, plan, run, snapshots, spectra, verify
from .parts import (Beam, BlackPhosphorus, Constant, Continuous, DifferentiatedGaussian, Drude,
                    Gaussian, Graphene, Layer, Line, Lorentz, PlaneWave, Pole, Probe, Pulse,
                    Resistive, Run, Sampled, Sheet, Sinusoid, Solver, Source, Table, Term, View)
from .results import Fit, Pattern, Result, Snapshots, Spectra, TimeSeries, Verification, Waveforms
from .scene import Scene, scenes
from .sweeps import Sweep, sweep

__version__: str = _native.version

__all__ = [
    "Baked", "Beam", "BlackPhosphorus", "Constant", "Continuous", "Diagnostic",
    "DifferentiatedGaussian", "Drude", "Fit", "Gaussian", "Graphene", "Layer", "Line", "Lorentz",
    "Pattern", "PlaneWave", "Pole", "Probe", "Pulse", "Resistive", "Result", "Run", "Sampled",
    "Scene", "SceneError", "SceneWarning", "Sheet", "Simulation", "Sinusoid", "Snapshots", "Solver",
    "Source", "Spectra", "Sweep", "Table", "Term", "TimeSeries", "Verification", "View",
    "Waveforms", "bake", "energy", "far_field", "fit", "plan", "run", "scenes", "snapshots",
    "spectra", "sweep", "verify",
]
