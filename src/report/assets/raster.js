// A small depth-buffered renderer. It draws on a plain canvas, so it works without WebGL and prints.

/** @typedef {number[][]} Motion Four columns of three: the images of X, Y, Z and the origin. */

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
    /** @param {number} at @param {number[]} light */
    const lit = (at, light) => Math.max(0, normals[3 * at] * light[0] + normals[3 * at + 1] * light[1] + normals[3 * at + 2] * light[2]);
    /** @param {number} at */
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
    /** @param {number} from @param {number} to @param {number} y */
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
