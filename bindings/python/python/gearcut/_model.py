"""Designs, and their parts and sets."""

from __future__ import annotations

import html
import json
import warnings
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from pathlib import Path
from types import MappingProxyType
from typing import Any, Literal

from . import _cad, _engine
from ._advice import Cure, GearNote, GearWarning, refusal
from ._figures import Figures, HasFigures
from ._files import AnyPath, Options, checked, ending, refuse_unless_length, write_together, write_whole
from ._results import Loft, Stress
from ._toml import as_float


class Design:
    """Gears and sets that can all exist. `gearcut.load` and `gearcut.design` make one.

    `design["name"]` gives a part or a set.
    """

    __slots__ = ("_engine", "_figures", "_warnings")

    def __init__(self, engine: _engine.Design) -> None:
        self._engine = engine
        self._figures: dict[str, Any] = json.loads(engine.figures())
        self._warnings = tuple(
            GearWarning(**{**warning, "cures": [Cure(*cure) for cure in zip(warning["cures"], cures)]})
            for warning, cures in zip(self._figures["warnings"], engine.cures())
        )

    @property
    def parts(self) -> Mapping[str, Part]:
        """What is made, by name. A compound stands in place of its gears, and a shaft in place of those cut on it."""
        return MappingProxyType({name: Part(self, name) for name in self._engine.parts()})

    @property
    def sets(self) -> Mapping[str, Set]:
        """Its pairs, planetary sets and trains, by name."""
        return MappingProxyType({name: Set(self, name) for name in self._engine.sets()})

    @property
    def figures(self) -> Figures:
        """All that `gearcut check --json` prints."""
        return Figures(self._figures)

    @property
    def warnings(self) -> tuple[GearWarning, ...]:
        return self._warnings

    @property
    def unrated(self) -> tuple[str, ...]:
        """The names of the sets that carry a load, but whose strength is not rated."""
        return tuple(self._figures["unrated"])

    @property
    def text(self) -> str:
        """The TOML or CSV that it was read from, with its comments and with any cures written in."""
        return self._engine.text()

    def to_toml(self) -> str:
        """The keys that were stated, as a design file."""
        return self._engine.to_toml()

    def tables(self) -> str:
        """What `gearcut check` prints."""
        return self._engine.tables()

    def with_cure(self, cure: Cure) -> Design:
        """The design with one cure of one of its warnings applied."""
        if not isinstance(cure, Cure):
            raise TypeError(f"with_cure takes a Cure, such as warning.cures[0], not a {type(cure).__name__}")
        return Design(self._engine.with_cure(cure._cure))

    def fix(self) -> Design:
        """The design with the best cure of each warning applied. Its `warnings` are those that have none."""
        return Design(self._engine.fix())

    def write(self, path: AnyPath, *, tolerance: float | None = None) -> Path:
        """Writes a plate of all parts (.3mf), the report (.html), the figures (.csv) or the design (.toml)."""
        options = Options(tolerance)
        format = checked("design", ending(path), options)
        if format == "design.toml":
            is_toml = not _is_a_table(self.text)
            return write_whole(path, (self.text if is_toml else self.to_toml()).encode())
        if format == "design.3mf":
            self._warn_in_place(self.sets)
        return write_whole(path, self._engine.file(format, Path(path).stem, options))

    def write_sheets(
        self,
        path: AnyPath,
        size: Sequence[float],
        *,
        kerf: float | None = None,
        tolerance: float | None = None,
        dxf_version: str | None = None,
    ) -> list[Path]:
        """Lays the flat parts out on sheets of this width and height in mm, and writes those as .dxf or .svg.

        Several sheets are numbered, as in "gears-1.dxf". A `GearNote` names any part that is not flat.
        """
        options = Options(tolerance, kerf=kerf, dxf_version=dxf_version)
        format = checked("sheet", ending(path), options)
        if not isinstance(size, (list, tuple)) or len(size) != 2 or None in size:
            message = f"size = {size!r:.60} is not a width and a height"
            raise refusal("bad_value", "size", message, "write it as (600, 400)")
        for side in size:
            refuse_unless_length("size", side)
        files, left_out, thicknesses = self._engine.sheets(format, list(size), options)
        if left_out:
            warnings.warn(GearNote(f"not flat, and so on no sheet: {', '.join(left_out)}"), stacklevel=2)
        if len(thicknesses) > 1:
            listed = ", ".join(f"{mm:g} mm" for mm in thicknesses)
            warnings.warn(GearNote(f"the parts laid out together differ in thickness: {listed}"), stacklevel=2)
        for name, part in self.parts.items():
            if kerf and name not in left_out:
                part._warn_of_kerf(None, kerf)
        path = Path(path)
        numbered = [path.with_name(f"{path.stem}-{at + 1}{path.suffix}") for at in range(len(files))]
        return write_together(dict(zip(numbered if len(files) > 1 else [path], files)))

    def _allowances(self) -> dict[str, str] | None:
        """The keys of its [print], or None if it has no such table."""
        tables = json.loads(_engine.Draft(self.to_toml()).tables()) if "print" in self.text else []
        return next((table["values"] for table in tables if table["kind"] == "print"), None)

    def _warn_in_place(self, names: Container[str]) -> None:
        for warning in json.loads(self._engine.in_place_warnings()):
            if warning["subject"] in names:
                warnings.warn(GearWarning(**warning), stacklevel=3)

    def _figures_of(self, name: str, *sections: str) -> dict[str, Any] | None:
        return next((self._figures[section][name] for section in sections if name in self._figures[section]), None)

    def __getitem__(self, name: str) -> Any:
        """A `Part` or a `Set`. The name of a compound's gear gives that gear alone."""
        if self._figures_of(name, *Set._SECTIONS) is not None:
            return Set(self, name)
        if self._figures_of(name, *Part._SECTIONS) is not None:
            return Part(self, name)
        raise KeyError(f"the design has no {name!r}; it has {', '.join([*self.parts, *self.sets])}")

    # Without this, Python would try the names 0, 1, 2 and so on.
    __iter__ = None

    def __contains__(self, name: str) -> bool:
        return self._figures_of(name, *Set._SECTIONS, *Part._SECTIONS) is not None

    def __reduce__(self) -> tuple[Any, ...]:
        return _reopened, (self.to_toml(),)

    def __repr__(self) -> str:
        return f"<gearcut.Design of {', '.join([*self.parts, *self.sets])}>"

    def _repr_html_(self) -> str:
        """Its largest set, or else its first part."""
        largest = max(self.sets.values(), key=lambda set: len(set.placements), default=None)
        return (largest or next(iter(self.parts.values())))._repr_html_()


