"""Parts, sets and designs from keys and from files."""

from __future__ import annotations

import dataclasses
import inspect
import os
import warnings
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from . import _engine, _toml, editing
from ._advice import DesignError, GearNote
from ._files import AnyPath
from ._model import Design, Part, Set

# Enough to show that a file is over the engine's limit.
MOST_BYTES = 16 << 20

Maker = TypeVar("Maker", bound=Callable[..., Any])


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
def gear(name: str = "gear", *, units: str | None = None, print: Mapping[str, Any] | None = None, **keys: Any) -> Part:
    """A spur, helical, herringbone, beveloid or ring gear, or a spline."""
    return Part(told(from_keys({"units": units, "print": print, "gear": {name: keys}})), name)


@with_keys
def rack(name: str = "rack", *, units: str | None = None, print: Mapping[str, Any] | None = None, **keys: Any) -> Part:
    """A rack."""
    return Part(told(from_keys({"units": units, "print": print, "rack": {name: keys}})), name)


@with_keys
def cycloid(
    name: str = "disc", *, units: str | None = None, print: Mapping[str, Any] | None = None, **keys: Any
) -> Part:
    """The disc of a cycloidal drive."""
    return Part(told(from_keys({"units": units, "print": print, "cycloid": {name: keys}})), name)


@with_keys
def bevel(name: str = "bevel", *, units: str | None = None, print: Mapping[str, Any] | None = None, **keys: Any) -> Set:
    """A bevel pair, with the parts NAME-pinion and NAME-wheel."""
    return Set(told(from_keys({"units": units, "print": print, "bevel": {name: keys}})), name)


@with_keys
def worm(name: str = "worm", *, units: str | None = None, print: Mapping[str, Any] | None = None, **keys: Any) -> Set:
    """A worm pair, with the parts NAME-worm and NAME-wheel."""
    return Set(told(from_keys({"units": units, "print": print, "worm": {name: keys}})), name)


@with_keys
def face(name: str = "face", *, units: str | None = None, print: Mapping[str, Any] | None = None, **keys: Any) -> Set:
    """A face pair, with the parts NAME-pinion and NAME-wheel."""
    return Set(told(from_keys({"units": units, "print": print, "face": {name: keys}})), name)


def design(**tables: Any) -> Design:
    """A whole design, with the tables of a design file as dictionaries.

    >>> design(gear={"a": {...}, "b": {...}}, pair={"stage": {"gears": ["a", "b"]}})
    """
    return told(from_keys(tables))


def load(path: AnyPath) -> Design:
    """Reads a TOML design file, or a CSV table of gears."""
    with open(path, "rb") as file:
        contents = file.read(MOST_BYTES)
    return told(Design(_engine.Design.from_bytes(contents, os.fspath(path))))


def loads(text: str) -> Design:
    """Reads a design file's text."""
    return told(Design(_engine.Design.from_toml(text)))


def from_keys(tables: Mapping[str, Any]) -> Design:
    try:
        return Design(_engine.Design.from_toml(_toml.document(tables)))
    except DesignError as error:
        # The caller wrote no text, so its lines would mean nothing.
        problems = [
            dataclasses.replace(problem, line=None, text=f"{str(problem).splitlines()[0]}\n  hint: {problem.hint}")
            for problem in error.problems
        ]
        raise DesignError(problems) from None


def told(design: Design) -> Design:
    """Issues the design's notes and warnings, at the line that called a maker."""
    for note in design._engine.notes():
        warnings.warn(GearNote(note), stacklevel=3)
    for warning in design.warnings:
        warnings.warn(warning, stacklevel=3)
    return design
