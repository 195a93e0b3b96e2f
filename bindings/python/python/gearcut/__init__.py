"""Exact gear solids from a few parameters.

>>> import gearcut
>>> pinion = gearcut.gear(module=2, teeth=20, face_width=10, bore=8)
>>> pinion.tip_diameter
44.0
>>> path = pinion.write("pinion.step")

Keyword arguments are the keys of a design file, and `help(gearcut.gear)` lists them.
"""

from ._advice import Cure, DesignError, GearNote, GearWarning, Problem
from ._engine import VERSION as __version__
from ._figures import Figures
from ._makers import bevel, cycloid, design, face, gear, load, loads, rack, worm
from ._model import Design, Part, Placement, Set

__all__ = [
    "Cure",
    "Design",
    "DesignError",
    "Figures",
    "GearNote",
    "GearWarning",
    "Part",
    "Placement",
    "Problem",
    "Set",
    "__version__",
    "bevel",
    "cycloid",
    "design",
    "face",
    "gear",
    "load",
    "loads",
    "rack",
    "worm",
]