def _reopened(text: str) -> Design:
    return Design(_engine.Design.from_toml(text))


def _is_a_table(text: str) -> bool:
    try:
        _engine.Draft(text)
    except ValueError:
        return True
    return False


class _Subject(HasFigures):
    """A part or a set."""

    __slots__ = ("_design", "_name")
    _KIND = ""
    _SECTIONS: tuple[str, ...] = ()

    def __init__(self, design: Design, name: str) -> None:
        if not isinstance(name, str):
            raise refusal("bad_name", "name", f"name = {name!r} is not text", 'use a name such as "pinion"')
        self._design = design
        self._name = name

    @property
    def design(self) -> Design:
        """The design that it belongs to."""
        return self._design

    @property
    def name(self) -> str:
        return self._name

    @property
    def figures(self) -> Figures:
        """Each is also an attribute of its own."""
        return Figures(self._design._figures_of(self._name, *self._SECTIONS) or {})

    def to_build123d(
        self, *, tolerance: float | None = None, printed: bool | None = None, simplified: bool = False
    ) -> Any:
        """A part as build123d's `Solid`, or a set as a `Compound` of them.

        It is nominal, unless `printed=True` gives it the allowances of [print]. `simplified=True` leaves the teeth off.
        """
        options = self._options_for_cad(tolerance, printed, simplified)
        return _cad.to_build123d(lambda: self._file("brep", options), self._name, self._placed_parts())

    def to_cadquery(
        self, *, tolerance: float | None = None, printed: bool | None = None, simplified: bool = False
    ) -> Any:
        """A CadQuery `Workplane` that holds the solid, or a set's solids. It takes what `to_build123d` takes."""
        options = self._options_for_cad(tolerance, printed, simplified)
        return _cad.to_cadquery(lambda: self._file("brep", options))

    def _placed_parts(self) -> list[str]:
        """The name of each copy's part, if this is a set."""
        return []

    def _options_for_cad(self, tolerance: float | None, printed: bool | None, simplified: bool) -> Options:
        """A solid that is modelled on is often printed next, so a note tells of allowances that it goes without."""
        if printed is None and any(float(size) for size in (self._design._allowances() or {}).values()):
            message = f"the solid of {self._name!r} is nominal, without the allowances of [print]"
            warnings.warn(GearNote(f"{message}; pass printed=True for them, or printed=False"), stacklevel=3)
        return Options(tolerance, printed=printed, simplified=simplified or None)

    def _file(self, format: str, options: Options, owner: str = "") -> bytes:
        format = checked(owner or self._KIND, format, options)
        if options.printed and self._design._allowances() is None:
            hint = 'add allowances, such as print={"backlash": 0.1}, or leave out printed'
            raise refusal("usage", "printed", "printed = True does nothing, since the design has no [print]", hint)
        return self._design._engine.file(format, self._name, options)

    def write_drawing(self, path: AnyPath, *, dxf_version: str | None = None) -> Path:
        """Writes a part's shop drawing, or the drawing of a pair's housing, as .pdf, .svg or .dxf."""
        contents = self._file(ending(path), Options(dxf_version=dxf_version), "drawing")
        if not contents:
            message = f"no housing is drawn for {self._name!r}: only a pair whose axes are not parallel has one"
            raise refusal("usage", "format", message, "write its parts' drawings, which give the centre distance")
        return write_whole(path, contents)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._design, self._name)

    def __repr__(self) -> str:
        return f"<gearcut.{type(self).__name__} {self._name!r}>"

    def _repr_html_(self) -> str:
        page = self._design._engine.file(f"{self._KIND}.view", self._name, Options()).decode()
        style = "width: 100%; max-width: 560px; height: 380px; border: 1px solid #dde3ea; border-radius: 6px"
        title = html.escape(self._name)
        return f'<iframe sandbox="allow-scripts" title="{title}" style="{style}" srcdoc="{html.escape(page)}"></iframe>'


