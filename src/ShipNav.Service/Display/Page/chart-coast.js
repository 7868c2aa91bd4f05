// The coast of the charts, which the service gives for the neighbourhood of the view.

import { get } from './api.js';
import { drawCoast } from './chart.js';
import { Plane, vectorOf } from './plane.js';

/** @import { Feature } from './features.js' */
/** @import { Vector } from './plane.js' */
/** @import { Place } from './types.js' */

/** This many times the view's radius is fetched, so that she can sail and the operator can pan for a while. */
const MARGIN = 3;
const [LEAST_METRES, MOST_METRES] = [5000, 2e6];
const LEAST_GAP_MILLISECONDS = 500;

/** @type {{ centre: Place, metres: number, lines: Vector[][] } | undefined} */
let held;
let isAsking = false;

/**
 * @param {Place} centre
 * @param {number} metres
 */
async function fetchCoast(centre, metres) {
  isAsking = true;
  const query = new URLSearchParams({ latitude: `${centre.latitude}`, longitude: `${centre.longitude}`, metres: `${metres}` });
  /** @type {number[][] | undefined} */
  const lines = await get(`api/chart-coast?${query}`).then(body => body.lines, () => undefined);
  const vectors = (/** @type {number[]} */ line) =>
    Array.from({ length: line.length / 2 }, (_, index) => vectorOf({ longitude: line[2 * index], latitude: line[2 * index + 1] }));
  if (lines) held = { centre, metres, lines: lines.map(vectors) };
  setTimeout(() => { isAsking = false; }, LEAST_GAP_MILLISECONDS);
}

/** @type {Feature} */
export const chartCoast = {
  onSetup() {
    held = undefined;
  },

  drawUnder(pen) {
    const centre = pen.plane.placeAt([0, 0]);
    const radius = Math.min(Math.hypot(pen.width, pen.height) / 2 / pen.pixelsPerMetre, MOST_METRES / MARGIN);
    const wanted = Math.max(LEAST_METRES, Math.floor(MARGIN * radius));
    const serves = held && new Plane(held.centre).distanceTo(centre) + radius < held.metres && held.metres < MARGIN * wanted;
    if (!serves && !isAsking) fetchCoast(centre, wanted);
    if (held) drawCoast(pen, held.lines);
  },
};
