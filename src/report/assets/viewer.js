"use strict";
// A small depth-buffered renderer. It draws on a plain canvas, so it works without WebGL and prints.

const COLOURS = [[122, 162, 206], [226, 178, 104], [168, 178, 190], [136, 188, 160]];
/** The cosine above which two faces count as one smooth surface. */
const SMOOTH = 0.86;

/**
 * @typedef {{step: number, vertices: string, triangles: string}} PackedMesh
 * @typedef {{points: Float32Array, corners: Int32Array, normals: Float32Array, creases: number[]}} Model
 * @typedef {{mesh: number, place: number[][], turn: number, slide: number}} Body
 * @typedef {number[][]} Motion Four columns of three: the images of X, Y, Z and the origin.
 */

/** @param {string} text @returns {Int32Array} */
function unpack(text) {
  const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
  const values = [];
  let value = 0, shift = 0;
  for (const character of text) {
    const digit = digits.indexOf(character);
    value |= (digit & 31) << shift;
    shift += 5;
    if (digit < 32) {
      values.push((values[values.length - 3] ?? 0) + ((value >>> 1) ^ -(value & 1)));
      value = shift = 0;
    }
  }
  return Int32Array.from(values);
}

/** Adds a normal for each corner of each triangle, and the sharp edges. @param {PackedMesh} mesh @returns {Model} */
function prepare(mesh) {
  const points = Float32Array.from(unpack(mesh.vertices), (value) => value * mesh.step);
  const corners = unpack(mesh.triangles);
  const around = Array.from({ length: points.length / 3 }, () => []);
  const faces = [];
  for (let at = 0; at < corners.length; at += 3) {
    const [a, b, c] = corners.subarray(at, at + 3);
    const [u, v] = [b, c].map((to) => [0, 1, 2].map((i) => points[3 * to + i] - points[3 * a + i]));
    const normal = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    const area = Math.hypot(...normal);
    faces.push({ normal: normal.map((part) => part / (area || 1)), area });
    for (const vertex of [a, b, c]) around[vertex].push(at / 3);
  }
  const normals = new Float32Array(3 * corners.length), creases = [];
  corners.forEach((vertex, at) => {
    const own = faces[Math.floor(at / 3)], next = corners[at % 3 === 2 ? at - 2 : at + 1];
    const sum = [0, 0, 0];
    for (const index of around[vertex]) {
      const { normal, area } = faces[index];
      if (normal[0] * own.normal[0] + normal[1] * own.normal[1] + normal[2] * own.normal[2] > SMOOTH) {
        for (let i = 0; i < 3; i++) sum[i] += normal[i];
      } else if (vertex < next && area && own.area && around[next].includes(index)) {
        creases.push(vertex, next);
      }
    }
    const length = Math.hypot(...sum) || 1;
    normals.set(sum.map((part) => part / length), 3 * at);
  });
  return { points, corners, normals, creases };
}

/** @param {Motion} outer @param {Motion} inner @returns {Motion} */
function compose(outer, inner) {
  return inner.map(([x, y, z], column) =>
    [0, 1, 2].map((i) => outer[0][i] * x + outer[1][i] * y + outer[2][i] * z + (column === 3 ? outer[3][i] : 0)));
}

/** @param {number} angle @param {number} slide @returns {Motion} */
function spin(angle, slide) {
  return [[Math.cos(angle), Math.sin(angle), 0], [-Math.sin(angle), Math.cos(angle), 0], [0, 0, 1], [slide, 0, 0]];
}

/** @param {Float32Array} points @param {Motion} motion @returns {Float32Array} */
function moved(points, [x, y, z, origin]) {
  const result = new Float32Array(points.length);
  for (let at = 0; at < points.length; at += 3) {
    for (let i = 0; i < 3; i++) result[at + i] = x[i] * points[at] + y[i] * points[at + 1] + z[i] * points[at + 2] + origin[i];
  }
  return result;
}