class Part(_Subject):
    """A gear, a rack, a compound gear, a carrier or a shaft. Its axis is Z, and it stands on z = 0.

    Its figures are attributes, such as `tip_diameter` and `left.base_diameter`.
    """

    __slots__ = ()
    _KIND = "part"
    _SECTIONS = ("gears", "racks", "compounds", "carriers", "shafts")

    @property
    def is_bought(self) -> bool:
        """Whether it is a bearing, a key, a retaining ring or a pin of an assembly."""
        return self._design._engine.kind(self._name) in ("bearing", "key", "ring", "pin")

    @property
    def warnings(self) -> tuple[GearWarning, ...]:
        """Those of this part, and of the gears of a compound or of those cut on a shaft."""
        joined = self.figures.get("definition", {}).get("gears", [])
        names = [self._name, *joined, *self.figures.get("cut_gears", [])]
        return tuple(warning for warning in self._design.warnings if warning.subject in names)

    def fix(self) -> Part:
        """The same part of the design that `Design.fix` gives."""
        return Part(self._design.fix(), self._name)

    def write(
        self,
        path: AnyPath,
        *,
        tolerance: float | None = None,
        z: float | None = None,
        kerf: float | None = None,
        dxf_version: str | None = None,
        printed: bool | None = None,
        simplified: bool = False,
    ) -> Path:
        """Writes .step, .brep, .stl, .3mf, .dxf or .svg, by the ending of `path`.

        `tolerance` bounds every point's distance from the true surface. An outline is the section at the height
        `z`, by default mid-width, grown by half the `kerf`. All three are in mm. `dxf_version` is "r12" or "r2000".
        A mesh has the allowances of [print], and `printed=True` gives them to the other formats too.
        `simplified=True` leaves the teeth off.
        """
        options = Options(tolerance, z, kerf, dxf_version, printed, simplified or None)
        return write_whole(path, self._warned_file(ending(path), options))

    def to_bytes(
        self,
        format: str,
        *,
        tolerance: float | None = None,
        z: float | None = None,
        kerf: float | None = None,
        dxf_version: str | None = None,
        printed: bool | None = None,
        simplified: bool = False,
    ) -> bytes:
        """What `write` would put into a file with the ending `format`, such as "step"."""
        return self._warned_file(format, Options(tolerance, z, kerf, dxf_version, printed, simplified or None))

    def write_cutter(self, path: AnyPath, *, tolerance: float | None = None, dxf_version: str | None = None) -> Path:
        """Writes the profile of the rack or the shaper that cuts its teeth, as .dxf or .svg."""
        contents = self._file(ending(path), Options(tolerance, dxf_version=dxf_version), "cutter")
        if not contents:
            message = f"no cutter is drawn for {self._name!r}: only one gear or rack that a rack or shaper cuts has one"
            raise refusal("usage", "format", message, "for a compound, ask one of its gears by name")
        return write_whole(path, contents)

    def lofts(self, *, tolerance: float | None = None) -> list[Loft]:
        """One tooth's smooth faces as rows of points. Cubic splines through them stay within `tolerance`."""
        refuse_unless_length("tolerance", tolerance)
        return [Loft(*loft) for loft in self._design._engine.lofts(self._name, Options(tolerance))]

    def stress(self, *, flank: Literal["left", "right"] = "left", refine: float = 1) -> Stress:
        """Solves the root stress by finite elements, with the load on one `flank`.

        The load is the greatest that a pair puts on the gear. The elements are `refine` times smaller than usual.
        """
        if flank not in ("left", "right"):
            raise refusal("bad_value", "flank", f"flank = {flank!r:.60} is not known", 'use "left" or "right"')
        if isinstance(refine, bool) or not isinstance(refine, Real):
            raise refusal("bad_value", "refine", f"refine = {refine!r:.60} is not a number", "use 0.5 to 6")
        return Stress(_engine.Stress(self._design._engine, self._name, flank == "left", as_float("refine", refine)))

    def triangles(self, *, tolerance: float | None = None) -> tuple[list[list[float]], list[list[int]]]:
        """The mesh to print: its vertices, and each triangle's three indices, counter-clockwise from outside."""
        refuse_unless_length("tolerance", tolerance)
        return self._design._engine.triangles(self._name, tolerance)

    def _warned_file(self, format: str, options: Options) -> bytes:
        contents = self._file(format, options)
        if options.kerf:
            self._warn_of_kerf(options.z, options.kerf, depth=4)
        return contents

    def _warn_of_kerf(self, z: float | None, kerf: float, depth: int = 3) -> None:
        """Issues the warnings at the line `depth` calls up."""
        engine = self._design._engine
        for warning in json.loads(engine.kerf_warnings(self._name, z, kerf)):
            warnings.warn(GearWarning(**warning), stacklevel=depth)


