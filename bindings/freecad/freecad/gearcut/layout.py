"""Where each copy of each part of a design stands."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import FreeCAD

import gearcut

# Between sets that share no part, as a share of the width of the later one.
GAP = 0.15


@dataclass
class Placed:
    name: str
    part: gearcut.Part
    placement: Any


def arrange(design: gearcut.Design) -> list[Placed]:
    """Sets that share a part are joined at it. Those that share none stand in a row along X, and so do loose parts."""
    waiting = sorted((copies_of(each) for each in design.sets.values()), key=len, reverse=True)
    waiting += [[Placed(name, part, FreeCAD.Placement())] for name, part in design.parts.items()]
    clusters: list[list[Placed]] = []
    standing: dict[str, Any] = {}
    while waiting:
        joined = next((at for at, copies in enumerate(waiting) if any(c.part.name in standing for c in copies)), None)
        copies = waiting.pop(joined or 0)
        if joined is None:
            clusters.append([])
        else:
            shared = next(copy for copy in copies if copy.part.name in standing)
            move(copies, standing[shared.part.name].multiply(shared.placement.inverse()))
        new = [copy for copy in copies if copy.part.name not in standing and not copy.part.is_bought]
        # A bearing of one size can be in many sets, so only its place tells whether it stands already.
        bought = [copy for copy in copies if new and copy.part.is_bought and not is_among(copy, clusters[-1])]
        clusters[-1] += new + bought
        standing.update((copy.part.name, copy.placement) for copy in reversed(new))
    line_up(clusters)
    placed = [copy for cluster in clusters for copy in cluster]
    # Each set numbers its own bought parts, so two sets could give two copies one name.
    counts: Counter[str] = Counter()
    for copy in (copy for copy in placed if copy.part.is_bought):
        counts[copy.part.name] += 1
        copy.name = f"{copy.part.name} {counts[copy.part.name]}"
    return placed


def is_among(copy: Placed, others: list[Placed]) -> bool:
    places = (other.placement.Base for other in others if other.part.name == copy.part.name)
    return any(place.isEqual(copy.placement.Base, 1e-6) for place in places)


def copies_of(gears: gearcut.Set) -> list[Placed]:
    def placement(rows: list[list[float]]) -> Any:
        return FreeCAD.Placement(FreeCAD.Matrix(*(value for row in rows for value in row)))

    return [Placed(copy.name, copy.part, placement(copy.matrix)) for copy in gears.placements]


def move(copies: Iterable[Placed], motion: Any) -> None:
    for copy in copies:
        copy.placement = motion.multiply(copy.placement)


def line_up(clusters: list[list[Placed]]) -> None:
    if len(clusters) < 2:
        return
    end = reach(clusters[0])[1]
    for cluster in clusters[1:]:
        least, most = reach(cluster)
        shift = end + GAP * (most - least) - least
        move(cluster, FreeCAD.Placement(FreeCAD.Vector(shift, 0, 0), FreeCAD.Rotation()))
        end = most + shift


def reach(copies: list[Placed]) -> tuple[float, float]:
    """The least and the greatest X."""
    across = [
        copy.placement.multVec(FreeCAD.Vector(*vertex)).x
        for copy in copies
        for vertex in copy.part.triangles(tolerance=0.1)[0]
    ]
    return min(across), max(across)
