"""Figures as attributes."""

from __future__ import annotations

import copy
import difflib
from collections.abc import Iterable, Iterator, Mapping
from typing import Any


class Figures(Mapping[str, Any]):
    """A group of figures, with the names that `gearcut check --json` gives them.

    Each is an attribute and an item. Lengths are in mm, angles in degrees, forces in N and stresses in MPa.
    """

    __slots__ = ("_values",)

    def __init__(self, values: dict[str, Any]) -> None:
        self._values = values

    def __getitem__(self, name: str) -> Any:
        return wrapped(self._values[name])

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        if name in self._values:
            return self[name]
        reason = self._values.get("unavailable")
        if name in self._values.get("definition", {}):
            reason = f"that key is at definition.{name}"
        near = difflib.get_close_matches(name, self._values, 1)
        hint = reason or (f"did you mean {near[0]!r}?" if near else "dir() lists those that there are")
        raise AttributeError(f"there is no figure {name!r}; {hint}")

    def __dir__(self) -> Iterable[str]:
        return [*super().__dir__(), *self._values]

    def __repr__(self) -> str:
        return f"Figures({self._values!r})"

    def to_dict(self) -> dict[str, Any]:
        """The same as plain dictionaries and lists."""
        return copy.deepcopy(self._values)


def wrapped(value: Any) -> Any:
    if isinstance(value, dict):
        return Figures(value)
    return [wrapped(item) for item in value] if isinstance(value, list) else value


class HasFigures:
    """Gives its figures as read-only attributes of its own."""

    __slots__ = ()

    @property
    def figures(self) -> Figures:
        raise NotImplementedError

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(self.figures, name)

    def __dir__(self) -> Iterable[str]:
        return [*super().__dir__(), *self.figures]
