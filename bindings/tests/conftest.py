"""The tests need the wheel installed, GEARCUT set to the binary, and the editor built."""

import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def binary():
    """Runs the command that cargo built, and gives what it did."""
    path = os.environ.get("GEARCUT", ROOT / "target/release/gearcut")
    return lambda *words: subprocess.run([path, *map(str, words)], capture_output=True, timeout=120)


@pytest.fixture(scope="session")
def pictures():
    """Where screenshots go, for a person to look at."""
    folder = ROOT / "target/screenshots"
    folder.mkdir(parents=True, exist_ok=True)
    return folder
