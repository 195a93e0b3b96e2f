import os

import FreeCAD

PATH = os.path.join(os.environ["HOME"], "saved.FCStd")


def opened():
    document = FreeCAD.openDocument(PATH)
    solids = [obj for obj in document.Objects if obj.isDerivedFrom("Part::Feature")]
    assert len(solids) == 3 and all(obj.Shape.isValid() and obj.Shape.Volume > 1000 for obj in solids)
    return document


def write():
    from freecad.gearcut import add_design, add_gear

    document = FreeCAD.newDocument()
    add_gear(document, name="pinion", module=2, teeth=12, face_width=10, profile_shift="auto", cutter="rack")
    add_design(document, bevel={"corner": {"module": 2, "teeth": [20, 20]}})
    document.saveAs(PATH)


def reopen():
    document = opened()
    assert document.pinion.ProfileShiftAuto and document.pinion.Cutter == "rack"
    document.pinion.Teeth = 30
    document.corner.Teeth2 = 30
    document.recompute()
    assert document.pinion.PitchDiameter == document.getObjectsByLabel("corner-wheel")[0].PitchDiameter == 60


def without_the_wheel():
    from freecad.gearcut import add_gear

    document = opened()
    document.pinion.Teeth = 30
    document.recompute()
    assert not document.pinion.isValid() and document.pinion.Shape.Volume > 1000
    try:
        add_gear(document, module=2, teeth=20, face_width=10)
        raise AssertionError("it was not refused")
    except ImportError as error:
        assert "pip install" in str(error) and "AdditionalPythonPackages" in str(error)


def without_the_workbench():
    document = opened()
    document.recompute()
    assert document.pinion.Shape.Volume > 1000
