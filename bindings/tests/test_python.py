import datetime
import doctest
import inspect
import json
import math
import pickle
import re
import subprocess
import sys
import threading
import warnings
from fractions import Fraction
from functools import partial
from pathlib import Path

import gearcut
import pytest
from gearcut import editing

pytestmark = pytest.mark.filterwarnings("error::gearcut.GearWarning")
SPUR = {"module": 2, "teeth": 20, "face_width": 10}
COMMAND = Path(sys.executable).with_name("gearcut")


@pytest.mark.parametrize("name", ["beveloid", "reducer", "planetary", "worm-pair", "double-gear", "pair-on-shafts"])
def test_files_are_the_binarys_bytes(name, root, binary, tmp_path):
    source = root / f"examples/{name}.toml"
    assert (
        binary("build", source, "-o", tmp_path / "binary", "--format", "step,brep,stl,dxf,svg,3mf,drawing").returncode
        == 0
    )
    assert binary("report", source, "-o", tmp_path / "binary").returncode == 0
    design = gearcut.load(source)
    for expected in (tmp_path / "binary").iterdir():
        path = tmp_path / "wheel" / expected.name
        if expected.suffix in (".3mf", ".html"):
            design.write(path)
        elif expected.stem.endswith("-drawing"):
            design[expected.stem.removesuffix("-drawing")].write_drawing(path)
        else:
            design[expected.stem].write(path)
        assert path.read_bytes() == expected.read_bytes(), expected.name
    assert design.figures.to_dict() == json.loads(binary("check", source, "--json").stdout)


def test_keys_give_what_flags_give(binary, tmp_path):
    flags = "-m 2 -z 20 -b 10 --bore 8 --keyway --hub diameter=18,length=5 --kerf 0.1 --dxf-version r2000"
    binary("build", *flags.split(), "-o", tmp_path)
    part = gearcut.gear(**SPUR, bore=8, keyway=True, hub={"diameter": 18, "length": 5}, chamfer=None)
    assert part.to_bytes("step") == (tmp_path / "gear.step").read_bytes()
    assert part.to_bytes("dxf", kerf=0.1, dxf_version="r2000") == (tmp_path / "gear.dxf").read_bytes()


@pytest.mark.parametrize("words", ["check -m 2 -z 9 -b 5 --strict", "--version", "build --wrong", "check -m 0"])
def test_the_command_is_the_binary(words, binary):
    own = subprocess.run([COMMAND, *words.split()], capture_output=True)
    expected = binary(*words.split())
    assert (own.returncode, own.stdout, own.stderr) == (expected.returncode, expected.stdout, expected.stderr)


def test_figures_are_attributes():
    part = gearcut.gear(module=Fraction(5, 2), teeth=20, face_width="1 in")
    assert (part.tip_diameter, part.face_width, part.left.pressure_angle) == (55, 25.4, 20)
    assert "pitch_diameter" in dir(part)
    with pytest.raises(AttributeError, match="did you mean 'tip_diameter'"):
        _ = part.tip_diamter
    with pytest.raises(AttributeError):
        part.teeth = 30
    assert gearcut.bevel(module=2, teeth=(20, 40)).ratio == 2
    assert gearcut.gear(units="inch", diametral_pitch=10, teeth=20, face_width=0.5).face_width == 12.7


def test_a_refusal_has_its_key_and_hint():
    with pytest.raises(gearcut.DesignError, match="bore = 36") as raised:
        gearcut.gear(**SPUR, bore=36)
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.code, error.key) == ("wall", "bore")
    assert error.hint in str(error) and "line" not in str(error)


@pytest.mark.parametrize("keys", [{"teath": 9}, {"bore": object()}, {"bore": float("nan")}, {"bore": 10**400}])
def test_bad_keys_are_refused(keys):
    with pytest.raises(gearcut.DesignError):
        gearcut.gear(**SPUR, **keys)


def test_warnings_are_pythons_and_have_cures():
    with pytest.warns(gearcut.GearWarning, match="undercut") as caught:
        part = gearcut.gear(module=2, teeth=14, face_width=8)
    assert caught[0].filename == __file__
    cure = caught[0].message.cures[0]
    assert cure.keys == {"gear": {"gear": {"profile_shift": 0.182}}}
    assert part.design.with_cure(cure).warnings == part.fix().warnings == ()


@pytest.mark.parametrize(
    ("name", "options"),
    [("g.png", {}), ("g", {}), ("g.step", {"kerf": 0.1}), ("g.stl", {"tolerance": 0}), ("g.dxf", {"z": 99})],
)
def test_a_file_that_is_refused_leaves_nothing(name, options, tmp_path):
    with pytest.raises(gearcut.DesignError):
        gearcut.gear(**SPUR).write(tmp_path / name, **options)
    assert not list(tmp_path.iterdir())


