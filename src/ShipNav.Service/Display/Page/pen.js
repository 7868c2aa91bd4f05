// Draws on the plot's canvas, in the colours of the scheme.

import { distance } from './curves.js';
import { Plane, vectorOf } from './plane.js';

/** @import { Curve } from './curves.js' */
/** @import { Point, Vector } from './plane.js' */
/** @import { Place } from './types.js' */

export class Pen {
  /** @type {number[][]} What the labels so far cover: left, top, right, bottom. */
  #taken = [];
  #style;

  /**
   * Clears the canvas for a new picture.
   * @param {HTMLCanvasElement} canvas
   * @param {Place} centre
   * @param {number} radius Metres from the centre to the nearest edge.
   */
  constructor(canvas, centre, radius) {
    this.width = canvas.clientWidth;
    this.height = canvas.clientHeight;
    const [across, down] = [Math.round(this.width * devicePixelRatio), Math.round(this.height * devicePixelRatio)];
    if (canvas.width !== across || canvas.height !== down) [canvas.width, canvas.height] = [across, down];
    this.#style = getComputedStyle(canvas);
    this.rem = parseFloat(this.#style.fontSize);
    this.plane = new Plane(centre);
    this.pixelsPerMetre = Math.min(this.width, this.height) / 2 / radius;
    this.context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
    this.context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    this.context.clearRect(0, 0, this.width, this.height);
    this.context.lineJoin = 'round';
    this.context.textBaseline = 'middle';
  }

  /**
   * @param {Place | Vector} place
   * @returns {Point}
   */
  at(place) {
    const [east, north] = this.plane.project(Array.isArray(place) ? place : vectorOf(place));
    return [this.width / 2 + east * this.pixelsPerMetre, this.height / 2 - north * this.pixelsPerMetre];
  }

  /** @param {Point} point */
  placeAt([x, y]) {
    return this.plane.placeAt([(x - this.width / 2) / this.pixelsPerMetre, (this.height / 2 - y) / this.pixelsPerMetre]);
  }

  /**
   * Whether a point lies within a margin of the canvas.
   * @param {Point} point
   */
  shows([x, y], margin = 0) {
    return x > -margin && y > -margin && x < this.width + margin && y < this.height + margin;
  }

  /**
   * The visible part of a curve, as runs of points. A circle may be a million pixels round, so only what is near is divided finely.
   * @param {Curve} curve
   */
  trace(curve) {
    /** @type {Point[][]} */
    const runs = [];
    /** @type {(t0: number, from: Point, t1: number, to: Point, depth: number) => void} */
    const divide = (t0, from, t1, to, depth) => {
      const length = distance(from, to);
      if (depth > 3 && !this.shows(from, 2 * length)) return;
      if (depth > 32 || (depth > 5 && length < 16)) {
        if (runs.at(-1)?.at(-1) !== from) runs.push([from]);
        runs[runs.length - 1].push(to);
        return;
      }
      const middle = curve((t0 + t1) / 2);
      divide(t0, from, (t0 + t1) / 2, middle, depth + 1);
      divide((t0 + t1) / 2, middle, t1, to, depth + 1);
    };
    divide(0, curve(0), 1, curve(1), 0);
    return runs;
  }

  /**
   * @param {Point[][]} runs
   * @param {string} colour The name of one of the scheme's colours.
   * @param {{ width?: number, dash?: number[], fill?: number }} [style] The fill is an opacity.
   */
  stroke(runs, colour, { width = 1, dash = [], fill = 0 } = {}) {
    const { context } = this;
    context.beginPath();
    for (const run of runs) run.forEach(([x, y], index) => index === 0 ? context.moveTo(x, y) : context.lineTo(x, y));
    context.strokeStyle = context.fillStyle = this.#colour(colour);
    context.globalAlpha = fill;
    if (fill > 0) context.fill();
    context.globalAlpha = 1;
    context.lineWidth = width;
    context.setLineDash(dash);
    context.stroke();
  }

  /**
   * Writes a label at the first of some points where it covers no other, moved if need be to lie on the canvas.
   * @param {string} text
   * @param {Point[]} points Where its left end might go.
   * @param {string} colour
   * @param {number} [size] In rem.
   */
  label(text, points, colour, size = 0.85) {
    const { context } = this;
    context.font = `${size >= 1 ? 600 : 400} ${size * this.rem}px ${this.#style.fontFamily}`;
    const [width, half] = [context.measureText(text).width, 0.6 * size * this.rem];
    for (const point of points) {
      const [x, y] = [Math.max(4, Math.min(point[0], this.width - width - 4)), Math.max(half, Math.min(point[1], this.height - half))];
      if (!this.reserve(x - 2, y - half, x + width + 2, y + half)) continue;
      context.setLineDash([]);
      [context.lineWidth, context.strokeStyle, context.fillStyle] = [4, this.#colour('sea'), this.#colour(colour)];
      context.strokeText(text, x, y);
      context.fillText(text, x, y);
      return;
    }
  }

  /**
   * Keeps later labels out of a box, unless something has part of it already.
   * @type {(left: number, top: number, right: number, bottom: number) => boolean}
   */
  reserve(left, top, right, bottom) {
    if (this.#taken.some(box => left < box[2] && right > box[0] && top < box[3] && bottom > box[1])) return false;
    this.#taken.push([left, top, right, bottom]);
    return true;
  }

  /** @param {string} name */
  #colour(name) {
    return this.#style.getPropertyValue(`--${name}`);
  }
}