class Raster {
  /** @param {number} width @param {number} height */
  constructor(width, height) {
    this.image = new ImageData(width, height);
    this.pixels = new Uint32Array(this.image.data.buffer);
    this.depths = new Float32Array(width * height);
  }

  clear() {
    this.pixels.fill(0);
    this.depths.fill(-Infinity);
  }

  /** @param {Model} model @param {Motion} view @param {number} scale @param {number[]} colour */
  draw({ points, corners, normals, creases }, view, scale, colour) {
    const screen = moved(points, view);
    const [key, fill] = [[-0.42, -0.62, 0.66], [0.75, 0.1, 0.65]].map((light) =>
      [0, 1, 2].map((i) => (view[i][0] * light[0] + view[i][1] * light[1] + view[i][2] * light[2]) / scale));
    const lit = (at, light) => Math.max(0, normals[3 * at] * light[0] + normals[3 * at + 1] * light[1] + normals[3 * at + 2] * light[2]);
    const shade = (at) => 255 * (0.3 + 0.52 * lit(at, key) + 0.2 * lit(at, fill));
    const palette = Uint32Array.from({ length: 300 }, (_, level) =>
      colour.reduce((pixel, part, i) => pixel | (Math.min(255, (part * level) / 205) << (8 * i)), 0xff000000));
    for (let at = 0; at < corners.length; at += 3) {
      const a = 3 * corners[at], b = 3 * corners[at + 1], c = 3 * corners[at + 2];
      const area = (screen[b] - screen[a]) * (screen[c + 1] - screen[a + 1]) - (screen[c] - screen[a]) * (screen[b + 1] - screen[a + 1]);
      if (area < 0) this.triangle(screen, a, b, c, area, [shade(at), shade(at + 1), shade(at + 2)], palette);
    }
    for (let at = 0; at < creases.length; at += 2) this.line(screen, 3 * creases[at], 3 * creases[at + 1], palette[80]);
  }

  /**
   * @param {Float32Array} p @param {number} a @param {number} b @param {number} c @param {number} area
   * @param {number[]} shades @param {Uint32Array} palette
   */
  triangle(p, a, b, c, area, shades, palette) {
    const { pixels, depths, image: { width, height } } = this;
    const ux = p[b] - p[a], uy = p[b + 1] - p[a + 1], vx = p[c] - p[a], vy = p[c + 1] - p[a + 1];
    const uz = p[b + 2] - p[a + 2], vz = p[c + 2] - p[a + 2], us = shades[1] - shades[0], vs = shades[2] - shades[0];
    const depthX = (uz * vy - vz * uy) / area, depthY = (vz * ux - uz * vx) / area;
    const shadeX = (us * vy - vs * uy) / area, shadeY = (vs * ux - us * vx) / area;
    const cross = (from, to, y) =>
      (p[from + 1] <= y) === (p[to + 1] <= y) ? NaN : p[from] + ((p[to] - p[from]) * (y - p[from + 1])) / (p[to + 1] - p[from + 1]);
    const bottom = Math.min(height - 1, Math.max(p[a + 1], p[b + 1], p[c + 1]));
    for (let y = Math.max(0, Math.ceil(Math.min(p[a + 1], p[b + 1], p[c + 1]))); y <= bottom; y++) {
      const one = cross(a, b, y), two = cross(b, c, y), three = cross(c, a, y);
      const first = Number.isNaN(one) ? two : one, second = Number.isNaN(three) ? two : three;
      const from = Math.max(0, Math.ceil(Math.min(first, second) - 1e-3)), to = Math.min(width - 1, Math.max(first, second) + 1e-3);
      let depth = p[a + 2] + depthX * (from - p[a]) + depthY * (y - p[a + 1]);
      let shade = shades[0] + shadeX * (from - p[a]) + shadeY * (y - p[a + 1]);
      for (let at = y * width + from; at <= y * width + to; at++, depth += depthX, shade += shadeX) {
        if (depth > depths[at]) {
          depths[at] = depth;
          pixels[at] = palette[Math.max(0, Math.min(299, shade | 0))];
        }
      }
    }
  }

