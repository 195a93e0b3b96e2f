"""STL files in admesh, which must find nothing to repair, and 3MF files in PrusaSlicer."""

from __future__ import annotations

import math
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path

from harness import GEARCUT, Result, figures, run, unmet

REPAIRS = ["Degenerate facets", "Edges fixed", "Facets removed", "Facets added", "Facets reversed", "Backwards edges"]


def figure(report: str, label: str) -> float:
    return float(re.findall(rf"{label}\s*:\s*([\d.]+)", report)[0])


def check_stl(design: Path, folder: Path) -> Iterator[Result]:
    run(GEARCUT, "build", design, "-o", folder, "--format", "stl")
    for name, part in figures(design)["parts"].items():
        report = run("admesh", folder / f"{name}.stl")
        claims = {f"no {repair.lower()}": figure(report, repair) == 0 for repair in REPAIRS}
        claims["one part"] = figure(report, "Number of parts") == 1
        # The allowances of [print] take a few per cent.
        claims["the volume"] = math.isclose(figure(report, "Volume"), part["volume"], rel_tol=0.08)
        yield f"{name}.stl", unmet(claims)


def check_3mf(design: Path, folder: Path) -> Iterator[Result]:
    run(GEARCUT, "build", design, "-o", folder, "--format", "3mf")
    plate, copy, gcode = folder / f"{design.stem}.3mf", folder / "copy.3mf", folder / "plate.gcode"
    slicer = (
        "prusa-slicer",
        "--datadir",
        folder / "settings",
        "--dont-arrange",
        "--bed-shape",
        "0x0,400x0,400x400,0x400",
    )
    info = run(*slicer, "--info", plate)
    run(*slicer, "--export-3mf", "-o", copy, plate)
    run(*slicer, "--export-gcode", "-o", gcode, plate, seconds=300)
    names = zipfile.ZipFile(copy).read("Metadata/Slic3r_PE_model.config").decode()
    parts = figures(design)["parts"]
    claims = {
        "every part is manifold": info.count("manifold = yes") == info.count("volume =") >= len(parts),
        "every part is named": all(f'value="{name}"' in names for name in parts),
        "it slices": gcode.read_text().count(";LAYER_CHANGE") > 20,
    }
    yield plate.name, unmet(claims)