@dataclass(frozen=True)
class Placement:
    """One copy of a part, where it stands in a set."""

    name: str
    """The part's name, and a number if the set has several copies: "planet 2"."""
    part: Part
    matrix: list[list[float]]
    """The rigid motion from the part's frame to the set's, by rows. The last column is the shift, in mm."""


class Set(_Subject):
    """A pair of any kind, a planetary set or a train, placed and turned into mesh.

    Its figures are attributes, such as `ratio` and `center_distance`.
    """

    __slots__ = ()
    _KIND = "set"
    _SECTIONS = ("pairs", "planetary", "cycloids", "trains")

    @property
    def placements(self) -> list[Placement]:
        placed = self._design._engine.placements(self._name)
        return [Placement(name, Part(self._design, part), matrix) for name, part, matrix in placed]

    @property
    def parts(self) -> Mapping[str, Part]:
        """Each of its parts once, by name."""
        return MappingProxyType({placed.part.name: placed.part for placed in self.placements})

    @property
    def warnings(self) -> tuple[GearWarning, ...]:
        """Those of this set, of a train's pairs, and of its parts."""
        names = [self._name, *self.figures.get("pairs", [])]
        of_parts = [warning for part in self.parts.values() for warning in part.warnings]
        return tuple(warning for warning in self._design.warnings if warning.subject in names or warning in of_parts)

    def fix(self) -> Set:
        """The same set of the design that `Design.fix` gives."""
        return Set(self._design.fix(), self._name)

    def _placed_parts(self) -> list[str]:
        return [part for _, part, _ in self._design._engine.placements(self._name)]

    def write(
        self, path: AnyPath, *, tolerance: float | None = None, printed: bool | None = None, simplified: bool = False
    ) -> Path:
        """Writes the assembly as .step or .brep, or a set that prints in place as .stl."""
        contents = self.to_bytes(ending(path), tolerance=tolerance, printed=printed, simplified=simplified)
        return write_whole(path, contents)

    def to_bytes(
        self, format: str, *, tolerance: float | None = None, printed: bool | None = None, simplified: bool = False
    ) -> bytes:
        """What `write` would put into a file with the ending `format`."""
        contents = self._file(format, Options(tolerance, printed=printed, simplified=simplified or None))
        if not contents:
            message = f"{self._name!r} does not print in place, so it has no mesh of its own"
            raise refusal("usage", "format", message, "write each of its parts, or its design as .3mf")
        if format.lower().endswith("stl"):
            self._design._warn_in_place([self._name, *self.figures.get("pairs", [])])
        return contents
