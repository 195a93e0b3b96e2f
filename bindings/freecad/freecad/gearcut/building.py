"""From the objects' properties to a design, and from that to their shapes and figures."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import Part

import gearcut
from gearcut.editing import Draft

from . import keys, layout, results
from .tree import is_a, tables_of


def build(root: Any) -> gearcut.Design:
    if not hasattr(root, "Units"):
        message = f"{root.Label} is part of a design, but is not in its group"
        raise gearcut.DesignError([gearcut.Problem("usage", message, "drag it into the group, or delete it")])
    draft = Draft(f'units = "{root.Units}"\n')
    names = set()
    for table in tables_of(root):
        name = table.TableName or f"[{table.Kind}]"
        if name in names:
            message = f"two objects have the TableName {table.TableName!r}"
            raise gearcut.DesignError([gearcut.Problem("duplicate", message, "change it on one of them")])
        names.add(name)
        keys.write_out(table, draft)
    return draft.build()


def in_words(error: gearcut.DesignError) -> str:
    """Without the lines of a text that the user never saw."""
    subjects = [f"{problem.subject}: " if problem.subject else "" for problem in error.problems]
    return "\n".join(f"{who}{problem.message}. Hint: {problem.hint}." for who, problem in zip(subjects, error.problems))


def update(root: Any) -> None:
    """All that can be refused is done before any object changes, so a refusal leaves the last good shapes."""
    try:
        design = build(root)
        placed = layout.arrange(design)
        parts = {**design.parts, **{copy.part.name: copy.part for copy in placed}}
        solids = {name: part.to_bytes("brep") for name, part in parts.items()}
    except gearcut.DesignError as error:
        results.show_refusal(root, in_words(error))
        raise ValueError(root.Refusal) from None
    results.show_refusal(root, "")
    results.show_warnings(root, design.warnings)
    for table in tables_of(root):
        if table.TableName in design and results.show_figures(table, design[table.TableName].figures):
            table.touch()
    if is_a(root, "Design"):
        place(root, placed, solids)
    else:
        results.show_solid(root, solids[root.TableName])


def place(group: Any, placed: list[layout.Placed], solids: Mapping[str, bytes]) -> None:
    """A part's first copy is its table's own object, if that can have a shape."""
    tables = {table.TableName: table for table in tables_of(group) if table.isDerivedFrom("Part::Feature")}
    copies = {member.CopyName: member for member in group.Group if is_a(member, "Copy")}
    names = {copy.name for copy in placed}
    for copy in placed:
        obj = tables.pop(copy.part.name, None) or copies.pop(copy.name, None) or renamed(copies, names, copy.name)
        is_new = obj is None
        obj = obj or add_copy(group, copy.name)
        has_changed = results.show_solid(obj, solids[copy.part.name])
        if is_a(obj, "Copy"):
            has_changed |= results.show_figures(obj, copy.part.figures)
            show_in_tree(obj, True)
        placement = group.Placement.multiply(copy.placement)
        if not is_same(obj.Placement, placement):
            obj.Placement = placement
        if is_new:
            # It came too late for this recompute, and has nothing left to do.
            obj.purgeTouched()
        elif has_changed:
            obj.touch()
    # A compound's gears have no shapes of their own. A spare copy is emptied and kept for later, because
    # FreeCAD 0.20 deletes an object again after an undo if it was deleted during a recompute.
    for unplaced in [*tables.values(), *copies.values()]:
        if not unplaced.Shape.isNull():
            unplaced.Shape = Part.Shape()
    for spare in copies.values():
        show_in_tree(spare, False)


def show_in_tree(obj: Any, is_shown: bool) -> None:
    if obj.ViewObject and obj.ViewObject.ShowInTree != is_shown:
        obj.ViewObject.ShowInTree = is_shown


def renamed(copies: dict[str, Any], needed: set[str], name: str) -> Any:
    """Takes a copy whose name is no longer `needed`, so that what was modelled on it outlasts a renamed table."""
    old = next((old for old in copies if old not in needed), None)
    if old is None:
        return None
    obj = copies.pop(old)
    obj.CopyName = name
    if obj.Label == old:
        obj.Label = name
    return obj


def is_same(first: Any, second: Any) -> bool:
    return all(abs(a - b) < 1e-12 for a, b in zip(first.toMatrix().A, second.toMatrix().A))


def add_copy(group: Any, name: str) -> Any:
    obj = group.Proxy.new_copy(group.Document, name)
    results.put(obj, "App::PropertyString", "CopyName", name, "Design", "Its name in its set", hidden=True)
    obj.setEditorMode("Placement", results.READ_ONLY)
    group.addObject(obj)
    return obj
