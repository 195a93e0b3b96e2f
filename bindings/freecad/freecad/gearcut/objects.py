"""The document's objects. Saved documents name these classes, so they keep their names and their module.

A table of a design is an object with its keys as properties. A lone one builds itself. Several stand in a
group, which builds them together, since one gear's shift or tips can depend on its mate. The group comes
after its members, so all their expressions are fresh; FreeCAD's second pass then takes their new shapes on.

This module loads without the wheel, so that such a document still opens.
"""

from __future__ import annotations

from typing import Any

import FreeCAD

from . import wheel


class Proxy:
    """All state is in the properties. FreeCAD 1.0 renamed the two methods that would save any other."""

    def dumps(self) -> None:
        return None

    def loads(self, state: object) -> None:
        return None

    __getstate__ = dumps
    __setstate__ = loads

    def onDocumentRestored(self, obj: Any) -> None:
        # A document that a script saved has no views yet.
        if FreeCAD.GuiUp and not hasattr(obj.ViewObject.Proxy, "getIcon"):
            dress(obj)


class Table(Proxy):
    """One table of a design, such as a gear or a pair."""

    def execute(self, obj: Any) -> None:
        if root_of(obj) is obj:
            rebuild(obj)

    def onChanged(self, obj: Any, name: str) -> None:
        # A number that is typed in takes the place of "auto".
        is_replayed = obj.Document.Restoring or obj.Document.Transacting
        if not is_replayed and getattr(obj, name + "Auto", False) and getattr(obj, name) != 0:
            setattr(obj, name + "Auto", False)


class Design(Proxy):
    """The group of a design's tables."""

    def execute(self, obj: Any) -> None:
        rebuild(obj)


class Copy(Proxy):
    """A part that has no table of its own: a further planet, a carrier, or a part of a bevel pair."""


def rebuild(root: Any) -> None:
    wheel.load()
    from .building import update

    update(root)


def is_a(obj: Any, kind: type[Proxy]) -> bool:
    return isinstance(getattr(obj, "Proxy", None), kind)


def root_of(obj: Any) -> Any:
    """The group that `obj` is in, or else itself."""
    return next((parent for parent in obj.InList if is_a(parent, Design) and obj in parent.Group), obj)


def tables_of(root: Any) -> list[Any]:
    return [member for member in root.Group if is_a(member, Table)] if is_a(root, Design) else [root]


def create(document: Any, type_name: str, label: str, proxy: Proxy) -> Any:
    obj = document.addObject(type_name, label if label.isidentifier() and label.isascii() else type(proxy).__name__)
    obj.Label = label
    obj.Proxy = proxy
    if FreeCAD.GuiUp:
        dress(obj)
    return obj


def dress(obj: Any) -> None:
    from .views import View

    View.give(obj.ViewObject)
