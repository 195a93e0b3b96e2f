// The 3D view, kept running.

/** In ms. The gears stand still for this long after a key, which leaves the page free for the next. */
const REST = 250;

class Stage {
  viewer = new Viewer(byId("view", HTMLCanvasElement));
  button = byId("motion", HTMLButtonElement);
  clock = new Clock(this.button);
  choice = byId("subject", HTMLSelectElement);
  restsUntil = 0;

  constructor() {
    addEventListener("input", () => (this.restsUntil = performance.now() + REST), { capture: true });
    this.tick();
  }

  /** Says whether it could be drawn. @param {Sight} sight */
  show({ subjects, shown, pieces, models }) {
    const names = subjects.map(({ name }) => name);
    if (JSON.stringify(names) !== JSON.stringify([...this.choice.options].map(({ value }) => value))) {
      this.choice.replaceChildren(...names.map((value) => element("option", { value }, value)));
    }
    Object.assign(this.choice, { value: shown, hidden: names.length < 2 });
    const isDrawable = models.every(Boolean);
    this.viewer.show(isDrawable ? pieces : [], (mesh) => /** @type {Model} */ (models[mesh]));
    this.button.hidden = !this.viewer.moves;
    this.viewer.draw();
    return isDrawable;
  }

  tick() {
    const { viewer, clock } = this;
    const before = clock.pitches, start = performance.now();
    clock.tick();
    if (clock.running && viewer.moves && start > this.restsUntil) {
      viewer.pitches += 2 * (clock.pitches - before);
      viewer.stale = true;
    }
    if (viewer.stale) viewer.draw();
    // However slowly a scene draws, it takes at most half of the page's time.
    setTimeout(() => requestAnimationFrame(() => this.tick()), performance.now() - start);
  }
}
