// Taps on the plot. A form can step aside and wait for one.

import { byId, setText } from './dom.js';

/** @import { Point } from './plane.js' */
/** @import { Mark, Place } from './types.js' */
/** @typedef {{ place: Place, mark?: Mark }} Tap */

/** A press that moves farther than this is a drag. */
const STILL_PIXELS = 12;

export class Picker {
  /** @type {(mark: Mark) => void} A mark was tapped while no form was waiting. */
  onMark = () => undefined;
  /** @type {((tap?: Tap) => void) | undefined} */
  #waiting;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {(point: Point) => Tap | undefined} find What lies at a point of the canvas.
   */
  constructor(canvas, find) {
    /** @type {PointerEvent | undefined} */
    let press;
    canvas.addEventListener('pointerdown', event => { press = event.isPrimary ? event : undefined; });
    canvas.addEventListener('click', event => {
      const isStill = press && Math.hypot(event.x - press.x, event.y - press.y) < STILL_PIXELS;
      const tap = isStill ? find([event.offsetX, event.offsetY]) : undefined;
      if (tap && this.#waiting) this.#waiting(tap);
      else if (tap?.mark) this.onMark(tap.mark);
    });
    byId('picking-cancel').addEventListener('click', () => this.#waiting?.());
    document.addEventListener('keydown', event => event.key === 'Escape' && this.#waiting?.());
  }

  /**
   * Closes a dialog until the plot is tapped or the picking is cancelled, and then opens it again.
   * @param {HTMLDialogElement} dialog
   * @param {string} prompt
   * @param {(tap: Tap) => boolean} [accepts]
   * @returns {Promise<Tap | undefined>}
   */
  pick(dialog, prompt, accepts = () => true) {
    dialog.close();
    setText(byId('picking-prompt'), prompt);
    byId('picking').hidden = false;
    byId('plot-panel').scrollIntoView({ block: 'nearest' });
    return new Promise(resolve => {
      this.#waiting = tap => {
        if (tap && !accepts(tap)) return;
        this.#waiting = undefined;
        byId('picking').hidden = true;
        dialog.showModal();
        resolve(tap);
      };
    });
  }
}
