"""Maps a wire grating's specular reflection against angle and frequency: one march an angle."""
import warnings

import matplotlib.pyplot as plt
import numpy as np

import sheetwave as sw

PERIOD = 0.01  # m
LIGHT = 299792458  # m/s

grating = sw.Scene(
    sheets=sw.Sheet(sw.Resistive(0), width=PERIOD / 4, period=PERIOD),
    sources=sw.PlaneWave(sw.DifferentiatedGaussian("8 ps"), polarization="s"),
    run=sw.Run("-50 ps", "600 ps", "2 ps"), solver=sw.Solver(tolerance=0.03))
angles = np.arange(0, 61, 4)
frequencies = np.linspace(4e9, 40e9, 145)

# Where an order appears, a grating rings on past any run. Each row has its own error, so the
# doubtful ones are left blank in place of a warning for each angle.
warnings.filterwarnings("ignore", ".*rang down", sw.SceneWarning)
swept = sw.sweep(grating, {"source.angle": np.radians(angles)}, sw.spectra)
reflected = swept.map(lambda spectra: spectra.at("R[0]", frequencies))
reflected[swept.map(lambda spectra: spectra.at("error", frequencies)) > -20] = np.nan

plt.pcolormesh(angles, frequencies / 1e9, reflected.T, vmin=0, vmax=1)
plt.colorbar(label="Share of the power in order 0")
plt.plot(angles, LIGHT / PERIOD / (1 + np.sin(np.radians(angles))) / 1e9, "r--",
         label="order −1 appears")
plt.gca().set(xlabel="Angle (deg)", ylabel="f (GHz)", title="Reflection of a wire grating")
plt.legend(loc="upper right")
plt.show()