def test_a_design_names_the_loads_that_are_not_rated():
    assert gearcut.design(bevel={"p": {"module": 2, "teeth": [20, 40], "torque": 5}}).unrated == ("p",)


def test_names_stay_text():
    name = '"<b>ç.x = 1'
    part = gearcut.gear(name, **SPUR)
    assert part.name == name and pickle.loads(pickle.dumps(part)).teeth == 20
    page = part._repr_html_()
    assert page.count("<") == 2 and "canvas" in page


def test_other_threads_run_while_it_works():
    """Python hands the GIL on by itself only between bytecodes, and here it never needs to."""
    part = gearcut.gear(module=1, teeth=2000, face_width=10, helix_angle=20)
    order = []
    worker = threading.Thread(target=lambda: (part.to_bytes("step"), order.append("done")))
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        worker.start()
        order.append("meanwhile")
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert order == ["meanwhile", "done"]


def test_help_lists_every_key():
    for field in editing.fields("gear"):
        assert field.key.split(".")[0] in inspect.signature(gearcut.gear).parameters
        assert field.help in gearcut.gear.__doc__


def test_a_missing_modeller_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "cadquery", None)
    with pytest.raises(ModuleNotFoundError, match="pip install cadquery"):
        gearcut.gear(**SPUR).to_cadquery()


def test_build123d_goes_on_modelling():
    build123d = pytest.importorskip("build123d")
    part = gearcut.gear(**SPUR)
    solid = part.to_build123d()
    assert isinstance(solid, build123d.Solid)
    assert (solid - build123d.Box(2, 2, 40)).volume == pytest.approx(part.volume - 40, rel=1e-4)
    assert len(gearcut.bevel(module=2, teeth=[20, 20]).to_build123d().solids()) == 2


def test_open_cascade_loads_step_without_a_complaint(tmp_path):
    reader = pytest.importorskip("OCP.STEPControl").STEPControl_Reader()
    reader.ReadFile(str(gearcut.bevel(module=2, teeth=[20, 20]).write(tmp_path / "pair.step")))
    assert reader.NbRootsForTransfer() == 1
    assert reader.WS().ModelCheckList().IsEmpty(False)


@pytest.mark.parametrize(("module", "starts", "diameter"), [(1, 1, 12), (2, 2, 20), (4, 3, 40)])
def test_a_worm_with_a_hub_as_wide_as_its_root_is_valid(module, starts, diameter):
    pytest.importorskip("build123d")
    hub = {"diameter": diameter - 2.5 * module, "length": 5}
    pair = gearcut.worm(module=module, starts=starts, teeth=30, pitch_diameter=diameter, worm={"hub": hub})
    assert pair.parts["worm-worm"].to_build123d().is_valid


def test_cadquery_goes_on_modelling():
    pytest.importorskip("cadquery")
    part = gearcut.gear(**SPUR)
    cut = part.to_cadquery().faces(">Z").workplane().rect(2, 2).cutThruAll()
    assert cut.val().Volume() == pytest.approx(part.volume - 40, rel=1e-4)


def test_the_manual_runs(root, tmp_path, monkeypatch):
    (tmp_path / "examples").symlink_to(root / "examples")
    monkeypatch.chdir(tmp_path)
    text = (root / "docs/python.md").read_text().replace("\n```", "\n\n```")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
        failed, attempted = runner.run(doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0))
    assert attempted and not failed


def test_the_types_catch_a_mistake(tmp_path):
    script = (
        "import gearcut\npart = gearcut.gear(module=2)\npart.write('a.stl').stat()\npart.write('a.dxf', kerf='1')\n"
    )
    (tmp_path / "user.py").write_text(script)
    said = subprocess.run([sys.executable, "-m", "mypy", "--strict", "user.py"], cwd=tmp_path, capture_output=True)
    assert b"user.py:4" in said.stdout and b"Found 1 error" in said.stdout
    stubtest = subprocess.run([sys.executable, "-m", "mypy.stubtest", "gearcut._engine"], cwd=tmp_path)
    assert stubtest.returncode == 0


def test_a_plate_that_would_fuse_warns(root, tmp_path):
    text = (root / "examples/planetary.toml").read_text()
    design = gearcut.loads(re.sub(r"(?m)^(\[print\]|backlash|bore_clearance).*", "", text))
    for subject, name in ((design, "plate.3mf"), (design["set"], "set.stl")):
        with pytest.warns(gearcut.GearWarning, match="fuse"):
            subject.write(tmp_path / name)


