// The marks near the view. A chart may hold thousands, so the service is asked for the nearest, and again when the view moves.

import { get } from './api.js';
import { Plane } from './plane.js';

/** @import { Mark, Place } from './types.js' */

/** The view may move this part of the way to the farthest mark that is held. */
const SLACK = 0.25;
const LEAST_GAP_MILLISECONDS = 500;

export class Marks {
  /** @type {Map<string, Mark>} */
  near = new Map();
  /** @type {{ centre?: Place, reach: number, version?: number } | undefined} */
  #held;
  #isAsking = false;
  #onChange;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
  }

  /** After a connection, since the service may have come back with other marks. */
  forget() {
    this.#held = undefined;
  }

  /**
   * @param {Place | undefined} centre
   * @param {number | undefined} version That of the service's list.
   */
  async follow(centre, version) {
    const held = this.#held;
    const hasMoved = centre && (!held?.centre || new Plane(held.centre).distanceTo(centre) > SLACK * held.reach);
    if (this.#isAsking || (held && held.version === version && !hasMoved)) return;
    this.#isAsking = true;
    const marks = await findMarks('', centre);
    if (marks) {
      const farthest = marks.at(-1);
      this.#held = { centre, version, reach: centre && farthest ? Math.max(2000, new Plane(centre).distanceTo(farthest)) : Infinity };
      this.near = new Map(marks.map(mark => [mark.name, mark]));
      this.#onChange();
    }
    setTimeout(() => { this.#isAsking = false; }, LEAST_GAP_MILLISECONDS);
  }
}

/**
 * The marks whose names hold some text: one of exactly that name, and then the nearest first.
 * @param {string} name
 * @param {Place | undefined} centre
 * @returns {Promise<Mark[] | undefined>} Nothing if the service did not answer.
 */
export function findMarks(name, centre) {
  const query = new URLSearchParams({ name, ...centre && { latitude: `${centre.latitude}`, longitude: `${centre.longitude}` } });
  return get(`api/marks?${query}`).then(body => body.marks, () => undefined);
}
