"""Some of the stored cases in Meep, set up in Meep's favour.

A cell is as small as accuracy allows, and a mirror plane halves it. A sheet is one cell thick, lies
on the nodes of its field, and has the mean permittivity of its two sides. Only the field along z is
judged, and only the stepping of the run with the sample is timed, although a reflected field also
needs a run without it. Times are in each case's τ, about its pulse's width, and lengths in cτ.
"""
import time
from collections.abc import Callable
from dataclasses import dataclass

import meep
import numpy as np
from numpy.typing import NDArray
from scipy import constants
from scipy.interpolate import CubicSpline

Floats = NDArray[np.float64]

IMPEDANCE = constants.mu_0 * constants.c
# Meep's clock starts at zero, this long before the middle of the pulse.
HEAD_START = 6
SILICON = 3.42**2


@dataclass
class Case:
    tau: float  # s
    component: int
    unit: float  # of that component, in SI
    transmitted: tuple[float, float]  # m: a probe of the total field
    simulation: Callable[[int], meep.Simulation]  # for a number of cells in a pulse length
    reflected: tuple[float, float] | None = None  # of the scattered field


@dataclass
class Result:
    resolution: int
    error_db: float
    seconds: float


def pulse(component: int, x: float, amplitude: float = 1, height: float = 0,
          delay: float = 0, width: float = 1) -> meep.Source:
    def current(now: float) -> float:
        late = (now - HEAD_START - delay) / width
        return float(-late * np.exp((1 - late * late) / 2))

    return meep.Source(meep.CustomSource(current, end_time=2 * HEAD_START), component=component,
                       center=meep.Vector3(x), size=meep.Vector3(0, height), amplitude=amplitude)


def block(start: float, end: float, medium: meep.Medium, width: float = meep.inf) -> meep.Block:
    return meep.Block(center=meep.Vector3((start + end) / 2),
                      size=meep.Vector3(end - start, width, meep.inf), material=medium)


def sheet(resolution: int, weight: float, damping: float, permittivity: float = 1,
          width: float = meep.inf) -> meep.Block:
    """Its conductivity is weight / (s + damping)."""
    drude = meep.DrudeSusceptibility(frequency=1 / (2 * np.pi), gamma=damping / (2 * np.pi),
                                     sigma=weight * resolution)
    medium = meep.Medium(epsilon=permittivity, E_susceptibilities=[drude] if weight else [])
    return block(-0.4 / resolution, 0.4 / resolution, medium, width)


def graphene_weight(fermi_energy: float, tau: float) -> float:
    """At 300 K, for an energy in eV."""
    thermal = 2 * constants.k * 300
    energy = thermal * np.log(2 * np.cosh(fermi_energy * constants.e / thermal))
    return float(IMPEDANCE * constants.e**2 * energy / (np.pi * constants.hbar**2) * tau)


def phosphorus() -> Case:
    tau = 190.1e-15
    length = constants.c * tau
    # Along the zigzag axis, which Ez sees.
    weight = IMPEDANCE * 1e17 * constants.e**2 / (0.7 * constants.m_e) * tau
    damping = 10e-3 * constants.e / constants.hbar * tau

    def simulation(resolution: int) -> meep.Simulation:
        return meep.Simulation(
            cell_size=meep.Vector3(5, 4), resolution=resolution, eps_averaging=False,
            geometry=[sheet(resolution, weight, damping)],
            sources=[pulse(meep.Ez, -57e-6 / length)],
            boundary_layers=[meep.PML(1)], symmetries=[meep.Mirror(meep.Y)])

    return Case(tau, meep.Ez, IMPEDANCE / length, (5.7e-6, 0), simulation, (-5.7e-6, 0))


