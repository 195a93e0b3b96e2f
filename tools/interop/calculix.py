"""Exported finite-element decks in CalculiX, whose peak root stress must be within 2% of ours."""

from __future__ import annotations

import json
import math
from collections.abc import Iterator
from pathlib import Path

from harness import GEARCUT, Result, run, unmet

GEARS = {
    "spur": "-z 28 --cutter-tip-radius 0.375",
    "undercut": "-z 11",
    "small-radius": "-z 28 --cutter-tip-radius 0.1",
    "beveloid": "-z 30 --cone-angle 12",
    "ring": "-z 64 --internal",
}


def fillet_peak(deck: Path) -> float:
    """The greatest principal stress that CalculiX finds on the deck's FILLET nodes."""
    listed = deck.read_text().partition("NSET=FILLET")[2].partition("*")[0]
    nodes = {int(word) for word in listed.replace(",", " ").split()}
    block = deck.with_suffix(".frd").read_text().partition(" -4  STRESS")[2].partition("\n -3")[0]
    rows = [line for line in block.splitlines() if line.startswith(" -1") and int(line[3:13]) in nodes]
    stresses = [[float(row[13 + 12 * i : 25 + 12 * i]) for i in range(4)] for row in rows]
    return max((x + y) / 2 + math.hypot((x - y) / 2, shear) for x, y, _, shear in stresses)


def check(folder: Path) -> Iterator[Result]:
    for name, flags in GEARS.items():
        words = f"stress -m 3.18 -b 10 {flags} --name {name} --inp --json".split()
        ours = json.loads(run(GEARCUT, *words, "-o", folder))["models"][0]["finite_element_factor"]
        run("ccx", name, cwd=folder)
        theirs = fillet_peak(folder / f"{name}.inp")
        yield (
            f"{name}.inp, {ours:.3f} against {theirs:.3f}",
            unmet({"within 2%": math.isclose(ours, theirs, rel_tol=0.02)}),
        )
