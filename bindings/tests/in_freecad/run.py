"""Runs the function that CASE names, and writes how it went to a file, since FreeCAD exits with 0 regardless."""

import importlib
import os
import sys
import traceback
from pathlib import Path

import FreeCAD


def run_case():
    case = os.environ["CASE"]
    module, function = case.split(".")
    sys.dont_write_bytecode = True
    sys.path.append(os.path.join(os.environ["ROOT"], "bindings/tests/in_freecad"))
    try:
        getattr(importlib.import_module(module), function)()
        outcome = "passed"
    except BaseException:
        outcome = traceback.format_exc()
    Path(os.environ["HOME"], f"{case}.txt").write_text(outcome)
    os._exit(0)


if FreeCAD.GuiUp:
    from PySide import QtCore

    QtCore.QTimer.singleShot(500, run_case)
else:
    run_case()
