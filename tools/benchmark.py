"""Times gearcut beside py_gearworks, and measures its sizes. Prints the tables of docs/performance.md.

It needs py_gearworks 0.0.24, the gearcut wheel, GNU time, a release build, PrusaSlicer, and FreeCAD 1.1 where
.ci/run puts it. Name any of the sections "solids", "freecad", "files" and "jobs" to run only those.
Each run replaces the files of the one before, as a user's second build does.
"""

from __future__ import annotations

import json
import math
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import tomllib
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import build123d
import gearcut
import py_gearworks
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.StlAPI import StlAPI_Writer

ROOT = Path(__file__).resolve().parents[1]
GEARCUT = ROOT / "target/release/gearcut"
FREECAD = ROOT / "target/freecad-1.1/bin/freecadcmd"
COMPARED = ["spur", "helical", "undercut", "ring", "large"]

Keys = dict[str, Any]


def times_of(work: Callable[[], object], runs: int, seconds: float) -> list[float]:
    """Of at least so many runs, over at least so many seconds."""
    times: list[float] = []
    while len(times) < runs or sum(times) < seconds:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return times


def median_time(work: Callable[[], object]) -> float:
    work()
    return statistics.median(times_of(work, 5, 3))


def in_turns(*sides: Callable[[], object]) -> list[float]:
    """Each side's median time. A shared machine is slow for seconds at a time, so all must get their share of that."""
    for work in sides:
        work()
    turns = [[statistics.median(times_of(work, 1, 0.4)) for work in sides] for _ in range(11)]
    return [statistics.median(times) for times in zip(*turns, strict=True)]


def command(keys: Keys, folder: Path, formats: str = "step,stl") -> list[str]:
    flags = [f"--{key.replace('_', '-')}={str(value).lower()}" for key, value in keys.items()]
    return [str(GEARCUT), "build", "--format", formats, "-o", str(folder), *flags]


def ours(words: list[str]) -> None:
    subprocess.run(words, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)


def memory(words: list[str]) -> float:
    """Peak resident MB."""
    measured = subprocess.run(["/usr/bin/time", "-f", "%M", *words], capture_output=True, text=True, check=True)
    return int(measured.stderr.split()[-1]) * 1024 / 1e6


def their_gear(keys: Keys) -> Any:
    """It has no bore of its own, and is not charged for cutting one."""
    shape = {"number_of_teeth": keys["teeth"], "module": keys["module"], "height": keys["face_width"]}
    if keys.get("internal"):
        rim = keys["outer_diameter"] / keys["module"] / 2 - keys["teeth"] / 2
        return py_gearworks.SpurRingGear(**shape, outside_ring_coefficient=rim)
    if "helix_angle" in keys:
        return py_gearworks.HelicalGear(**shape, helix_angle=math.radians(keys["helix_angle"]))
    return py_gearworks.SpurGear(**shape)


def theirs(keys: Keys, folder: Path) -> None:
    export(their_gear(keys), folder / "theirs")


def compare_solids(gears: dict[str, Keys]) -> None:
    """Both sides go from a gear's keys to a solid of build123d, in this process."""

    def our_solid(keys: Keys) -> None:
        gearcut.gear(**keys).to_build123d()

    def their_solid(keys: Keys) -> None:
        their_gear(keys).build_part()

    warnings.simplefilter("ignore", gearcut.GearWarning)
    print("| Gear | gearcut, ms | py_gearworks, ms | Times as fast |\n|---|---|---|---|")
    ratios = []
    for name in COMPARED:
        seconds, other = in_turns(partial(our_solid, gears[name]), partial(their_solid, gears[name]))
        ratios.append(other / seconds)
        print(f"| {name} | {seconds * 1e3:.1f} | {other * 1e3:.0f} | {ratios[-1]:.0f} |")
    print(f"\nGeometric mean: {statistics.geometric_mean(ratios):.0f} times as fast.\n")


def in_freecad(gears: dict[str, Keys], home: Path) -> None:
    shutil.copytree(ROOT / "bindings/freecad", home / "Mod/gearcut")
    shutil.copytree(Path(gearcut.__file__).parent, home / "AdditionalPythonPackages/gearcut")
    job = json.dumps({"gears": {name: gears[name] for name in COMPARED}, "folder": str(home)})
    env = os.environ | {"FREECAD_USER_HOME": str(home), "GEARCUT_JOB": job}
    script = ROOT / "tools/timed_in_freecad.py"
    said = subprocess.run([FREECAD, script], env=env, capture_output=True, text=True, check=True).stdout
    found = json.loads(said.partition("RESULT")[2].splitlines()[0])
    print("| Gear | Recompute, ms | Reading the STEP file, ms | Times as fast |\n|---|---|---|---|")
    for name, times in found.items():
        recompute, read = times["recompute"], times["read"]
        print(f"| {name} | {recompute * 1e3:.0f} | {read * 1e3:.0f} | {read / recompute:.0f} |")
    print("\n| Gear | A boolean, ms | The display mesh, ms | A TechDraw view, ms |\n|---|---|---|---|")
    for name, times in found.items():
        both = ([times[kind][step] for kind in ("whole", "simplified")] for step in ("boolean", "mesh", "view"))
        cells = (" / ".join("not timed" if own is None else f"{own * 1e3:.0f}" for own in pair) for pair in both)
        print(f"| {name} | {' | '.join(cells)} |")
    print()


