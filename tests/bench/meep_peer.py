"""phosphorus-y in Meep, set up in Meep's favour.

The cell is as small as accuracy allows, a mirror plane halves it, and only the stepping of the run
with the sheet is timed, although the reflected field also needs a run without it. Lengths are in
pulse lengths cτ, and times in τ.
"""
import time
from dataclasses import dataclass
from pathlib import Path

import meep
import numpy as np
from scipy import constants
from scipy.interpolate import CubicSpline

TAU = 190.1e-15
LENGTH = constants.c * TAU
IMPEDANCE = constants.mu_0 * constants.c
# The Drude term that Ez sees, along the zigzag axis.
WEIGHT = IMPEDANCE * 1e17 * constants.e**2 / (0.7 * constants.m_e) * TAU
DAMPING = 10e-3 * constants.e / constants.hbar * TAU
SOURCE_X = -57e-6 / LENGTH
PROBE_XS = (-5.7e-6 / LENGTH, 5.7e-6 / LENGTH)
# Meep's clock starts at zero, this long before the middle of the pulse.
HEAD_START = 6

CASE = np.loadtxt(Path(__file__).parents[1] / "cases/phosphorus-y.csv", delimiter=",", skiprows=1)
TIMES = CASE[:, 0] / TAU + HEAD_START
EXACT_EZ = CASE[:, [1, 3]] * LENGTH / IMPEDANCE


@dataclass
class Result:
    resolution: int  # cells for each pulse length
    error_db: float
    seconds: float


def current(now: float) -> float:
    late = now - HEAD_START
    return float(-late * np.exp((1 - late * late) / 2))


def one_cell_sheet(resolution: int) -> meep.Block:
    per_turn = 1 / (2 * np.pi)
    drude = meep.DrudeSusceptibility(
        frequency=per_turn, gamma=DAMPING * per_turn, sigma=WEIGHT * resolution)
    return meep.Block(size=meep.Vector3(1 / resolution, meep.inf, meep.inf),
                      material=meep.Medium(E_susceptibilities=[drude]))


def march(resolution: int, geometry: list[meep.Block]) -> tuple[np.ndarray, float]:
    """Ez at both probes and the case's times, and the seconds spent stepping."""
    line = meep.Source(meep.CustomSource(current, end_time=2 * HEAD_START), component=meep.Ez,
                       center=meep.Vector3(SOURCE_X))
    simulation = meep.Simulation(
        cell_size=meep.Vector3(5, 4), resolution=resolution, geometry=geometry, sources=[line],
        boundary_layers=[meep.PML(1)], symmetries=[meep.Mirror(meep.Y)], eps_averaging=False)
    simulation.init_sim()
    fields = simulation.fields
    places = [meep.vec(x, 0) for x in PROBE_XS]
    steps_per_reading = max(resolution // 5, 1)
    times, readings = [], []
    began = time.process_time()
    while fields.time() < TIMES[-1] + 0.3:
        for _ in range(steps_per_reading):
            fields.step()
        times.append(fields.time())
        readings.append([fields.get_field(meep.Ez, place).real for place in places])
    seconds = time.process_time() - began
    return CubicSpline(times, readings)(TIMES), seconds


def run(resolution: int, repeats: int = 1) -> Result:
    """The error is that of Ez alone; ours counts Hy as well."""
    meep.verbosity(0)
    runs = [march(resolution, [one_cell_sheet(resolution)]) for _ in range(repeats)]
    ez = runs[0][0]
    ez[:, 0] -= march(resolution, [])[0][:, 0]
    errors = np.abs(ez - EXACT_EZ).max(axis=0) / np.abs(EXACT_EZ).max(axis=0)
    return Result(resolution, float(20 * np.log10(errors.max())), min(run[1] for run in runs))
