"""Runs programs, and holds the CSV that they print against the reference waveforms."""
import io
import subprocess
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
VACUUM_IMPEDANCE = 376.730313668


def run(*command, **options):
    done = subprocess.run([str(word) for word in command], capture_output=True, encoding="utf-8",
                          stdin=subprocess.DEVNULL, timeout=900, **options)
    assert done.returncode == 0, f"{done.args}\n{done.stdout[-4000:]}\n{done.stderr[-4000:]}"
    return done


def error_db(case, text):
    """The worst column's error, over its peak or 1% of the strongest column's (H as η0·H)."""
    reference = (ROOT / "tests" / "cases" / f"{case}.csv").read_text()
    header = reference.partition("\n")[0]
    assert text.partition("\n")[0] == header
    exact, found = (np.loadtxt(io.StringIO(table), delimiter=",", skiprows=1)
                    for table in (reference, text))
    np.testing.assert_allclose(found[:, 0], exact[:, 0], atol=1e-4 * (exact[1, 0] - exact[0, 0]))

    weights = [VACUUM_IMPEDANCE if "(A/m)" in name else 1 for name in header.split(",")[1:]]
    peaks = np.abs(exact[:, 1:]).max(axis=0) * weights
    errors = np.abs(found - exact)[:, 1:].max(axis=0) * weights
    return 20 * np.log10((errors / np.maximum(peaks, peaks.max() / 100)).max())
