"""STEP handed to the modelling packages, neither of which is required."""

from __future__ import annotations

import importlib
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Any


def to_build123d(step: Callable[[], bytes]) -> Any:
    return read(package("build123d").import_step, step())


def to_cadquery(step: Callable[[], bytes]) -> Any:
    return read(package("cadquery").importers.importStep, step())


def package(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ModuleNotFoundError as error:
        if error.name != name:
            raise
        raise ModuleNotFoundError(f"to_{name}() needs {name}; run: pip install {name}", name=name) from None


def read(reader: Callable[[str], Any], step: bytes) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "gear.step"
        path.write_bytes(step)
        return reader(str(path))