def test_a_wrong_type_is_named():
    part = gearcut.gear(**SPUR, bore=8)
    with pytest.raises(gearcut.DesignError, match="name = 5"):
        gearcut.gear(5, **SPUR)
    for kerf in ("0.01 in", True):
        with pytest.raises(gearcut.DesignError, match="is not a number"):
            part.to_bytes("dxf", kerf=kerf)
    for huge in (10**400, 10**5000, Fraction(10**400, 3)):
        for call in (
            partial(part.to_bytes, "dxf", kerf=huge),
            partial(part.to_bytes, "svg", z=huge),
            partial(part.triangles, tolerance=huge),
            partial(gearcut.gear, **SPUR, bore=huge),
        ):
            with pytest.raises(gearcut.DesignError, match="is over 1e308"):
                call()
    with pytest.raises(TypeError, match="cures"):
        part.design.with_cure({})
    with pytest.raises(AttributeError, match=r"definition\.bore"):
        _ = part.bore
    assert part.to_bytes(".STP") == part.to_bytes("step")


def test_a_solid_has_the_allowances_only_if_it_is_asked_to():
    pytest.importorskip("build123d")
    part = gearcut.gear("spur", **SPUR, bore=8, print={"bore_clearance": 0.4})
    with pytest.warns(gearcut.GearNote, match="printed=True") as caught:
        nominal = part.to_build123d()
    assert caught[0].filename == __file__ and nominal.label == "spur" and nominal.color
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert part.to_build123d(printed=False).volume == nominal.volume
        assert nominal.volume - part.to_build123d(printed=True).volume == pytest.approx(10 * math.pi * (4.2**2 - 16))
    assert part.to_build123d(printed=False, simplified=True).volume == pytest.approx(10 * math.pi * (22**2 - 16))
    assert part.to_bytes("dxf", printed=True) != part.to_bytes("dxf")
    for call in (
        partial(part.to_bytes, "stl", printed=False),
        partial(gearcut.gear(**SPUR).to_build123d, printed=True),
    ):
        with pytest.raises(gearcut.DesignError, match="printed"):
            call()


def test_a_solid_outlasts_what_a_modeller_does_to_it(root, tmp_path):
    """The teeth share their surfaces, which every operation must place rightly."""
    build123d = pytest.importorskip("build123d")
    part = gearcut.gear(**SPUR, helix_angle=20, bore=8)
    solid = part.to_build123d()
    build123d.export_step(solid, str(tmp_path / "again.step"))
    rim = solid.edges().filter_by(lambda edge: edge.geom_type.name == "CIRCLE" and edge.radius < 5)
    for changed, volume in [
        (solid.mirror(build123d.Plane.XZ), part.volume),
        (solid.scale(2), 8 * part.volume),
        (solid.rotate(build123d.Axis.X, 30).clean(), part.volume),
        (build123d.import_step(tmp_path / "again.step"), part.volume),
        (solid.chamfer(0.9, None, rim), part.volume - 2 * 0.405 * 2 * math.pi * 4.3),
        (solid & build123d.Box(99, 99, 10), part.volume / 2),
    ]:
        assert changed.is_valid and changed.volume == pytest.approx(volume, rel=1e-4)
    planets = gearcut.load(root / "examples/nema17-gearbox.toml")["gearbox"]
    whole = planets.to_build123d(printed=False)
    assert [child.label for child in whole.children] == [placed.part.name for placed in planets.placements]
    for child, placed in zip(whole.children, planets.placements):
        assert tuple(child.position) == pytest.approx([row[3] for row in placed.matrix[:3]])


def test_size_gives_the_commands_design(binary):
    drive = gearcut.size(power="10 hp", speed=1450, ratio=3.15, shaft_diameter=28, list=1)
    flags = ["--power", "10 hp", "--speed", 1450, "--ratio", 3.15, "--shaft-diameter", 28, "--list", 1]
    assert drive.text == binary("size", *flags).stdout.decode()
    assert drive["stage"].verdict.passes and drive.ratio == drive["stage"].ratio and len(drive.runners_up) == 1
    assert pickle.loads(pickle.dumps(drive)).ratio == drive.ratio
    with pytest.raises(gearcut.DesignError, match="planetary") as raised:
        gearcut.size(torque=1, speed=100, ratio=5, planetery=True)
    assert "line" not in str(raised.value)


def test_size_keeps_to_a_diameter(binary):
    drive = gearcut.size(kind="cycloid", torque=0.3, speed=1000, ratio=19, max_diameter="3.5 in")
    flags = ["--kind", "cycloid", "--torque", 0.3, "--speed", 1000, "--ratio", 19, "--max-diameter", "3.5 in"]
    assert drive.text == binary("size", *flags).stdout.decode() and drive.ratio == 19
    with pytest.raises(gearcut.DesignError, match="max_diameter = 20 is too small"):
        gearcut.size(kind="split-ring", torque=0.1, speed=1000, ratio=100, max_diameter=20)


