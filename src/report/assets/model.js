"use strict";
// A packed mesh becomes a model to draw. This needs no page, so a worker can do it.

/** The cosine above which two faces count as one smooth surface. */
const SMOOTH = 0.86;

/**
 * @typedef {{step: number, vertices: string, triangles: string}} PackedMesh
 * @typedef {{points: Float32Array, corners: Int32Array, normals: Float32Array, creases: Int32Array}} Model
 * @typedef {{mesh: number, place: number[][], turn: number, slide: number, orbit: number, pivot?: number[][][], spindle?: number[][][]}} Piece One copy of a part.
 * @typedef {{meshes: (PackedMesh | null)[], scenes: Piece[][]}} Scenes
 */

/** @param {string} text @returns {Int32Array} */
function unpack(text) {
  const digits = new Uint8Array(128);
  [..."ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"].forEach((digit, at) => (digits[digit.charCodeAt(0)] = at));
  const values = new Int32Array(text.length);
  let count = 0, value = 0, shift = 0;
  for (let at = 0; at < text.length; at++) {
    const digit = digits[text.charCodeAt(at)];
    value |= (digit & 31) << shift;
    shift += 5;
    if (digit < 32) {
      values[count] = (count < 3 ? 0 : values[count - 3]) + ((value >>> 1) ^ -(value & 1));
      count++;
      value = shift = 0;
    }
  }
  return values.slice(0, count);
}

/** Each triangle's unit normal, or zeros if it has no area. @param {Float32Array} points @param {Int32Array} corners */
function faceNormals(points, corners) {
  const normals = new Float32Array(corners.length);
  for (let at = 0; at < corners.length; at += 3) {
    const a = 3 * corners[at], b = 3 * corners[at + 1], c = 3 * corners[at + 2];
    const ux = points[b] - points[a], uy = points[b + 1] - points[a + 1], uz = points[b + 2] - points[a + 2];
    const vx = points[c] - points[a], vy = points[c + 1] - points[a + 1], vz = points[c + 2] - points[a + 2];
    putUnit(normals, at, uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx);
  }
  return normals;
}

/** @param {Float32Array} vectors @param {number} at @param {number} x @param {number} y @param {number} z */
function putUnit(vectors, at, x, y, z) {
  const length = Math.sqrt(x * x + y * y + z * z) || 1;
  vectors[at] = x / length;
  vectors[at + 1] = y / length;
  vectors[at + 2] = z / length;
}

/** Adds a normal for each corner of each triangle, and the sharp edges. @param {PackedMesh} mesh @returns {Model} */
function prepare(mesh) {
  const points = new Float32Array(unpack(mesh.vertices)).map((value) => value * mesh.step);
  const corners = unpack(mesh.triangles);
  const faces = faceNormals(points, corners);
  // The corners at each vertex, as linked lists.
  const first = new Int32Array(points.length / 3).fill(-1), following = new Int32Array(corners.length);
  for (let at = 0; at < corners.length; at++) {
    following[at] = first[corners[at]];
    first[corners[at]] = at;
  }
  const normals = new Float32Array(3 * corners.length), creases = [];
  for (let at = 0; at < corners.length; at++) {
    const own = at - (at % 3), vertex = corners[at], next = corners[own + ((at + 1) % 3)];
    let x = 0, y = 0, z = 0;
    for (let corner = first[vertex]; corner >= 0; corner = following[corner]) {
      const other = corner - (corner % 3);
      const cosine = faces[own] * faces[other] + faces[own + 1] * faces[other + 1] + faces[own + 2] * faces[other + 2];
      if (cosine > SMOOTH) {
        x += faces[other];
        y += faces[other + 1];
        z += faces[other + 2];
      } else if (vertex < next && corners[other + ((corner + 2) % 3)] === next && hasArea(faces, own) && hasArea(faces, other)) {
        creases.push(vertex, next);
      }
    }
    putUnit(normals, 3 * at, x, y, z);
  }
  return { points, corners, normals, creases: Int32Array.from(creases) };
}

/** @param {Float32Array} faces @param {number} at */
function hasArea(faces, at) {
  return faces[at] !== 0 || faces[at + 1] !== 0 || faces[at + 2] !== 0;
}
