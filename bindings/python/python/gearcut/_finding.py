"""A drive for a load, a gear from its readings, and a design's figures as its keys vary."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, Union

from . import _engine, _toml
from ._advice import refusal, without_lines
from ._files import AnyPath, Options, checked, ending, write_whole
from ._makers import from_keys, told
from ._model import Design, Part, Set

# A quantity is a number in the key's own unit, or text with a unit, such as "2 hp".
Quantity = Union[float, str]
# The figures of a candidate that are keys of its gear too, besides the size of its teeth.
FITTED = ("teeth", "helix_angle", "pressure_angle", "profile_shift", "addendum", "dedendum", "backlash")


class Drive(Design):
    """A design that `size` has found. Its `text` has comments on how it was sized."""

    __slots__ = ("_ratio", "_runners_up")

    def __init__(self, text: str, ratio: float, runners_up: Sequence[Drive] = ()) -> None:
        super().__init__(_engine.Design.from_toml(text))
        self._ratio = ratio
        self._runners_up = tuple(runners_up)

    @property
    def ratio(self) -> float:
        """The input speed over the output speed, as the chosen teeth give it."""
        return self._ratio

    @property
    def runners_up(self) -> tuple[Drive, ...]:
        """The next best drives, up to as many as `list` asks for."""
        return self._runners_up

    def __reduce__(self) -> tuple[Any, ...]:
        return Drive, (self.text, self._ratio, self._runners_up)


def refuse_units(keys: Mapping[str, Any]) -> None:
    if "units" in keys:
        hint = 'leave it out, and give a length its unit, as in "0.5 in"'
        raise refusal("usage", "units", "units is not taken here, since plain lengths are in mm", hint)


def size(
    *,
    ratio: float,
    speed: Quantity,
    power: Quantity | None = None,
    torque: Quantity | None = None,
    kind: Literal["cylindrical", "beveloid", "bevel", "worm", "split-ring", "cycloid"] | None = None,
    material: str | None = None,
    life: Quantity | None = None,
    center_distance: Quantity | None = None,
    max_diameter: Quantity | None = None,
    shafts: bool | None = None,
    **keys: Any,
) -> Drive:
    """Finds the smallest gears for a `power` in kW or a `torque` in N·m, at an input `speed` in rpm.

    It takes every flag of `gearcut size`, with `_` for `-`, such as `shaft_diameter=20` or `planetary=True`.
    """
    refuse_units(keys)
    keys |= {"ratio": ratio, "speed": speed, "power": power, "torque": torque, "kind": kind}
    keys |= {"material": material, "life": life, "center_distance": center_distance, "max_diameter": max_diameter}
    keys |= {"shafts": shafts}
    with without_lines():
        best, *others = _engine.size(_toml.lines(keys))
    return told(Drive(*best, [Drive(*other) for other in others]))


@dataclass(frozen=True)
class Candidate:
    """A standard gear, with the shift and the backlash that suit the readings best.

    Lengths are in mm and angles in degrees. The shift, the addendum and the dedendum are in modules.
    """

    module: float
    diametral_pitch: float | None
    teeth: int
    helix_angle: float
    pressure_angle: float
    profile_shift: float
    addendum: float
    dedendum: float
    backlash: float | None
    residual: float
    """The greatest difference between this gear and any reading."""
    misfit: float
    """How unlikely this gear is. Under 3 is a good fit."""

    def gear(self, name: str = "gear", *, face_width: Quantity, **keys: Any) -> Part:
        """Makes this gear. It takes any further keys of `gearcut.gear`, such as `bore`."""
        refuse_units(keys)
        fitted: dict[str, Any] = {key: getattr(self, key) for key in FITTED}
        fitted["diametral_pitch" if self.diametral_pitch else "module"] = self.diametral_pitch or self.module
        tables = {"units": "mm", "print": keys.pop("print", None)}
        return Part(told(from_keys(tables | {"gear": {name: fitted | keys | {"face_width": face_width}}})), name)


@dataclass(frozen=True)
class Identification:
    """The gears that fit some readings."""

    candidates: tuple[Candidate, ...]
    """One gear for each module or pitch, the best first."""
    next: str | None
    """What to measure next, if the readings leave a doubt."""
    notes: tuple[str, ...]


def identify(
    *,
    teeth: int,
    tip_diameter: Quantity,
    root_diameter: Quantity | None = None,
    spans: Mapping[int, Quantity] | None = None,
    helix_angle: Quantity | None = None,
) -> Identification:
    """Finds the standard gears that fit a caliper's readings. `spans` has each span under its count of teeth."""
    if not isinstance(spans, (Mapping, type(None))):
        raise refusal("bad_value", "spans", f"spans = {spans!r:.60} is no dictionary", "write it as {4: 21.85}")
    keys = {"teeth": teeth, "tip_diameter": tip_diameter, "root_diameter": root_diameter, "helix_angle": helix_angle}
    readings = [{"span": span, "span_teeth": count} for count, span in (spans or {}).items()]
    with without_lines():
        found = json.loads(_engine.identify(_toml.lines({**keys, "spans": readings or None})))
    candidates = tuple(Candidate(**own) for own in found["candidates"])
    return Identification(candidates, found["next"], tuple(found["notes"]))


@dataclass(frozen=True)
class Study:
    """A design's figures as one or two of its keys vary."""

    rows: list[dict[str, Any]]
    """Each row has the keys that vary, the figures, the codes of its `warnings`, and why it was `refused`."""
    _table: bytes = field(repr=False)
    _chart: bytes = field(repr=False)

    def write(self, path: AnyPath) -> Path:
        """Writes the table as .csv, or its chart as .svg."""
        is_chart = checked("study", ending(path), Options()) == "study.svg"
        return write_whole(path, self._chart if is_chart else self._table)

    def _repr_svg_(self) -> str:
        return self._chart.decode()


def study(
    subject: Design | Part | Set, *, vary: Mapping[str, str | Iterable[float | str]], show: str | Iterable[str]
) -> Study:
    """Varies one or two keys of a design, and gathers the figures to `show`, by their paths in its `figures`.

    >>> study(design, vary={"gear.pinion.teeth": range(17, 25)}, show="gears.pinion.tip_diameter")

    A key's values are a list, or a range as text, such as "20..40:5".
    """
    if not isinstance(subject, (Design, Part, Set)):
        raise TypeError(f"study takes a design, a part or a set, but not a {type(subject).__name__}")
    design = subject if isinstance(subject, Design) else subject.design
    if not isinstance(vary, Mapping) or not all(isinstance(values, Iterable) for values in vary.values()):
        hint = 'write it as {"gear.pinion.teeth": range(17, 25)}'
        raise refusal("bad_value", "vary", f"vary = {vary!r:.60} is no dictionary of lists", hint)
    sweeps = [f"{key}={values if isinstance(values, str) else listed(values)}" for key, values in vary.items()]
    rows, table, chart = _engine.study(design._engine, sweeps, [show] if isinstance(show, str) else list(show))
    return Study(json.loads(rows), table, chart)


def listed(values: Iterable[float | str]) -> str:
    """Returns a key's values as the command takes them, in which a flag is "true" or "false"."""
    return ",".join(str(value).lower() if isinstance(value, bool) else str(value) for value in values)
