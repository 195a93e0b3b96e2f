"""Runs inside freecadcmd: reads a STEP file and its BREP file, and holds both against what gearcut says of them.

GEARCUT_STEP names the STEP file, and GEARCUT_VOLUMES is a JSON list of its solids' volumes, with null for
each bought part.
"""

from __future__ import annotations

import itertools
import json
import math
import os
import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

import FreeCAD
import Part


def measured_volume(solid: Any, fineness: float) -> float:
    """From a fine mesh, for the faces on which Open CASCADE's own fixed rule is too coarse."""
    points, triangles = solid.tessellate(solid.BoundBox.DiagonalLength * fineness)
    return float(sum(points[a].dot(points[b].cross(points[c])) for a, b, c in triangles) / 6)


def cut_faults(solid: Any) -> Iterator[str]:
    """Cuts a slanted slab off the solid, through its teeth."""
    box = solid.BoundBox
    size = 2 * box.DiagonalLength
    tool = Part.makeBox(size, size, size, FreeCAD.Vector(0, -size / 2, -size / 2))
    tool.rotate(FreeCAD.Vector(), FreeCAD.Vector(0.3, 1, 0.4), 11)
    tool.translate(box.Center + FreeCAD.Vector(0.0731 * box.XLength, 0, 0))
    kept = solid.cut(tool)
    if not kept.isValid() or not 0.05 < kept.Volume / solid.Volume < 0.95:
        yield f"a boolean cut leaves {kept.Volume / solid.Volume:.3f} of it, valid: {kept.isValid()}"


def part_faults(solid: Any, volume: float) -> Iterator[str]:
    if not solid.isValid():
        yield "not valid"
    # Faces may lie 0.0001 mm from the true ones, and the integration is good to about four digits.
    is_right = partial(math.isclose, volume, rel_tol=1e-4, abs_tol=1e-4 * solid.Area)
    if not is_right(solid.Volume) and not any(is_right(measured_volume(solid, fine)) for fine in (2e-4, 3e-5, 2e-6)):
        yield f"volume {solid.Volume}, not {volume}"
    try:
        solid.check(True)
    except ValueError as error:
        yield "strict check: " + "; ".join(sorted(set(str(error).splitlines())))
    yield from cut_faults(solid)


def assembly_faults(solids: list[Any], volumes: list[float | None]) -> Iterator[str]:
    for solid, volume in zip(solids, volumes, strict=True):
        if volume is None:
            yield from part_faults(solid, solid.Volume)
        elif not solid.isValid() or not math.isclose(solid.Volume, volume, rel_tol=1e-3):
            yield f"a part has volume {solid.Volume}, not {volume}"
    for first, second in itertools.combinations(solids, 2):
        if (first.CenterOfMass - second.CenterOfMass).Length < 1e-3 and math.isclose(first.Volume, second.Volume):
            yield "two parts stand in one place"


def shape_faults(solids: list[Any], volumes: list[float | None]) -> Iterator[str]:
    if len(solids) != len(volumes):
        yield f"{len(solids)} solids, not {len(volumes)}"
    elif len(solids) == 1 and volumes[0] is not None:
        yield from part_faults(solids[0], volumes[0])
    else:
        yield from assembly_faults(solids, volumes)


def property_faults(step: str, solids: list[Any]) -> Iterator[str]:
    """Compares the last validation properties in a STEP file, which are those of the whole, with the shape."""
    (volume,), (area,), centroid = (
        [float(number) for number in re.findall(marker + r"\(([^)]*)", step)[-1].split(",")]
        for marker in ("VOLUME_MEASURE", "AREA_MEASURE", "'centre point', ")
    )
    own_volume, own_area = sum(solid.Volume for solid in solids), sum(solid.Area for solid in solids)
    moment = sum((solid.CenterOfMass * solid.Volume for solid in solids), FreeCAD.Vector())
    # The CAx-IF accepts 1%. Open CASCADE's own integration is the coarser of the two.
    if not (math.isclose(volume, own_volume, rel_tol=1e-3) and math.isclose(area, own_area, rel_tol=1e-3)):
        yield f"it states a volume of {volume} and an area of {area}, not {own_volume} and {own_area}"
    if (moment / own_volume - FreeCAD.Vector(*centroid)).Length > 1e-3 * math.sqrt(area):
        yield f"it states the centroid {centroid}, not {moment / own_volume}"


def faults(path: Path, volumes: list[float | None]) -> Iterator[str]:
    # Reading BREP heals nothing, so that solid must be valid as it is written.
    step, brep = (Part.read(str(path.with_suffix(ending))).Solids for ending in (".step", ".brep"))
    yield from shape_faults(step, volumes)
    yield from (f"BREP: {fault}" for fault in shape_faults(brep, volumes))
    yield from property_faults(path.read_text("ascii"), brep)
    if [len(solid.Faces) for solid in step] != [len(solid.Faces) for solid in brep]:
        yield "STEP and BREP differ in their faces"


found = faults(Path(os.environ["GEARCUT_STEP"]), json.loads(os.environ["GEARCUT_VOLUMES"]))
print("RESULT", json.dumps(list(found)), flush=True)
