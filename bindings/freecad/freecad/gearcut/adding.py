"""A design becomes objects."""

from __future__ import annotations

import warnings
from collections.abc import Callable
from typing import Any

import FreeCAD

import gearcut
from gearcut import editing

from . import keys, results
from .building import build
from .objects import Design, Table, create, tables_of

# A design with more is a table of gears to build by the command, not a model.
MOST_TABLES = 200


def add(document: Any, make: Callable[[], gearcut.Design], label: str) -> Any:
    """Returns the object of a lone part, or else the design's group."""
    with warnings.catch_warnings(record=True) as remarks:
        warnings.simplefilter("always")
        design = make()
    draft = editing.Draft(design.to_toml())
    tables = draft.tables
    if len(tables) > MOST_TABLES:
        message = f"the design has {len(tables)} tables; the limit in FreeCAD is {MOST_TABLES}"
        raise gearcut.DesignError([gearcut.Problem("limit", message, "split the design")])
    # A solid can be refused too, and then nothing must have been added.
    for part in design.parts.values():
        part.to_bytes("step")
    if len(tables) == 1 and tables[0].name in design.parts:
        root = add_table(document, design, tables[0])
    else:
        root = create(document, "App::DocumentObjectGroupPython", label, Design())
        root.addProperty("App::PropertyPlacement", "Placement", "Base", "Moves all the parts together")
    help = "Of the messages, the standard for keyways, and plain numbers in a property of text"
    root.addProperty("App::PropertyEnumeration", "Units", "Design", help)
    root.Units = ["mm", "inch"]
    root.Units = draft.units
    root.setEditorMode("Units", results.READ_ONLY)
    rewrite(root, design)
    # The objects show the warnings themselves. These are about the text, which is now left behind.
    for remark in (recorded.message for recorded in remarks):
        is_about_units = isinstance(remark, gearcut.GearWarning) and remark.code == "units"
        if is_about_units or isinstance(remark, gearcut.GearNote):
            FreeCAD.Console.PrintWarning(f"gearcut: {remark}\n")
    return root


def add_table(document: Any, design: gearcut.Design, table: editing.Table) -> Any:
    is_a_part = table.name in design and isinstance(design[table.name], gearcut.Part)
    obj = create(document, "Part::FeaturePython" if is_a_part else "App::FeaturePython", table.name or "print", Table())
    results.put(obj, "App::PropertyString", "Kind", table.kind, "Design", "Its kind of table in a design file")
    obj.addProperty("App::PropertyString", "TableName", "Design", "The name that pairs and sets know it by")
    obj.TableName = table.name
    help = "Properties that count as stated even at the value that would leave them out"
    obj.addProperty("App::PropertyStringList", "AlsoStated", "Design", help)
    keys.declare(obj)
    return obj


def rewrite(root: Any, design: gearcut.Design, before: gearcut.Design | None = None) -> None:
    """Makes the objects of `root` state `design`, and recomputes them. Keys that are as `before` are not touched."""
    old = {table.name: table.values for table in editing.Draft(before.to_toml() if before else "").tables}
    draft = editing.Draft(design.to_toml())
    objects = {obj.TableName: obj for obj in tables_of(root)}
    for table in draft.tables:
        if table.name not in objects:
            objects[table.name] = add_member(root, design, table)
        objects[table.name].AlsoStated = []
        keys.read_in(objects[table.name], table.values, old.get(table.name, {}), draft.units)
    # Seldom, stating a default differs from leaving it out: `addendum = 1` does beside a stub pitch.
    if not gives(root, design):
        for table in draft.tables:
            objects[table.name].AlsoStated = keys.lost(objects[table.name], table.values)
    root.Document.recompute()


def add_member(group: Any, design: gearcut.Design, table: editing.Table) -> Any:
    obj = add_table(group.Document, design, table)
    if obj.isDerivedFrom("Part::Feature"):
        obj.setEditorMode("Placement", results.READ_ONLY)
    group.addObject(obj)
    return obj


def gives(root: Any, design: gearcut.Design) -> bool:
    try:
        return build(root).tables() == design.tables()
    except gearcut.DesignError:
        return False
