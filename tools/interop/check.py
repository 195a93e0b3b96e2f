"""Reads gearcut's files with the programs that users open them in.

With no arguments it runs every check on the examples and fixtures/awkward.toml.
Given design files, it puts those through FreeCAD alone.
"""

from __future__ import annotations

import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import browser
import calculix
import drawings
import freecad
import meshes
from harness import ROOT, Result, tally

EXAMPLES = sorted(path for path in (ROOT / "examples").iterdir() if path.suffix in (".toml", ".csv"))


def everything(scratch: Path) -> Iterator[Result]:
    for design in [*(path for path in EXAMPLES if path.suffix == ".toml"), ROOT / "fixtures/awkward.toml"]:
        for check in (freecad.check, meshes.check_stl, drawings.check):
            yield from check(design, scratch / design.stem)
    for name in ("beveloid", "planetary", "rack-and-pinion"):
        yield from meshes.check_3mf(ROOT / f"examples/{name}.toml", scratch / name)
    yield from calculix.check(scratch)
    yield from browser.check(EXAMPLES, scratch)


def main(designs: list[Path]) -> int:
    with tempfile.TemporaryDirectory() as folder:
        chosen = (result for design in designs for result in freecad.check(design, Path(folder) / design.stem))
        passed = list(tally(chosen if designs else everything(Path(folder))))
    print(f"{sum(passed)} passed, {len(passed) - sum(passed)} failed")
    return 0 if passed and all(passed) else 1


if __name__ == "__main__":
    sys.exit(main([Path(word) for word in sys.argv[1:]]))
