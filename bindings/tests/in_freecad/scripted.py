import math
import os
from pathlib import Path

import FreeCAD
from freecad.gearcut import add_design, add_gear, apply_cure, design_of, open_design, wheel

gearcut = wheel.load()
ROOT = Path(os.environ["ROOT"])
SPUR = {"module": 2, "teeth": 20, "face_width": 10}
document = FreeCAD.newDocument()


def is_whole(obj):
    shape = obj.Shape
    return shape.isValid() and len(shape.Solids) == 1 and math.isclose(shape.Volume, obj.Volume.Value, rel_tol=1e-3)


def settle():
    document.recompute()
    unsettled = [(obj.Label, obj.State) for obj in document.Objects if {"Touched", "Invalid"} & set(obj.State)]
    assert not unsettled, (unsettled, [getattr(obj, "Refusal", "") for obj in document.Objects])


def labelled(label):
    return document.getObjectsByLabel(label)[0]


def gear():
    obj = add_gear(document, **SPUR, bore=8)
    assert is_whole(obj) and obj.PitchDiameter == 40 and obj.ActualTipDiameter == 44
    assert obj.getTypeIdOfProperty("FaceWidth") == "App::PropertyLength"
    assert (obj.getGroupOfProperty("Teeth"), obj.getGroupOfProperty("HubLength")) == ("01 Teeth", "05 Hub")
    assert "3 to 2000" in obj.getDocumentationOfProperty("Teeth")
    assert "ReadOnly" in obj.getTypeOfProperty("PitchDiameter")

    sheet = document.addObject("Spreadsheet::Sheet", "Sheet")
    sheet.set("A1", "31")
    obj.setExpression("Teeth", "Sheet.A1")
    obj.FaceWidth = "0.5 in"
    obj.Placement.Base = FreeCAD.Vector(0, 0, 5)
    settle()
    assert is_whole(obj) and obj.PitchDiameter == 62 and math.isclose(obj.Shape.BoundBox.ZMax, 17.7, abs_tol=1e-4)

    volume = obj.Shape.Volume
    obj.Bore = 100
    document.recompute()
    assert not obj.isValid() and "bore = 100" in obj.Refusal and obj.Shape.Volume == volume
    obj.Bore = 0
    settle()
    assert obj.Refusal == "" and obj.Shape.Volume > volume

    count = len(document.Objects)
    try:
        add_gear(document, **SPUR, bore=99)
        raise AssertionError("it was not refused")
    except gearcut.DesignError as error:
        assert error.key == "bore" and len(document.Objects) == count

    auto = add_gear(document, module=2, teeth=12, face_width=5, profile_shift="auto")
    assert auto.ProfileShiftAuto and 0.29 < auto.ActualProfileShift < 0.31
    auto.ProfileShift = 0.4
    settle()
    assert not auto.ProfileShiftAuto and auto.ActualProfileShift == 0.4
    sharp = add_gear(document, **SPUR, cutter_tip_radius=0)
    assert sharp.LeftCutterTipRadius == 0 and auto.LeftCutterTipRadius > 0.3
    assert auto.getTypeIdOfProperty("LeftCutterTipRadius") == "App::PropertyFloat"
    stub = add_gear(document, diametral_pitch="12/24", teeth=40, face_width=10, addendum=1)
    assert stub.AlsoStated == ["Addendum"] and math.isclose(stub.ActualTipDiameter.Value, 42 * 25.4 / 12)


def drilled(base):
    body = document.addObject("PartDesign::Body", "Body")
    body.BaseFeature = base
    drill = body.newObject("PartDesign::SubtractiveCylinder", "Drill")
    drill.Radius, drill.Height = 2, 50
    settle()
    return body


def body():
    obj = add_gear(document, **SPUR)
    made = drilled(obj)
    obj.Teeth = 26
    settle()
    assert math.isclose(made.Shape.Volume, obj.Shape.Volume - 40 * math.pi, rel_tol=1e-4) and obj.PitchDiameter == 52


def pair():
    group = add_design(document, gear={"a": SPUR, "b": {**SPUR, "teeth": 40}}, pair={"p": {"gears": ["a", "b"]}})
    a, b, p = group.Group
    made = drilled(a)
    box = document.addObject("Part::Box", "Box")
    box.setExpression("Length", f"{p.Name}.ActualCenterDistance")
    b.setExpression("Module", f"{a.Name}.Module")
    settle()
    assert b.Placement.Base.Length == 60

    # One recompute carries a change to the mate, the body and the housing.
    a.Module = 3
    settle()
    assert is_whole(a) and is_whole(b) and b.Placement.Base.Length == 90 and box.Length == 90
    assert math.isclose(made.Shape.Volume, a.Shape.Volume - 40 * math.pi, rel_tol=1e-4)
    group.Placement.Base = FreeCAD.Vector(0, 0, 7)
    settle()
    assert a.Placement.Base.z == b.Placement.Base.z == 7

    volume = a.Shape.Volume
    a.HelixAngle = 20
    document.recompute()
    assert not group.isValid() and "helix" in group.Refusal and a.Shape.Volume == volume