def substrate() -> Case:
    tau = 60e-15
    length = constants.c * tau

    def simulation(resolution: int) -> meep.Simulation:
        geometry = [block(0, 9, meep.Medium(epsilon=SILICON)),
                    sheet(resolution, graphene_weight(0.4, tau), tau / 0.3e-12, (1 + SILICON) / 2)]
        return meep.Simulation(
            cell_size=meep.Vector3(2, 3), resolution=resolution, eps_averaging=False,
            geometry=geometry, sources=[pulse(meep.Hz, -6e-6 / length)],
            boundary_layers=[meep.PML(0.5)], symmetries=[meep.Mirror(meep.Y, phase=-1)])

    return Case(tau, meep.Hz, 1 / (IMPEDANCE * length), (4e-6, 10e-6), simulation)


def ribbon_grating() -> Case:
    """At normal incidence. Its edges and faces lie on the grid at multiples of 120 cells."""
    micron = 1 / 12
    tau = 12e-6 / constants.c
    period, oxide = 8 * micron, 0.3 * micron

    def simulation(resolution: int) -> meep.Simulation:
        def face(x: float, permittivity: float) -> meep.Block:
            return block(x - 0.4 / resolution, x + 0.4 / resolution,
                         meep.Medium(epsilon=permittivity))

        geometry = [block(0, oxide, meep.Medium(epsilon=3.9)),
                    block(oxide, 9, meep.Medium(epsilon=SILICON)),
                    face(oxide, (3.9 + SILICON) / 2), face(0, (1 + 3.9) / 2),
                    sheet(resolution, graphene_weight(0.45, tau), tau / 0.25e-12, (1 + 3.9) / 2,
                          period / 2)]
        wave = pulse(meep.Hz, -3 * micron, -2, period, -3 * micron, 40e-15 / tau)
        return meep.Simulation(
            cell_size=meep.Vector3(18 * micron, period), resolution=resolution, eps_averaging=False,
            geometry=geometry, sources=[wave], boundary_layers=[meep.PML(2 * micron, meep.X)],
            k_point=meep.Vector3(), ensure_periodicity=False,
            symmetries=[meep.Mirror(meep.Y, phase=-1)])

    return Case(tau, meep.Hz, 1, (6e-6, 3e-6), simulation)


def march(case: Case, simulation: meep.Simulation, times: Floats) -> tuple[Floats, float]:
    """The field in SI as [time, probe], and the seconds spent stepping."""
    simulation.init_sim()
    fields = simulation.fields
    places = [meep.vec(*np.divide(probe, constants.c * case.tau))
              for probe in (case.transmitted, case.reflected) if probe]
    wanted = np.maximum(times / case.tau + HEAD_START, 0)
    steps_per_reading = max(int(simulation.resolution) // 5, 1)
    clock, readings = [0.0], [[0.0] * len(places)]
    began = time.process_time()
    while fields.time() < wanted[-1] + 0.3:
        for _ in range(steps_per_reading):
            fields.step()
        # The magnetic field is half a step behind.
        clock.append(fields.time() - (fields.dt / 2 if case.component == meep.Hz else 0))
        readings.append([fields.get_field(case.component, place).real for place in places])
    seconds = time.process_time() - began
    return case.unit * CubicSpline(clock, readings)(wanted), seconds


def run(case: Case, resolution: int, exact: dict[str, Floats], repeats: int = 1) -> Result:
    """Against the columns of the exact solution."""
    meep.verbosity(0)
    times = exact["t (s)"]
    runs = [march(case, case.simulation(resolution), times) for _ in range(repeats)]
    found = runs[0][0]
    if case.reflected:
        empty = case.simulation(resolution)
        empty.geometry = []
        found[:, 1] -= march(case, empty, times)[0][:, 1]
    ending = "Hz (A/m)" if case.component == meep.Hz else "Ez (V/m)"
    truths = (exact[f"{probe}.{ending}"] for probe in ("transmitted", "reflected"))
    error = max(abs(values - truth).max() / abs(truth).max()
                for values, truth in zip(found.T, truths))
    return Result(resolution, float(20 * np.log10(error)), min(run[1] for run in runs))
