// Which part of the sea the plot shows, and the mouse, fingers and keys that change it.

import { Plane } from './plane.js';

/** @import { Place } from './types.js' */

const [LEAST_RADIUS, MOST_RADIUS] = [2, 500e3];

/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60] };

export class View {
  /** @type {Place | undefined} */
  centre;

  /** Metres from the centre to the nearest edge. */
  radius = 5000;
  follows = true;
  #scalesItself = true;
  #canvas;
  #onChange;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {() => void} onChange
   */
  constructor(canvas, onChange) {
    this.#canvas = canvas;
    this.#onChange = onChange;
    this.#watchPointers();
    canvas.addEventListener('wheel', event => {
      event.preventDefault();
      this.zoom(1.25 ** Math.max(-1, Math.min(1, event.deltaY / (event.deltaMode === event.DOM_DELTA_PIXEL ? 100 : 3))));
    }, { passive: false });
    canvas.addEventListener('keydown', event => {
      const arrow = ARROWS[event.key];
      if (!arrow) return;
      event.preventDefault();
      this.#pan(...arrow);
    });
  }

  /**
   * Keeps up with the ship. The scale changes only when it is well wrong, so that the picture does not breathe.
   * @param {Place} ship
   * @param {number} needed The radius that must be in view.
   */
  track(ship, needed) {
    if (this.follows) this.centre = ship;
    if (this.#scalesItself && (needed > this.radius || needed < this.radius / 3)) this.radius = Math.min(1.5 * needed, MOST_RADIUS);
  }

  /** @param {number} [radius] By default it is chosen to suit the errors. */
  follow(radius) {
    [this.follows, this.#scalesItself] = [true, radius === undefined];
    this.#setRadius(radius ?? MOST_RADIUS);
  }

  /** @param {number} factor Above 1 shows more. */
  zoom(factor) {
    this.#scalesItself = false;
    this.#setRadius(this.radius * factor);
  }

  /** @param {number} radius */
  #setRadius(radius) {
    this.radius = Math.max(LEAST_RADIUS, Math.min(MOST_RADIUS, radius));
    this.#onChange();
  }

  /** @type {(right: number, down: number) => void} */
  #pan(right, down) {
    const metresPerPixel = 2 * this.radius / Math.min(this.#canvas.clientWidth, this.#canvas.clientHeight);
    this.centre &&= new Plane(this.centre).placeAt([-right * metresPerPixel, down * metresPerPixel]);
    this.follows = this.#scalesItself = false;
    this.#onChange();
  }

  #watchPointers() {
    /** @type {Map<number, PointerEvent>} */
    const pressed = new Map();
    const apart = (/** @type {PointerEvent} */ one, /** @type {PointerEvent} */ other) => Math.hypot(one.x - other.x, one.y - other.y);
    this.#canvas.addEventListener('pointerdown', event => {
      this.#canvas.setPointerCapture(event.pointerId);
      pressed.set(event.pointerId, event);
    });
    this.#canvas.addEventListener('lostpointercapture', event => pressed.delete(event.pointerId));
    this.#canvas.addEventListener('pointermove', event => {
      const before = pressed.get(event.pointerId);
      const other = [...pressed.values()].find(each => each !== before);

      // A touch that barely moves must not let go of the ship.
      if (!before || (this.follows && !other && apart(before, event) < 12)) return;
      if (other) this.zoom((apart(before, other) + 1) / (apart(event, other) + 1));
      else this.#pan(event.x - before.x, event.y - before.y);
      pressed.set(event.pointerId, event);
    });
  }
}
