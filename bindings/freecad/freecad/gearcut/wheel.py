"""The gearcut wheel, which FreeCAD's own Python may not have."""

from __future__ import annotations

import importlib
import os
import sys
from typing import Any

import FreeCAD


def folder() -> str:
    """Where the Addon Manager keeps Python packages, in every release since 0.20."""
    return os.path.join(FreeCAD.getUserAppDataDir(), "AdditionalPythonPackages")


def load() -> Any:
    """The `gearcut` package, or an `ImportError` that says how to install it."""
    if folder() not in sys.path:
        sys.path.append(folder())
    try:
        importlib.import_module("gearcut.editing")
    except ImportError as error:
        raise ImportError(
            "The gearcut workbench needs the gearcut wheel. In a copy of gearcut's repository, with Rust "
            "installed, run\n\n"
            f'    pip install --upgrade --target "{folder()}" ./bindings/python\n\n'
            f"and start FreeCAD again. ({error})",
            name="gearcut",
        ) from None
    return sys.modules["gearcut"]
