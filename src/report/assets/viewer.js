// One scene on a canvas, which a user can turn and zoom.

const COLOURS = [[122, 162, 206], [226, 178, 104], [168, 178, 190], [136, 188, 160]];
const PITCHES_A_SECOND = 0.3;
/** @type {Record<string, [number, number, number]>} Right, down and the zoom. */
const KEY_MOVES = {
  ArrowLeft: [-0.1, 0, 1], ArrowRight: [0.1, 0, 1], ArrowUp: [0, -0.1, 1], ArrowDown: [0, 0.1, 1],
  "+": [0, 0, 1.2], "-": [0, 0, 1 / 1.2],
};

class Viewer {
  /** @type {Piece[]} */
  pieces = [];
  /** @type {((mesh: number) => Model) | undefined} */
  model;
  /** @type {Raster | undefined} */
  raster;
  /** @type {{centre: number[], size: number[]} | undefined} */
  extent;
  pitches = 0;
  yaw = 0;
  tilt = 0;
  zoom = 1;
  stale = true;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    this.reset();
    this.listen();
  }

  /** Shows another scene, from the same side. @param {Piece[]} pieces @param {(mesh: number) => Model} model */
  show(pieces, model) {
    Object.assign(this, { pieces, model, extent: undefined, stale: true });
  }

  get moves() {
    return this.pieces.length > 1;
  }

  reset() {
    Object.assign(this, { yaw: -0.35, tilt: 0.85, zoom: 1, extent: undefined, stale: true });
  }

  /** @param {number} right @param {number} down @param {number} zoom */
  turn(right, down, zoom) {
    this.yaw += right;
    this.tilt = Math.min(Math.PI, Math.max(0, this.tilt - down));
    this.zoom = Math.min(40, Math.max(0.4, this.zoom * zoom));
    this.stale = true;
  }

  /** Lets a pointer, two fingers, the wheel or the keys turn and zoom the view. */
  listen() {
    const { canvas } = this;
    /** @type {Map<number, PointerEvent>} */
    const pointers = new Map();
    canvas.addEventListener("pointerdown", (event) => {
      pointers.set(event.pointerId, event);
      canvas.focus({ preventScroll: true });
      if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener("pointermove", (event) => {
      const before = pointers.get(event.pointerId);
      if (!before) return;
      const other = [...pointers.values()].find((pointer) => pointer !== before);
      /** @param {PointerEvent} from @param {PointerEvent} to */
      const apart = (from, to) => Math.hypot(from.clientX - to.clientX, from.clientY - to.clientY) || 1;
      if (other) this.turn(0, 0, apart(event, other) / apart(before, other));
      else this.turn((event.clientX - before.clientX) / 120, (event.clientY - before.clientY) / 120, 1);
      pointers.set(event.pointerId, event);
    });
    canvas.addEventListener("pointerup", (event) => pointers.delete(event.pointerId));
    canvas.addEventListener("pointercancel", (event) => pointers.delete(event.pointerId));
    // Until a view is clicked, the wheel scrolls the page past it.
    canvas.addEventListener("wheel", (event) => {
      if (document.activeElement !== canvas && !event.ctrlKey) return;
      event.preventDefault();
      this.turn(0, 0, Math.exp(-Math.sign(event.deltaY) * 0.15));
    }, { passive: false });
    canvas.addEventListener("keydown", (event) => {
      if (!KEY_MOVES[event.key] || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      this.turn(...KEY_MOVES[event.key]);
    });
    canvas.addEventListener("dblclick", () => this.reset());
    new ResizeObserver(() => (this.stale = true)).observe(canvas);
  }

  /** The turn of the whole scene, with Y down the screen and Z toward the eye. @param {number} scale @returns {Motion} */
  camera(scale) {
    const [sin, cos] = [Math.sin(this.tilt) * scale, Math.cos(this.tilt) * scale];
    return compose([[scale, 0, 0], [0, -cos, -sin], [0, -sin, cos], [0, 0, 0]], spin(this.yaw, 0));
  }

  /** The middle of the scene, and its width and height as first seen. @param {(mesh: number) => Model} model */
  measure(model) {
    /** @param {Motion} view */
    const box = (view) => {
      const low = [Infinity, Infinity, Infinity], high = low.map((value) => -value);
      for (const piece of this.pieces) {
        const points = moved(model(piece.mesh).points, compose(view, piece.place));
        for (let at = 0; at < points.length; at++) {
          low[at % 3] = Math.min(low[at % 3], points[at]);
          high[at % 3] = Math.max(high[at % 3], points[at]);
        }
      }
      return [low, high];
    };
    const [low, high] = box(spin(0, 0)), centre = low.map((value, i) => (value + high[i]) / 2);
    const [from, to] = box(compose(this.camera(1), [...spin(0, 0).slice(0, 3), centre.map((value) => -value)]));
    return { centre, size: [0, 1].map((i) => 2 * Math.max(-from[i], to[i])) };
  }

  /** Has more pixels than the screen, which smooths the edges, but no more than draw quickly. */
  fitRaster() {
    const [across, up] = [this.canvas.clientWidth || 480, this.canvas.clientHeight || 340];
    const fineness = Math.min(Math.max(1.75, devicePixelRatio), Math.sqrt(1.2e6 / (across * up)));
    const [width, height] = [Math.round(across * fineness), Math.round(up * fineness)];
    if (this.raster?.image.width !== width || this.raster.image.height !== height) {
      Object.assign(this.canvas, { width, height });
      this.raster = new Raster(width, height);
    }
    return this.raster;
  }

  draw() {
    const { model, pieces } = this;
    const raster = this.fitRaster(), { width, height } = raster.image;
    raster.clear();
    if (model && pieces.length) {
      const { centre, size } = (this.extent ??= this.measure(model));
      const scale = 0.9 * this.zoom * Math.min(width / size[0], height / size[1]);
      const view = compose(this.camera(scale), [...spin(0, 0).slice(0, 3), centre.map((value) => -value)]);
      view[3] = [view[3][0] + width / 2, view[3][1] + height / 2, view[3][2]];
      // A rack runs a pitch each way, so that its pinion stays on it.
      const pitches = pieces.some((piece) => piece.slide) ? Math.sin(this.pitches) : this.pitches;
      /** @type {(frames: number[][][] | undefined, motion: number[][]) => number[][]} */
      const about = (frames, motion) => (frames ? compose(frames[0], compose(motion, frames[1])) : motion);
      for (const { mesh, place, turn, slide, orbit, pivot, spindle } of pieces) {
        const carried = compose(view, about(pivot, spin(orbit * pitches, 0)));
        const motion = compose(carried, compose(place, about(spindle, spin(turn * pitches, slide * pitches))));
        raster.draw(model(mesh), motion, scale, COLOURS[mesh % COLOURS.length]);
      }
    }
    this.canvas.getContext("2d")?.putImageData(raster.image, 0, 0);
    this.stale = false;
  }
}

/** Counts the pitches that the gears have run. Its button pauses them. */
class Clock {
  running = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  pitches = 0;
  last = performance.now();

  /** @param {HTMLElement} button */
  constructor(button) {
    const label = () => (button.textContent = this.running ? "Pause" : "Run");
    button.addEventListener("click", () => {
      this.running = !this.running;
      label();
    });
    label();
  }

  tick() {
    const now = performance.now();
    if (this.running) this.pitches += ((now - this.last) / 1000) * PITCHES_A_SECOND;
    this.last = now;
  }
}
