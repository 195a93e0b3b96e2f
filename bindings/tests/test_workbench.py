"""Runs the scripts of in_freecad/ in FreeCAD, with the workbench and the wheel installed as the manual says.

FREECAD_BIN names the folder of another FreeCAD than the one on the PATH.
"""

import os
import shutil
import subprocess
from pathlib import Path

import gearcut
import pytest

# FreeCAD's start page is a web browser, which does not run as root. All other settings are the defaults.
NO_START_PAGE = """<?xml version="1.0"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp"><FCParamGroup Name="Preferences">
<FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""
SCRIPTS = Path(__file__).with_name("in_freecad")


class FreeCAD:
    def __init__(self, home, root, pictures):
        self.home = home
        self.workbench = home / "Mod/gearcut"
        self.wheel = home / "AdditionalPythonPackages/gearcut"
        self.env = {"HOME": home, "FREECAD_USER_HOME": home, "ROOT": root, "PICTURES": pictures}
        (home / "user.cfg").write_text(NO_START_PAGE)
        shutil.copytree(root / "bindings/freecad", self.workbench)
        shutil.copytree(Path(gearcut.__file__).parent, self.wheel)

    def run(self, case, window=False):
        program = Path(os.environ.get("FREECAD_BIN", "")) / ("freecad" if window else "freecadcmd")
        screen = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1440x900x24"] if window else []
        env = os.environ | {key: str(value) for key, value in self.env.items()} | {"CASE": case}
        done = subprocess.run(
            [*screen, program, SCRIPTS / "run.py"],
            env=env,
            cwd=self.home,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            timeout=600,
        )
        outcome = self.home / f"{case}.txt"
        said = done.stderr[-3000:]
        assert outcome.exists(), said
        assert outcome.read_text() == "passed", outcome.read_text() + said
        assert "still touched" not in done.stdout + done.stderr


@pytest.fixture
def freecad(tmp_path, root, pictures):
    return FreeCAD(tmp_path, root, pictures)


@pytest.mark.parametrize(
    "case", ["gear", "body", "pair", "planets", "cures", "refusals", "renaming", "every_key", "examples"]
)
def test_by_script(freecad, case):
    freecad.run(f"scripted.{case}")


def test_a_saved_document_reopens_with_less_and_less(freecad):
    freecad.run("saved.write")
    freecad.run("saved.reopen")
    shutil.rmtree(freecad.wheel)
    freecad.run("saved.without_the_wheel")
    shutil.rmtree(freecad.workbench)
    freecad.run("saved.without_the_workbench")


def test_in_a_window(freecad):
    freecad.run("window.commands", window=True)
    shutil.rmtree(freecad.workbench)
    freecad.run("window.without_the_workbench", window=True)
