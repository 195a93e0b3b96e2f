
// The page's controls and its clock.

const PITCHES_A_SECOND = 0.3;

/** Lets a pointer, two fingers, the wheel or the keys turn and zoom a view. @param {Viewer} viewer */
function control(viewer) {
  const { canvas } = viewer;
  const pointers = new Map();
  const change = (right, down, zoom) => {
    viewer.yaw += right;
    viewer.tilt = Math.min(Math.PI, Math.max(0, viewer.tilt - down));
    viewer.zoom = Math.min(40, Math.max(0.4, viewer.zoom * zoom));
    viewer.stale = true;
  };
  canvas.addEventListener("pointerdown", (event) => {
    pointers.set(event.pointerId, event);
    canvas.focus({ preventScroll: true });
    if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
  });
  canvas.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    const other = [...pointers.values()].find((pointer) => pointer !== before);
    const apart = (from) => Math.hypot(from.clientX - other.clientX, from.clientY - other.clientY) || 1;
    if (other) change(0, 0, apart(event) / apart(before));
    else change((event.clientX - before.clientX) / 120, (event.clientY - before.clientY) / 120, 1);
    pointers.set(event.pointerId, event);
  });
  for (const end of ["pointerup", "pointercancel"]) canvas.addEventListener(end, (event) => pointers.delete(event.pointerId));
  // Until a view is clicked, the wheel scrolls the page past it.
  canvas.addEventListener("wheel", (event) => {
    if (document.activeElement !== canvas && !event.ctrlKey) return;
    event.preventDefault();
    change(0, 0, Math.exp(-Math.sign(event.deltaY) * 0.15));
  }, { passive: false });
  canvas.addEventListener("keydown", (event) => {
    const keys = { ArrowLeft: [-0.1, 0, 1], ArrowRight: [0.1, 0, 1], ArrowUp: [0, -0.1, 1], ArrowDown: [0, 0.1, 1], "+": [0, 0, 1.2], "-": [0, 0, 1 / 1.2] };
    if (!keys[event.key]) return;
    event.preventDefault();
    change(...keys[event.key]);
  });
  canvas.addEventListener("dblclick", () => viewer.reset());
}

/** @returns {Viewer[]} */
function makeViewers() {
  const { meshes, scenes } = JSON.parse(document.getElementById("scenes").textContent);
  const models = [];
  const model = (mesh) => (models[mesh] ??= prepare(meshes[mesh]));
  return [...document.querySelectorAll("canvas")].flatMap((canvas) => {
    const bodies = scenes[canvas.dataset.scene];
    if (bodies.every((body) => meshes[body.mesh])) return [new Viewer(canvas, bodies, model)];
    canvas.nextElementSibling.textContent = "This has too many triangles to show.";
    return [];
  });
}

/** Turns every drawn mesh to `share` of a pitch, after which it looks as it did. @param {number} share */
function turnDrawings(share) {
  for (const wheel of document.querySelectorAll("[data-base]")) {
    const { base, turn, slide } = wheel.dataset;
    wheel.setAttribute("transform", `${base} translate(${slide * share} 0) rotate(${turn * share})`);
  }
  for (const drawing of document.querySelectorAll(".drawing")) {
    drawing.querySelectorAll(".frame").forEach((frame, at, frames) =>
      frame.setAttribute("visibility", at === Math.floor(share * frames.length) ? "visible" : "hidden"));
  }
}

function start() {
  const viewers = makeViewers();
  const button = document.getElementById("motion");
  let running = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  let pitches = 0, last = performance.now();
  const label = () => (button.textContent = running ? "Pause" : "Run");
  button.hidden = !viewers.some((viewer) => viewer.moves);
  button.addEventListener("click", () => {
    running = !running;
    label();
  });
  label();
  viewers.forEach(control);
  addEventListener("resize", () => viewers.forEach((viewer) => (viewer.stale = true)));
  addEventListener("beforeprint", () => viewers.forEach((viewer) => viewer.draw()));

  const tick = () => {
    const now = performance.now();
    pitches += running ? ((now - last) / 1000) * PITCHES_A_SECOND : 0;
    last = now;
    if (running) turnDrawings(pitches % 1);
    const isShown = ({ canvas }) => canvas.getBoundingClientRect().bottom > 0 && canvas.getBoundingClientRect().top < innerHeight;
    // One view that has never been drawn is drawn on each tick, shown or not.
    const blank = viewers.find((viewer) => !viewer.raster);
    for (const viewer of viewers.filter((each) => each === blank || (isShown(each) && (each.stale || (running && each.moves))))) {
      viewer.pitches = 2 * pitches;
      viewer.draw();
    }
    setTimeout(tick, 25);
  };
  tick();
}

start();
