// The report's views and drawings, set running.

/** @returns {Viewer[]} */
function makeViewers() {
  /** @type {Scenes} */
  const { meshes, scenes } = JSON.parse(document.getElementById("scenes")?.textContent ?? "");
  /** @type {Model[]} */
  const models = [];
  /** @param {number} mesh */
  const model = (mesh) => (models[mesh] ??= prepare(/** @type {PackedMesh} */ (meshes[mesh])));
  return [...document.querySelectorAll("canvas")].flatMap((canvas) => {
    const pieces = scenes[Number(canvas.dataset.scene)];
    if (!pieces.every((piece) => meshes[piece.mesh])) {
      canvas.nextElementSibling?.replaceChildren("This has too many triangles to show.");
      return [];
    }
    const viewer = new Viewer(canvas);
    viewer.show(pieces, model);
    return [viewer];
  });
}

/** Turns every drawn mesh to `share` of a pitch, after which it looks as it did. @param {number} share */
function turnDrawings(share) {
  for (const wheel of /** @type {NodeListOf<SVGElement>} */ (document.querySelectorAll("[data-base]"))) {
    const { base, turn, slide } = wheel.dataset;
    wheel.setAttribute("transform", `${base} translate(${Number(slide) * share} 0) rotate(${Number(turn) * share})`);
  }
  for (const drawing of document.querySelectorAll(".drawing")) {
    drawing.querySelectorAll(".frame").forEach((frame, at, frames) =>
      frame.setAttribute("visibility", at === Math.floor(share * frames.length) ? "visible" : "hidden"));
  }
}

/** @param {Viewer} viewer */
function isOnScreen({ canvas }) {
  const { top, bottom } = canvas.getBoundingClientRect();
  return bottom > 0 && top < innerHeight;
}

function start() {
  const viewers = makeViewers();
  const button = /** @type {HTMLElement} */ (document.getElementById("motion"));
  const clock = new Clock(button);
  button.hidden = !viewers.some((viewer) => viewer.moves);
  addEventListener("beforeprint", () => viewers.forEach((viewer) => viewer.draw()));

  const tick = () => {
    clock.tick();
    if (clock.running) turnDrawings(clock.pitches % 1);
    // One view that has never been drawn is drawn on each tick, shown or not.
    const blank = viewers.find((viewer) => !viewer.raster);
    for (const viewer of viewers) {
      if (viewer === blank || (isOnScreen(viewer) && (viewer.stale || (clock.running && viewer.moves)))) {
        viewer.pitches = 2 * clock.pitches;
        viewer.draw();
      }
    }
    setTimeout(tick, 25);
  };
  tick();
}

start();
