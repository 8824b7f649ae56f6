"""Runs the executable that the variable SHEETWAVE names, and reads what it writes."""
import csv
import io
import os
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

PROGRAM = os.path.abspath(os.environ["SHEETWAVE"])
CASES = Path(__file__).resolve().parents[1] / "cases"

FILM = """version = 1
title = "A film"
[[sheet.term]]
model = "resistive"
resistance = "188.365156834 ohm"
[source]
kind = "plane"
polarization = "TM"
[source.pulse]
shape = "differentiated_gaussian"
width = "1 ps"
[run]
start = "-7 ps"
end = "9 ps"
sample_interval = "0.1 ps"
[[probe]]
name = "out"
position = ["0.1 mm", "0 mm"]
components = ["Hy", "Ez"]
"""


def sheetwave(*words, code=0, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    done = subprocess.run([PROGRAM, *map(str, words)], encoding="utf-8", timeout=120, **options)
    assert done.returncode == code, done.stderr
    return done


def sets(*overrides):
    return [word for override in overrides for word in ("--set", override)]


def table(text):
    """A CSV's columns by their headings."""
    header, *rows = (row for row in csv.reader(io.StringIO(text)) if not row[0].startswith("# "))
    return dict(zip(header, np.array(rows, float).reshape(-1, len(header)).T))


def labels(path):
    """The words in a plot, which must be well-formed."""
    return [text.text for text in ElementTree.parse(path).iterfind(".//{*}text")]
