"""Times the editor from a changed value to its new picture. Needs Chromium, and the editor built."""

from __future__ import annotations

import shutil
import statistics
from pathlib import Path
from urllib.parse import quote

from playwright.sync_api import Page, sync_playwright

ROOT = Path(__file__).resolve().parents[1]
DESIGNS = {
    "A keyed spur gear": "[gear.g]\nmodule = 2\nteeth = 20\nface_width = 10\nbore = 8\nkeyway = true\n",
    "`examples/beveloid.toml`": (ROOT / "examples/beveloid.toml").read_text("utf-8"),
}

# Reading a pixel waits until the picture has really been drawn.
TYPE_AND_WAIT = """(box, value) => new Promise((resolve) => {
  const start = performance.now();
  addEventListener("gearcut:drawn", () => {
    const spare = new OffscreenCanvas(1, 1).getContext("2d");
    spare.drawImage(document.querySelector("canvas"), 0, 0);
    spare.getImageData(0, 0, 1, 1);
    resolve(performance.now() - start);
  }, { once: true });
  box.value = value;
  box.dispatchEvent(new Event("input", { bubbles: true }));
})"""


def redraw_times(page: Page, design: str) -> list[float]:
    page.goto(f"{(ROOT / 'target/web/index.html').as_uri()}#design={quote(design)}")
    times = []
    for teeth in range(21, 36):
        page.wait_for_selector("body[aria-busy=false]")
        times.append(page.get_by_label("Teeth", exact=True).evaluate(TYPE_AND_WAIT, str(teeth)))
    return times


with sync_playwright() as playwright:
    browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
    print("| Design | Median, ms | Slowest, ms |\n|---|---|---|")
    for name, design in DESIGNS.items():
        page = browser.new_page(viewport={"width": 1366, "height": 800}, reduced_motion="reduce")
        times = redraw_times(page, design)
        page.close()
        print(f"| {name} | {statistics.median(times):.0f} | {max(times):.0f} |")
