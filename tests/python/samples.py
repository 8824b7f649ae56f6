"""Scenes whose answers are known in closed form."""
import numpy as np

import sheetwave as sw
from cases import VACUUM_IMPEDANCE

LIGHT = 299792458


def film(resistance=VACUUM_IMPEDANCE / 2, pulse=sw.Gaussian("1 ps"), **parts):
    """A plane wave on a resistive film, with a probe 1 ps behind it."""
    return sw.Scene(**{"sheets": sw.Sheet(sw.Resistive(resistance)),
                       "sources": sw.PlaneWave(pulse, polarization="s"),
                       "run": sw.Run("-5 ps", "7 ps", "0.1 ps"),
                       "probes": sw.Probe("behind", (LIGHT * 1e-12, 0), components=["Ez"]),
                       **parts})


def transmission(resistance):
    return 2 / (2 + VACUUM_IMPEDANCE / np.asarray(resistance))


def peak(result):
    return result.probes["behind"]["Ez"].max()
