"""STEP and BREP files in FreeCAD: one valid solid of the right volume, the strict check, and a boolean cut."""

from __future__ import annotations

import json
import re
import subprocess
import tomllib
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from harness import GEARCUT, Result, figures, run

SCRIPT = Path(__file__).with_name("in_freecad.py")
BOUGHT = re.compile(r"NEXT_ASSEMBLY_USAGE_OCCURRENCE\('[^']*',\s*'(bearing|key|ring|pin)-\d")


def on_shafts(members: dict[str, list[str]], shafts: dict[str, Any]) -> dict[str, list[str]]:
    """Adds the shafts. A set holds those of its gears after the gears, and a gear that is cut on one has no file."""
    cut = {gear for shaft in shafts.values() for gear in shaft["cut_gears"]}
    steps = [(name, step) for name, shaft in shafts.items() for step in shaft["definition"]["steps"]]
    carriers = {step["gear"]: name for name, step in steps if "gear" in step}
    files = {name: [name] for name in shafts}
    for name, parts in members.items():
        if name not in cut:
            under = dict.fromkeys(carriers[part] for part in parts if part in carriers and parts != [name])
            files[name] = [part for part in parts if part not in cut] + list(under)
    return files


def expected_volumes(design: Path) -> dict[str, list[float]]:
    found, stated = figures(design), tomllib.loads(design.read_text("utf-8"))
    bodies = found["parts"] | found.get("compounds", {}) | found.get("carriers", {})
    # A compound's gears have no files of their own, and stand in a set as the whole compound.
    compounds = stated.get("compound", {})
    wholes = {gear: name for name, keys in compounds.items() for gear in keys["gears"]}
    members = {name: [name] for name in bodies if name not in wholes}
    members |= {name: pair["gears"] for name, pair in found["pairs"].items()}
    for name, keys in stated.get("planetary", {}).items():
        members[name] = [keys["sun"], *[keys["planet"]] * keys["planets"], keys["ring"]]
        if "output_ring" in keys:
            members[name].append(keys["output_ring"])
        if "carrier" in keys:
            members[name].append(f"{name}-carrier")
    for name, train in found.get("trains", {}).items():
        # A rack is on no shaft.
        last = found["pairs"][train["pairs"][-1]]["gears"][1:] if train["ratio"] is None else []
        members[name] = [part for shaft in train["shafts"] for part in shaft["parts"]] + last
    members = on_shafts(members, found.get("shafts", {}))
    bodies |= found.get("shafts", {})
    volumes = {name: bodies[wholes.get(name, name)]["volume"] for name in bodies}
    return {name: [volumes[part] for part in parts] for name, parts in members.items()}


def read(path: Path, volumes: list[float]) -> Result:
    # Bought parts stand last in an assembly, and have no figures.
    bought = [None for _ in BOUGHT.finditer(path.read_text("ascii"))]
    job = {"GEARCUT_STEP": str(path), "GEARCUT_VOLUMES": json.dumps([*volumes, *bought])}
    try:
        output = run("freecadcmd", SCRIPT, seconds=600, env=job)
    except (RuntimeError, subprocess.TimeoutExpired) as error:
        return path.name, [str(error)]
    _, marker, result = output.partition("RESULT")
    return path.name, json.loads(result.splitlines()[0]) if marker else [f"FreeCAD gave no result: {output[-300:]}"]


def check(design: Path, folder: Path) -> Iterator[Result]:
    run(GEARCUT, "build", design, "-o", folder, "--format", "step,brep")
    volumes = expected_volumes(design)
    with ThreadPoolExecutor(2) as pool:
        yield from pool.map(read, [folder / f"{name}.step" for name in volumes], volumes.values())
