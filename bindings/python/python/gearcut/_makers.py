"""Parts, sets and designs from keys and from files."""

from __future__ import annotations

import inspect
import os
import warnings
from collections.abc import Callable, Mapping
from typing import Any, Optional, TypeVar

from . import _engine, _toml, editing
from ._advice import GearNote, refusal, without_lines
from ._files import AnyPath
from ._model import Design, Part, Set

# Enough to show that a file is over the engine's limit.
MOST_BYTES = 16 << 20
# The kinds of table that name no other table.
SELF_CONTAINED = ("gear", "rack", "cycloid", "bevel", "worm", "face")

# The keys of a table that has no name, such as "print".
Keys = Optional[Mapping[str, Any]]
Maker = TypeVar("Maker", bound=Callable[..., Any])
Told = TypeVar("Told", bound=Design)


def with_keys(maker: Maker) -> Maker:
    """Puts the keys of the maker's kind into its help, and into its signature for completion."""
    fields = editing.fields(maker.__name__)
    lines = [f"{field.key}: {field.describe()}" for field in fields]
    maker.__doc__ = f"{maker.__doc__}\n\nA dotted key is given as a dictionary or a list.\n\n" + "\n".join(lines)
    signature = inspect.signature(maker)
    *own, rest = signature.parameters.values()
    names = dict.fromkeys(field.key.split(".")[0] for field in fields)
    keys = [inspect.Parameter(name, rest.KEYWORD_ONLY, default=None) for name in names]
    vars(maker)["__signature__"] = signature.replace(parameters=[*own, *keys])
    return maker


@with_keys
def gear(
    name: str = "gear", *, units: str | None = None, print: Keys = None, drawing: Keys = None, **keys: Any
) -> Part:
    """A spur, helical, herringbone, beveloid or ring gear, or a spline."""
    return Part(told(from_keys({"units": units, "print": print, "drawing": drawing, "gear": {name: keys}})), name)


@with_keys
def rack(
    name: str = "rack", *, units: str | None = None, print: Keys = None, drawing: Keys = None, **keys: Any
) -> Part:
    """A rack."""
    return Part(told(from_keys({"units": units, "print": print, "drawing": drawing, "rack": {name: keys}})), name)


@with_keys
def cycloid(
    name: str = "disc", *, units: str | None = None, print: Keys = None, drawing: Keys = None, **keys: Any
) -> Part:
    """The disc of a cycloidal drive."""
    drive = told(from_keys({"units": units, "print": print, "drawing": drawing, "cycloid": {name: keys}}))
    if name in drive.sets:
        hint = f"use gearcut.design(cycloid={{{name!r}: keys}}), which gives each disc and their set"
        raise refusal("conflict", "discs", f"discs = {keys['discs']} makes several parts, not one", hint)
    return Part(drive, name)


@with_keys
def bevel(
    name: str = "bevel", *, units: str | None = None, print: Keys = None, drawing: Keys = None, **keys: Any
) -> Set:
    """A bevel pair, with the parts NAME-pinion and NAME-wheel."""
    return Set(told(from_keys({"units": units, "print": print, "drawing": drawing, "bevel": {name: keys}})), name)


@with_keys
def worm(name: str = "worm", *, units: str | None = None, print: Keys = None, drawing: Keys = None, **keys: Any) -> Set:
    """A worm pair, with the parts NAME-worm and NAME-wheel."""
    return Set(told(from_keys({"units": units, "print": print, "drawing": drawing, "worm": {name: keys}})), name)


@with_keys
def face(name: str = "face", *, units: str | None = None, print: Keys = None, drawing: Keys = None, **keys: Any) -> Set:
    """A face pair, with the parts NAME-pinion and NAME-wheel."""
    return Set(told(from_keys({"units": units, "print": print, "drawing": drawing, "face": {name: keys}})), name)


def design(*existing: Part | Set, **tables: Any) -> Design:
    """A whole design, with the tables of a design file as dictionaries.

    >>> design(gear={"a": {...}, "b": {...}}, pair={"stage": {"gears": ["a", "b"]}})

    A part that exists already, or a bevel, worm or face pair, may stand in place of its keys. It may also come
    first, under its own name.

    >>> design(pinion, wheel, pair={"stage": {"gears": ["pinion", "wheel"]}})
    """
    taken = [(kind_of(subject), subject.name, subject) for subject in existing]
    for kind, entries in tables.items():
        if isinstance(entries, Mapping):
            taken += [(kind, name, own) for name, own in entries.items() if isinstance(own, (Part, Set))]
    # An empty table holds each one's place, so that the parts keep their order.
    for kind, name, subject in taken:
        entries = dict(tables.get(kind) or {})
        if entries.get(name, subject) is not subject:
            raise refusal("duplicate", kind, f"there are two tables called {name!r}", "give one of them another name")
        tables[kind] = entries | {name: {}}
    draft = editing.Draft(_toml.document(tables))
    with without_lines():
        for kind, name, subject in taken:
            for key, typed in keys_of(subject, kind, draft.units).items():
                draft.set(kind, name, key, typed)
        built = draft.build()
    dropped = [name for _, name, subject in taken if subject.design._allowances()]
    if dropped and built._allowances() is None:
        message = f"the print allowances of {', '.join(dropped)} stay behind; give this design its own print"
        warnings.warn(GearNote(message), stacklevel=2)
    return told(built)


def kind_of(subject: object) -> str:
    if not isinstance(subject, (Part, Set)):
        raise TypeError(f"design takes parts, and tables by keyword, but not a {type(subject).__name__}")
    return subject.design._engine.kind(subject.name)


def keys_of(subject: Part | Set, kind: str, units: str) -> dict[str, str]:
    """The keys that `subject` was made from, as a form has them, for a table of this `kind` in these `units`."""
    source, name = editing.Draft(subject.design.to_toml()), subject.name
    table = next((table for table in source.tables if table.name == name), None)
    if table is None or table.kind not in SELF_CONTAINED:
        message = f"{name!r} is made from other tables, so it cannot stand in a design by itself"
        raise refusal("usage", kind, message, "pass its gears, or the whole bevel, worm or face pair")
    if table.kind != kind:
        raise refusal("usage", kind, f"{name!r} is a {table.kind}, not a {kind}", f"put it under {table.kind}")
    if source.units != units:
        message = f"{name!r} has units = {source.units!r}, and the design has {units!r}"
        raise refusal("conflict", "units", message, "give both the same units")
    # A gear's "auto" was solved with its old mates, and the gear stays as it came out.
    is_solved = kind in ("gear", "rack")
    solved = {key: str(subject.definition[key]) for key, typed in table.values.items() if is_solved and typed == "auto"}
    return {**table.values, **solved}


def load(path: AnyPath) -> Design:
    """Reads a TOML design file, or a CSV table of gears."""
    with open(path, "rb") as file:
        contents = file.read(MOST_BYTES)
    return told(Design(_engine.Design.from_bytes(contents, os.fspath(path))))


def loads(text: str) -> Design:
    """Reads a design file's text."""
    return told(Design(_engine.Design.from_toml(text)))


def from_keys(tables: Mapping[str, Any]) -> Design:
    with without_lines():
        return Design(_engine.Design.from_toml(_toml.document(tables)))


def told(design: Told) -> Told:
    """Issues the design's notes and warnings, at the line that called a maker."""
    for note in design._engine.notes():
        warnings.warn(GearNote(note), stacklevel=3)
    for warning in design.warnings:
        warnings.warn(warning, stacklevel=3)
    return design