def in_the_slicer(folder: Path) -> None:
    """Times PrusaSlicer as it opens a worm of 24 turns."""
    worm = gearcut.worm(module=2, teeth=30, length=150).parts["worm-worm"]
    print("| File | PrusaSlicer opens it in, ms |\n|---|---|")
    for ending in ("step", "stl", "3mf"):
        words = ["prusa-slicer", "--info", str(worm.write(folder / f"worm.{ending}"))]
        print(f"| {ending.upper()} | {min(times_of(partial(ours, words), 2, 0)) * 1e3:.0f} |")
    print()


def export(gear: Any, stem: Path) -> None:
    part = gear.build_part()
    build123d.export_step(part, f"{stem}.step")
    BRepMesh_IncrementalMesh(part.wrapped, 0.01, False, 0.5, True)
    writer = StlAPI_Writer()
    writer.ASCIIMode = False
    writer.Write(part.wrapped, f"{stem}.stl")


def compare(gears: dict[str, Keys], folder: Path) -> None:
    """Both sides write STEP, and STL within 0.01 mm. gearcut is timed as a whole process, and py_gearworks is not."""
    print("| Gear | gearcut, ms | py_gearworks, ms | Times as fast | STEP, kB | Triangles | Memory, MB |")
    print("|---|---|---|---|---|---|---|")
    ratios = []
    for name, keys in gears.items():
        words = command(keys, folder)
        if name in COMPARED:
            seconds, other = in_turns(partial(ours, words), partial(theirs, keys, folder))
            ratios.append(other / seconds)
            beside = f"{other * 1e3:.0f} | {ratios[-1]:.0f}"
        else:
            seconds, beside = median_time(partial(ours, words)), " | "
        step, stl = ((folder / f"gear.{ending}").stat().st_size for ending in ("step", "stl"))
        sizes = f"{step / 1e3:.0f} | {(stl - 84) // 50} | {memory(words):.1f}"
        print(f"| {name} | {seconds * 1e3:.1f} | {beside} | {sizes} |")
    print(f"\nGeometric mean: {statistics.geometric_mean(ratios):.0f} times as fast.\n")


def their_bevels(keys: Keys, folder: Path) -> None:
    for own, mate in (keys["teeth"], keys["teeth"][::-1]):
        cone = 2 * math.atan2(own, mate)
        gear = py_gearworks.BevelGear(own, module=keys["module"], height=keys["face_width"], cone_angle=cone)
        export(gear, folder / f"theirs-{own}")


def compare_pairs(folder: Path, designs: Path) -> None:
    """gearcut also writes each pair's assembly."""
    print("| Pair | gearcut, ms | py_gearworks, ms | Times as fast | The wheel's STEP, kB | Memory, MB |")
    print("|---|---|---|---|---|---|")
    for line in (ROOT / "fixtures/benchmark-pairs.toml").read_text("utf-8").splitlines():
        for kind, table in tomllib.loads(line).items():
            ((name, keys),) = table.items()
            design = designs / f"{name}.toml"
            design.write_text(line)
            words = [str(GEARCUT), "build", str(design), "-o", str(folder)]
            if kind == "bevel" and "spiral_angle" not in keys:
                seconds, other = in_turns(partial(ours, words), partial(their_bevels, keys, folder))
                beside = f"{other * 1e3:.0f} | {other / seconds:.0f}"
            else:
                seconds, beside = median_time(partial(ours, words)), " | "
            size = (folder / f"{name}-wheel.step").stat().st_size
            print(f"| {name} | {seconds * 1e3:.1f} | {beside} | {size / 1e3:.0f} | {memory(words):.1f} |")
    print()


def train(pairs: int) -> str:
    """A loaded row of helical gears, each with its own number of teeth."""
    lines = []
    for index in range(pairs + 1):
        keys = f"teeth = {25 + index * 7 % 31}, helix_angle = {15 * (-1) ** index}, material = '16MnCr5-case-hardened'"
        lines.append(f"gear.g{index} = {{ module = 2, face_width = 20, bore = 12, {keys} }}")
    lines += [f"pair.p{index} = {{ gears = ['g{index}', 'g{index + 1}'] }}" for index in range(pairs)]
    lines.append(f"train.row = {{ pairs = {[f'p{index}' for index in range(pairs)]}, torque = 20, speed = 1000 }}")
    return "\n".join(lines)


