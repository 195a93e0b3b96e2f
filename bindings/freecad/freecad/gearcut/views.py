"""How the objects look in the tree and in 3D. Saved documents name `View`."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from .objects import Design, Proxy, is_a

ICONS = Path(__file__).with_name("icons")
STEEL = (0.55, 0.68, 0.83)


def icon(name: str, otherwise: str = "table") -> str:
    """A kind that is newer than the workbench gets a plain one."""
    names = (ICONS / f"{each}.svg" for each in (name, otherwise) if each.replace("-", "").isalpha())
    return str(next(path for path in names if path.exists()))


class View(Proxy):
    @classmethod
    def give(cls, view: Any) -> None:
        proxy = cls()
        proxy.view = view
        view.Proxy = proxy
        if hasattr(view, "ShapeColor"):
            view.ShapeColor = STEEL
            view.LineWidth = 1
            view.PointSize = 1
            # The default of 0.5% shows the flanks of small teeth as flats.
            view.Deviation = 0.2

    def attach(self, view: Any) -> None:
        self.view = view

    def getIcon(self) -> str:
        obj = self.view.Object
        if getattr(obj, "Warnings", None):
            return icon("warning")
        kind = "pair" if is_a(obj, Design) else getattr(obj, "Kind", "gear")
        return icon("spur" if kind == "gear" else kind)

    def updateData(self, obj: Any, name: str) -> None:
        if name in ("Warnings", "Kind"):
            obj.ViewObject.signalChangeIcon()

    def doubleClicked(self, view: Any) -> bool:
        from .commands import show_advice

        show_advice(view.Object)
        return True

    def onDelete(self, view: Any, elements: Any) -> bool:
        """A design's objects mean nothing without it."""
        if is_a(view.Object, Design):
            for member in view.Object.Group:
                if is_a(member, Proxy):
                    member.Document.removeObject(member.Name)
        return True