def planets():
    document.UndoMode = 1
    group = open_design(document, ROOT / "examples/planetary.toml")

    def solids():
        return sum(len(obj.Shape.Solids) for obj in group.Group if obj.isDerivedFrom("Part::Feature"))

    stated = labelled("set")
    before = solids()
    document.openTransaction("Fewer")
    stated.Planets = 2
    settle()
    document.commitTransaction()
    assert solids() == 4 < before
    document.undo()
    settle()
    assert solids() == before
    stated.Planets, stated.CarrierThickness = 4, 3
    settle()
    assert solids() == 7 and is_whole(labelled("set-carrier"))


def cures():
    obj = add_gear(document, module=2, teeth=14, face_width=8)
    assert "undercut" in obj.Warnings[0] and "profile_shift = 0.182" in obj.Warnings[0]
    apply_cure(obj, design_of(obj).warnings[0].cures[0])
    assert obj.ProfileShift == 0.182 and obj.Warnings == [] and is_whole(obj)

    lopsided = add_gear(document, module=2, teeth=14, face_width=8)
    lopsided.setExpression("PressureAngle", "5 * 5 deg")
    lopsided.PressureAngleLeft = 20
    settle()
    shifting = next(cure for cure in design_of(lopsided).warnings[0].cures if "profile_shift" in str(cure))
    apply_cure(lopsided, shifting)
    assert lopsided.Warnings == [] and lopsided.PressureAngle == 25 and len(lopsided.ExpressionEngine) == 1


def refusals():
    def refused(root, words):
        document.recompute()
        assert words in root.Refusal, root.Refusal

    keyed = add_gear(document, **SPUR, bore=8, keyway={"width": 3, "depth": 1.4})
    keyed.Keyway = False
    refused(keyed, "Keyway is off")
    keyed.Keyway, keyed.AlsoStated = True, ["crowning.left"]
    refused(keyed, "AlsoStated")
    keyed.AlsoStated, keyed.Crowning, keyed.CrowningLeft = [], 0.05, 0
    assert dict(design_of(keyed)["gear"].definition.crowning) == {"left": 0, "right": 0.05}

    loaded = {"gears": ["a", "b"], "torque": 1, "speed": 100}
    group = add_design(document, gear={"a": SPUR, "b": SPUR}, pair={"p": loaded})
    a, _, p = group.Group
    for name, quantity, number in (("Torque", "2 Nm", 2), ("Speed", "1500 / 1 min", 1500)):
        p.setExpression(name, quantity)
        refused(group, f"{name} takes a plain number")
        p.setExpression(name, group.Refusal.rpartition("use ")[2].rstrip("."))
        settle()
        assert math.isclose(getattr(p, name), number), getattr(p, name)
    stray = document.copyObject(a, False)
    stray.touch()
    refused(stray, "not in its group")


def renaming():
    group = add_design(document, bevel={"old": {"module": 2, "teeth": [20, 20]}})
    members = list(group.Group)
    members[0].TableName = "new"
    settle()
    assert group.Group == members and [member.Label for member in members[1:]] == ["new-pinion", "new-wheel"]


def every_key():
    """The fixtures hold every key between them. This is about the properties, so no solid is read."""
    from freecad.gearcut import objects

    objects.rebuild = lambda root: None
    names = ["format-1", "drawn-sizes", "every-feature", "families", "rated", "drives", "other-forms", "drawings"]
    for name in names:
        path = ROOT / f"fixtures/{name}.toml"
        assert design_of(open_design(document, path)).tables() == gearcut.load(path).tables(), name


def examples():
    for name in [
        "two-stage-reducer",
        "nema17-gearbox",
        "bevel-pair",
        "double-gear",
        "rack-and-pinion",
        "pair-on-shafts",
    ]:
        path = ROOT / f"examples/{name}.toml"
        group, design = open_design(document, path), gearcut.load(path)
        settle()
        solids = [obj for obj in group.Group if obj.isDerivedFrom("Part::Feature") and not obj.Shape.isNull()]
        placed = max((each.placements for each in design.sets.values()), key=len, default=[])
        # Bought parts have no figures to hold their volumes against.
        bought = [obj for obj in solids if not hasattr(obj, "Volume")]
        assert len(bought) == sum(copy.part.is_bought for copy in placed), name
        assert all(obj.Shape.isValid() and len(obj.Shape.Solids) == 1 for obj in bought), name
        assert all(is_whole(obj) for obj in solids if obj not in bought), name
        expected = [[round(value, 6) for row in copy.matrix for value in row] for copy in placed]
        found = [[round(value, 6) for value in obj.Placement.toMatrix().A] for obj in solids]
        assert sorted(found) == sorted(expected) or (not placed and len(found) == 1), name