  /** @param {Float32Array} p @param {number} a @param {number} b @param {number} pixel */
  line(p, a, b, pixel) {
    const { width, height } = this.image;
    const count = Math.min(4000, Math.ceil(Math.hypot(p[b] - p[a], p[b + 1] - p[a + 1])));
    for (let step = 0; step <= count; step++) {
      const share = step / (count || 1);
      const x = Math.round(p[a] + (p[b] - p[a]) * share), y = Math.round(p[a + 1] + (p[b + 1] - p[a + 1]) * share);
      const depth = p[a + 2] + (p[b + 2] - p[a + 2]) * share;
      if (x >= 0 && x < width && y >= 0 && y < height && depth + 2.5 > this.depths[y * width + x]) this.pixels[y * width + x] = pixel;
    }
  }
}

class Viewer {
  /** @param {HTMLCanvasElement} canvas @param {Body[]} bodies @param {(mesh: number) => Model} model */
  constructor(canvas, bodies, model) {
    Object.assign(this, { canvas, bodies, model, pitches: 0, moves: bodies.length > 1 });
    this.reset();
  }

  reset() {
    Object.assign(this, { yaw: -0.35, tilt: 0.85, zoom: 1, stale: true });
  }

  /** The turn of the whole scene, with Y down the screen and Z toward the eye. @param {number} scale @returns {Motion} */
  camera(scale) {
    const [sin, cos] = [Math.sin(this.tilt) * scale, Math.cos(this.tilt) * scale];
    return compose([[scale, 0, 0], [0, -cos, -sin], [0, -sin, cos], [0, 0, 0]], spin(this.yaw, 0));
  }

  /** The middle of the scene, and its width and height as first seen. @returns {{centre: number[], size: number[]}} */
  measure() {
    const box = (view) => {
      const low = [Infinity, Infinity, Infinity], high = low.map((value) => -value);
      for (const body of this.bodies) {
        moved(this.model(body.mesh).points, compose(view, body.place)).forEach((value, at) => {
          low[at % 3] = Math.min(low[at % 3], value);
          high[at % 3] = Math.max(high[at % 3], value);
        });
      }
      return [low, high];
    };
    const [low, high] = box(spin(0, 0)), centre = low.map((value, i) => (value + high[i]) / 2);
    const [from, to] = box(compose(this.camera(1), [...spin(0, 0).slice(0, 3), centre.map((value) => -value)]));
    return { centre, size: [0, 1].map((i) => 2 * Math.max(-from[i], to[i])) };
  }

  draw() {
    const width = Math.round(Math.min(1300, Math.max(320, this.canvas.clientWidth) * Math.max(1.75, devicePixelRatio)));
    const height = Math.round((width * 340) / 480);
    if (this.raster?.image.width !== width) {
      Object.assign(this.canvas, { width, height });
      this.raster = new Raster(width, height);
    }
    const { centre, size } = (this.extent ??= this.measure());
    const scale = 0.9 * this.zoom * Math.min(width / size[0], height / size[1]);
    const view = compose(this.camera(scale), [...spin(0, 0).slice(0, 3), centre.map((value) => -value)]);
    view[3] = [view[3][0] + width / 2, view[3][1] + height / 2, view[3][2]];
    // A rack runs a pitch each way, so that its pinion stays on it.
    const pitches = this.bodies.some((body) => body.slide) ? Math.sin(this.pitches) : this.pitches;
    this.raster.clear();
    for (const { mesh, place, turn, slide } of this.bodies) {
      const motion = compose(view, compose(place, spin(turn * pitches, slide * pitches)));
      this.raster.draw(this.model(mesh), motion, scale, COLOURS[mesh % COLOURS.length]);
    }
    this.canvas.getContext("2d").putImageData(this.raster.image, 0, 0);
    this.stale = false;
  }
}
