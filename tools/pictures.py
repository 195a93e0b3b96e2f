"""Redraws the manual's pictures. Needs Chromium, a release build, and the screenshots that bindings/tests leaves."""

from __future__ import annotations

import base64
import shutil
import subprocess
import tempfile
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

ROOT = Path(__file__).resolve().parents[1]
IMAGES = ROOT / "docs/images"
RANGE = {
    "planetary": "Planetary sets",
    "beveloid-pair": "Beveloids",
    "bevel-pair": "Bevel pairs",
    "worm-pair": "Worm pairs",
    "face-pair": "Face gears",
    "cycloid": "Cycloidal discs",
    "double-gear": "Whole parts",
    "two-stage-reducer": "Trains",
}
SPARE = "--name=spare -m1 -z40 -b8 --bore=5 --bore-flat=4.5"
PINION = "--name=pinion -m2 -z14 -b12 --bore=8 --keyway --profile-shift=0.182"


def report(name: str, folder: str, flags: str = "") -> str:
    """The address of an example's report, or of the report of the gear that the flags give."""
    design = flags.split() or [str(ROOT / f"examples/{name}.toml")]
    subprocess.run([ROOT / "target/release/gearcut", "report", *design, "-o", folder], check=True)
    return Path(folder, f"{name}.html").as_uri()


def view(page: Page, address: str) -> bytes:
    """A report's first 3D view."""
    page.goto(address)
    page.add_style_tag(content=".figures { display: block } canvas { border: 0; background: white }")
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    return page.locator("canvas").first.screenshot()


def whole_range(page: Page, folder: str) -> None:
    tiles = ""
    for name, caption in RANGE.items():
        data = base64.b64encode(view(page, report(name, folder))).decode()
        tiles += f"<div><img width=250 src='data:image/png;base64,{data}'><br>{caption}</div>"
    page.set_viewport_size({"width": 1100, "height": 900})
    style = "display: inline-grid; grid: auto / repeat(4, 250px); gap: 8px; font: 15px sans-serif; text-align: center"
    page.goto("about:blank")
    page.set_content(f"<main style='{style}'>{tiles}</main>")
    page.locator("main").screenshot(path=IMAGES / "range.png")


def charts(page: Page, address: str, titles: tuple[str, str], picture: str) -> None:
    """Two charts of a report, side by side."""
    page.goto(address)
    figures = [page.locator("figure", has_text=title).first for title in titles]
    side_by_side = "".join(figure.evaluate("figure => figure.outerHTML") for figure in figures)
    section = page.locator("section").first
    section.evaluate("(section, html) => section.innerHTML = html", side_by_side)
    page.add_style_tag(content="section { display: grid; grid-template-columns: 1fr 1fr; gap: 24px; width: 860px }")
    section.screenshot(path=IMAGES / f"{picture}.png")


def drawing(page: Page, folder: str) -> None:
    sheets = [
        ("examples/reducer.toml", "wheel", "drawing"),
        ("examples/bevel-pair.toml", "corner", "housing"),
        ("src/kinds/shaft/shaft.toml", "input", "shaft-drawing"),
    ]
    for design, sheet, picture in sheets:
        words = ["build", str(ROOT / design), "--format=drawing", "-o", folder]
        subprocess.run([ROOT / "target/release/gearcut", *words], check=True)
        page.set_content(Path(folder, f"{sheet}-drawing.svg").read_text("utf-8"))
        page.locator("svg").screenshot(path=IMAGES / f"{picture}.png")


def study(page: Page, folder: str) -> None:
    gear = ["--name=g", "-m3.18", "-z28", "-b10", "--cutter-tip-radius=0.375"]
    words = ["study", *gear, "--vary=gear.g.teeth=20..80:5", "--show=stress.g", "-o", folder]
    subprocess.run([ROOT / "target/release/gearcut", *words], check=True, stdout=subprocess.DEVNULL)
    page.set_content(Path(folder, "g-study.svg").read_text("utf-8"))
    page.locator("svg").screenshot(path=IMAGES / "study.png")


with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
    page = browser.new_page(viewport={"width": 520, "height": 900}, reduced_motion="reduce")
    examples = ["bevel-pair", "worm-pair", "face-pair", "cycloid", "two-stage-reducer"]
    examples += ["nema17-gearbox", "shafts-at-12-degrees"]
    for name, flags in (dict.fromkeys(examples, "") | {"spare": SPARE, "pinion": PINION}).items():
        (IMAGES / f"{name}.png").write_bytes(view(page, report(name, scratch, flags)))
    whole_range(page, scratch)
    page.set_viewport_size({"width": 1280, "height": 990})
    page.goto(report("planetary", scratch))
    page.screenshot(path=IMAGES / "report.png")
    charts(page, report("reducer", scratch), ("Contact pattern", "Transmission error on"), "contact")
    charts(page, report("pair-on-shafts", scratch), ("Moments in the", "Deflection of the"), "shaft-moments")
    drawing(page, scratch)
    study(page, scratch)
shutil.copy(ROOT / "target/screenshots/editor-1366.png", IMAGES / "editor.png")
shutil.copy(ROOT / "target/screenshots/freecad-0.20-design.png", IMAGES / "freecad.png")
