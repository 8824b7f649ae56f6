"""Tunes graphene ribbons over a mirror until they absorb over 99% at 3 THz."""
import matplotlib.pyplot as plt
import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

import sheetwave as sw

TARGET = 3e12  # Hz


def absorber(width: float, spacer: float) -> sw.Scene:
    """Lengths are in µm."""
    return sw.Scene(
        title=f"Ribbons {width:.2f} µm wide, {spacer:.2f} µm over a mirror",
        sheets=sw.Sheet(sw.Graphene("0.5 eV", "0.25 ps"), width=width * 1e-6, period="20 um"),
        layers=[sw.Layer((0, spacer * 1e-6), index=1.5),
                sw.Layer((spacer * 1e-6, np.inf), conductivity=np.inf)],
        sources=sw.PlaneWave(sw.Gaussian("0.3 ps", f"{TARGET} Hz"), polarization="p"),
        run=sw.Run("-1.2 ps", "6 ps", "20 fs"), solver=sw.Solver(tolerance=1e-3))


def reflection(sizes: NDArray[np.float64]) -> list[float]:
    """What the mirror does not send back is absorbed, so both parts of r are to vanish."""
    (r,) = sw.spectra(absorber(*sizes), frequencies=TARGET)["r_co"]
    return [r.real, r.imag]


best = least_squares(reflection, [9, 10], bounds=([2, 2], [18, 25]), diff_step=0.01, gtol=1e-4)
scene = absorber(*best.x)
print(f"{scene.title}, absorb {sw.spectra(scene, frequencies=TARGET)['A'][0]:.2%}")

sw.spectra(scene).plot("A", "R_co")
plt.show()