def overloaded(pairs: int) -> str:
    """A first draft that is far too small: a row of undercut gears, which draws some seven warnings a pair."""
    keys = "module = 1, teeth = 12, face_width = 8, material = 'C45-tempered'"
    lines = [f"gear.g{index} = {{ {keys} }}" for index in range(pairs + 1)]
    lines += [f"pair.p{index} = {{ gears = ['g{index}', 'g{index + 1}'] }}" for index in range(pairs)]
    lines.append(f"train.row = {{ pairs = {[f'p{index}' for index in range(pairs)]}, torque = 5, speed = 1000 }}")
    return "\n".join(lines)


def other_jobs(large: Keys, folder: Path, tables: Path) -> None:
    def on_file(job: str, design: Path, *more: str) -> list[str]:
        return [str(GEARCUT), job, str(design), "-o", str(folder), *more]

    jobs = {f"`large` with {teeth} teeth": command(large | {"teeth": teeth}, folder) for teeth in (200, 2000)}
    for pairs in (3, 30):
        design = tables / f"train-{pairs}.toml"
        design.write_text(train(pairs))
        jobs[f"`build` a loaded train of {pairs} pairs"] = on_file("build", design)
    for pairs in (3, 30):
        design = tables / f"overloaded-{pairs}.toml"
        design.write_text(overloaded(pairs))
        jobs[f"`check` an overloaded train of {pairs} pairs, with its cures"] = [str(GEARCUT), "check", str(design)]
    jobs["`build examples/beveloid.toml`"] = on_file("build", ROOT / "examples/beveloid.toml")
    jobs["`build examples/webbed-wheel.toml`"] = on_file("build", ROOT / "examples/webbed-wheel.toml")
    jobs["`build fixtures/every-feature.toml`"] = on_file("build", ROOT / "fixtures/every-feature.toml")
    for job, name in [("report", "beveloid-pair"), ("report", "angled-pair"), ("stress", "beveloid")]:
        jobs[f"`{job} examples/{name}.toml`"] = on_file(job, ROOT / f"examples/{name}.toml")
    for name in ("examples/reducer.toml", "fixtures/rated.toml"):
        jobs[f"`check {name}`, with ISO 6336 and tooth contact"] = [str(GEARCUT), "check", str(ROOT / name)]
    jobs["`build examples/reducer.toml --format drawing`"] = on_file(
        "build", ROOT / "examples/reducer.toml", "--format=drawing"
    )
    for what, more in [
        ("one stage", "--ratio=3.15"),
        ("one stage, for the least transmission error", "--ratio=3.15 --minimize=transmission-error"),
        ("a planetary set", "--ratio=5 --planetary"),
        ("two stages", "--ratio=20"),
        ("two stages with their shafts", "--ratio=20 --shafts"),
        ("three stages", "--ratio=100"),
        ("one stage in a housing of 125 mm", "--ratio=3.15 --center-distance=125 --material=8620"),
        ("beveloids at 10°", "--ratio=2 --kind=beveloid --shaft-angle=10 --material=8620"),
        ("a bevel pair", "--ratio=2 --kind=bevel"),
        ("a worm pair", "--ratio=30 --kind=worm"),
    ]:
        jobs[f"`size` {what}, for 7.5 kW"] = [str(GEARCUT), "size", "--power=7.5", "--speed=1450", *more.split()]
    for rows in (100, 1000):
        table = tables / f"{rows}.csv"
        table.write_text("module,teeth,face_width\n" + "2,20,10\n" * rows)
        jobs[f"`build` a table of {rows} gears"] = on_file("build", table)
    print("| Job | ms | Memory, MB |\n|---|---|---|")
    for name, words in jobs.items():
        seconds = median_time(partial(ours, words))
        print(f"| {name} | {seconds * 1e3:.0f} | {memory(words):.1f} |")


def main(sections: list[str]) -> None:
    gears = tomllib.loads((ROOT / "fixtures/benchmark.toml").read_text("utf-8"))["gear"]
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryDirectory() as tables:
        if "solids" in sections:
            compare_solids(gears)
        if "freecad" in sections:
            in_freecad(gears, Path(tables))
            in_the_slicer(Path(tables))
        if "files" in sections:
            compare(gears, Path(folder))
            compare_pairs(Path(folder), Path(tables))
        if "jobs" in sections:
            other_jobs(gears["large"], Path(folder), Path(tables))


if __name__ == "__main__":
    main(sys.argv[1:] or ["solids", "freecad", "files", "jobs"])