def test_drawings_take_a_title_block_and_a_pair_has_its_housing(tmp_path):
    block = {"number": "W-7", "date": datetime.date(2027, 1, 2), "notes": ["Oil it."]}
    pair = gearcut.bevel(module=2, teeth=[20, 40], backlash=0.2, drawing=block)
    housing = pair.write_drawing(tmp_path / "housing.pdf").read_text()
    assert all(f"({text})Tj" in housing for text in ("W-7", "2027-01-02", "Oil it.", "Mounting distance"))
    gears = {name: {"module": 2, "teeth": 20, "face_width": 9} for name in "ab"}
    parallel = gearcut.design(gear=gears, pair={"p": {"gears": ["a", "b"]}})["p"]
    with pytest.raises(gearcut.DesignError, match="not parallel"):
        parallel.write_drawing(tmp_path / "none.pdf")


def test_identify_finds_a_gear_that_can_be_made():
    known = gearcut.gear(units="inch", diametral_pitch=24, teeth=36, face_width=0.25, pressure_angle=14.5)
    spans = {count: gearcut.gear(**known.definition.to_dict() | {"span_teeth": count}).span.length for count in (3, 4)}
    best = gearcut.identify(teeth=36, tip_diameter=known.tip_diameter, spans=spans).candidates[0]
    assert (best.diametral_pitch, best.pressure_angle) == (24, 14.5)
    assert best.gear("spare", face_width="0.25 in", bore=5).tip_diameter == pytest.approx(known.tip_diameter)


def test_a_study_has_rows_and_the_commands_files(binary, tmp_path):
    found = gearcut.study(gearcut.gear(**SPUR), vary={"gear.gear.teeth": [2, 12, 30]}, show="gears.gear.tip_diameter")
    assert [row["gears.gear.tip_diameter"] for row in found.rows] == [None, 28, 64]
    assert found.rows[0]["refused"] and found.rows[1]["warnings"] == ["undercut"]
    flags = "-m 2 -z 20 -b 10 --vary gear.gear.teeth=2,12,30 --show gears.gear.tip_diameter"
    assert found.write(tmp_path / "own.csv").read_bytes() == binary("study", *flags.split(), "-o", tmp_path).stdout
    assert found.write(tmp_path / "own.svg").read_bytes() == (tmp_path / "gear-study.svg").read_bytes()


def test_stress_cutters_lofts_and_sheets_are_the_commands(binary, tmp_path):
    part, flags = gearcut.gear(**SPUR), ["-m2", "-z20", "-b10", "-o", tmp_path / "binary"]
    binary("stress", *flags, "--inp")
    binary("build", *flags, "--format", "cutter,points,dxf", "--sheet", "99x99", "--kerf", "0.1")
    own = tmp_path / "wheel"
    assert part.stress().finite_element_factor > 3
    paths = [part.stress().write(own / name) for name in ("gear.inp", "gear-stress.svg")]
    paths += [loft.write(own / f"gear-{loft.name}.csv") for loft in part.lofts()]
    paths += [
        part.write_cutter(own / "gear-cutter.dxf"),
        *part.design.write_sheets(own / "gear.dxf", (99, 99), kerf=0.1),
    ]
    assert {path.name: path.read_bytes() for path in paths} == {
        path.name: path.read_bytes() for path in (tmp_path / "binary").iterdir()
    }
    with pytest.raises(gearcut.DesignError, match="no cutter"):
        gearcut.bevel(module=2, teeth=[20, 20]).parts["bevel-wheel"].write_cutter(own / "none.dxf")


def test_a_design_takes_parts_that_exist():
    pinion = gearcut.gear("pinion", module=2, teeth=14, face_width=10, profile_shift="auto", holes=None, bore="8 H7")
    wheel = gearcut.gear("wheel", module=2, teeth=60, face_width=10, holes={"count": 4, "diameter": 5, "circle": 60})
    pair = {"stage": {"gears": ["pinion", "wheel"]}}
    for design in (
        gearcut.design(pinion, wheel, pair=pair),
        gearcut.design(gear={"pinion": pinion, "wheel": wheel}, pair=pair),
    ):
        assert [design[part.name].volume for part in (pinion, wheel)] == pytest.approx([pinion.volume, wheel.volume])
        assert design["stage"].ratio == pytest.approx(60 / 14)
    with pytest.warns(gearcut.GearNote, match="allowances of gear"):
        gearcut.design(gearcut.gear(**SPUR, print={"backlash": 0.1}))
    assert gearcut.design(gearcut.worm(module=2, teeth=30))["worm"].ratio == 30
    for tables in ({"rack": {"r": wheel}}, {"gear": {"w": wheel}, "units": "inch"}, {"pair": {"p": design["stage"]}}):
        with pytest.raises(gearcut.DesignError):
            gearcut.design(**tables)
