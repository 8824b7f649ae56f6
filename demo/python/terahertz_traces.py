"""Recovers graphene's Fermi energy and scattering time from a pair of noisy terahertz traces.

The traces are made up: one passes bare silicon, and the other graphene on silicon.
"""
import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

import sheetwave as sw

Trace = NDArray[np.float64]
TIMES = np.linspace(-2e-12, 4e-12, 301)


def transmitted(pulse: sw.Pulse, *terms: sw.Graphene) -> Trace:
    """The field just inside the silicon."""
    scene = sw.Scene(sheets=sw.Sheet(terms), layers=sw.Layer((0, np.inf), index=3.42),
                     sources=sw.PlaneWave(pulse, polarization="s"),
                     run=sw.Run(TIMES[0], TIMES[-1], TIMES[1] - TIMES[0]),
                     probes=sw.Probe("behind", ("1 pm", 0), components=["Ez"]))
    return sw.run(scene).probes["behind"]["Ez"]


noise = np.random.default_rng(1).normal(scale=5e-4, size=(2, len(TIMES)))
laser = sw.DifferentiatedGaussian("0.15 ps")
reference = transmitted(laser) + noise[0]
sample = transmitted(laser, sw.Graphene("0.25 eV", "80 fs")) + noise[1]

# Fresnel's factor takes the reference back to the pulse that came in, with its noise.
incident = sw.Sampled(reference * (1 + 3.42) / 2, TIMES[1] - TIMES[0], TIMES[0])


def misfit(guess: Trace) -> Trace:
    graphene = sw.Graphene(f"{guess[0]} eV", f"{guess[1]} fs")
    return np.asarray(transmitted(incident, graphene) - sample)


best = least_squares(misfit, [0.1, 30], bounds=([0.05, 5], [1, 1000]), x_scale="jac",
                     diff_step=1e-3)
errors = np.sqrt(np.diag(np.linalg.inv(best.jac.T @ best.jac)) * np.var(best.fun, ddof=2))
answer = f"E_F = {best.x[0]:.4f} ± {errors[0]:.4f} eV, τ = {best.x[1]:.1f} ± {errors[1]:.1f} fs"
print(answer)

plt.plot(TIMES * 1e12, reference, ".", color="grey", markersize=3, label="bare silicon")
plt.plot(TIMES * 1e12, sample, ".", markersize=3, label="with graphene")
plt.plot(TIMES * 1e12, sample + best.fun, label="fit")
plt.gca().set(xlabel="t (ps)", ylabel="E (V/m)", title=answer, xlim=(-1, 1.5))
plt.legend()
plt.show()
