"""DXF files in ezdxf: a clean audit, closed outlines, and a kerf that is a true offset."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import ezdxf.filemanagement
import ezdxf.path
import shapely

from harness import GEARCUT, Result, figures, run, unmet

KERF = 0.2


def outlines(path: Path) -> dict[str, shapely.Polygon]:
    entities = ezdxf.filemanagement.readfile(path).modelspace()
    flat = {entity.dxf.layer: ezdxf.path.make_path(entity, segments=8).flattening(2e-5) for entity in entities}
    return {layer: shapely.Polygon([(point.x, point.y) for point in points][:-1]) for layer, points in flat.items()}


def faults(path: Path, release: str) -> list[str]:
    drawing = ezdxf.filemanagement.readfile(path)
    audit = drawing.audit()
    return unmet(
        {
            "clean audit": not audit.has_errors and not audit.has_fixes,
            "the release asked for": drawing.acad_release == release,
            "millimetres": "$INSUNITS\n 70\n4\n" in path.read_text("ascii"),
            "closed": all(getattr(entity, "is_closed", True) for entity in drawing.modelspace()),
            "no crossing": all(outline.is_valid for outline in outlines(path).values()),
        }
    )


def kerf_faults(nominal: Path, cut: Path, is_ring: bool) -> list[str]:
    claims = {}
    for (layer, before), after in zip(outlines(nominal).items(), outlines(cut).values(), strict=True):
        is_hole = layer == "BORE" or (layer == "TEETH" and is_ring)
        wanted = before.buffer(-KERF / 2 if is_hole else KERF / 2, quad_segs=32)
        claims[f"{layer} moves by half the kerf"] = wanted.symmetric_difference(after).area < 1e-4 * after.length
    return unmet(claims)


def check(design: Path, folder: Path) -> Iterator[Result]:
    run(GEARCUT, "build", design, "-o", folder / "r12", "--format", "dxf")
    run(GEARCUT, "build", design, "-o", folder / "cut", "--format", "dxf", "--dxf-version=r2000", f"--kerf={KERF}")
    for name, part in figures(design)["parts"].items():
        nominal, cut = (folder / kind / f"{name}.dxf" for kind in ("r12", "cut"))
        yield nominal.name, faults(nominal, "R12") + faults(cut, "R2000") + kerf_faults(nominal, cut, part["internal"])
