// The radar's tracks, whether or not they are marks, and the marks that would be worth acquiring.

import { keyedList, make, setText } from './dom.js';
import { addLegend, addPanel, poll } from './panels.js';
import { RADIANS, placeOf } from './plane.js';
import { NAUTICAL_MILE, direction, knots } from './words.js';

/** @import { Feature } from './features.js' */
/** @import { Pen } from './pen.js' */
/** @import { Point } from './plane.js' */
/** @import { Place } from './types.js' */

/**
 * @typedef {{ range: number, bearing: number }} Sight
 * @typedef {{ source: string, number: string, name?: string, speed?: number, course?: number, mark?: string, used: boolean }} Identity
 * @typedef {Sight & Partial<Place> & Identity} Target
 * @typedef {Sight & Place & { name: string, kind: string }} Suggestion
 */

/** Slower than 2 knots, a target is not given a vector. */
const UNDER_WAY = 1;
const VECTOR_SECONDS = 60;

/** @type {{ tracks: Target[], acquire: Suggestion[] }} */
let picture = { tracks: [], acquire: [] };

const panel = addPanel('Radar');
panel.element.id = 'radar';
const [suggestions, targets] = [make('ul'), make('ul')];
panel.body.append(suggestions, targets);
const legends = {
  matched: addLegend('radar target on a mark', 'good'),
  other: addLegend('other target', 'track'),
  acquire: addLegend('mark to acquire', 'warn'),
};

/** @param {Sight} sight */
const sightText = ({ bearing, range }) => `${direction(bearing, 0)} ${(range / NAUTICAL_MILE).toFixed(2)} NM`;

/** @param {Target} target */
function describe({ mark, used, speed }) {
  if (mark !== undefined) return used ? mark : `${mark} (spare)`;
  return speed !== undefined && speed > UNDER_WAY ? `under way, ${knots(speed)} kn` : 'not matched';
}

/**
 * @template {Sight} T
 * @param {(item: T) => string} words
 */
const rowOf = words => () => {
  const [what, where] = [make('span'), make('span')];
  const update = (/** @type {T} */ item) => {
    setText(what, words(item));
    setText(where, sightText(item));
  };
  return { element: make('li', '', what, where), update };
};

const showTargets = keyedList(
  targets,
  target => JSON.stringify([target.source, target.number, target.name]),
  rowOf((/** @type {Target} */ target) => `${target.name ?? target.number}: ${describe(target)}`));
const showSuggestions = keyedList(
  suggestions, mark => mark.name, rowOf((/** @type {Suggestion} */ mark) => `Acquire ${mark.name}, a ${mark.kind}`));

/** A ship with a chart may have no radar, so until one is heard the suggestions are drawn only for whoever opens the panel. */
const drawsSuggestions = () => picture.tracks.length > 0 || panel.element.open;

poll('api/radar', 1, body => {
  picture = body;
  const { tracks, acquire } = picture;
  const matched = tracks.filter(target => target.mark !== undefined).length;
  const count = tracks.length === 0 ? 'no targets' : `${matched} of ${tracks.length} targets matched`;
  panel.element.hidden = tracks.length + acquire.length === 0;
  setText(panel.status, acquire.length > 0 ? `${count}; acquire ${acquire.length}` : count);
  showSuggestions(acquire);
  showTargets(tracks.toSorted((a, b) => a.number.localeCompare(b.number, 'en', { numeric: true })));
  legends.matched.hidden = matched === 0;
  legends.other.hidden = matched === tracks.length;
  legends.acquire.hidden = acquire.length === 0 || !drawsSuggestions();
});

/** @type {(centre: Point, radius: number) => Point[]} */
const ring = ([x, y], radius) =>
  Array.from({ length: 17 }, (_, index) => [x + radius * Math.cos(index * Math.PI / 8), y + radius * Math.sin(index * Math.PI / 8)]);

/**
 * @param {Pen} pen
 * @param {Target} target
 */
function drawTarget(pen, target) {
  const place = placeOf(target);
  const at = place && pen.at(place);
  if (!at || !pen.shows(at, 20)) return;
  const colour = target.mark === undefined ? 'track' : 'good';
  pen.stroke([ring(at, target.mark === undefined ? 5 : 10)], colour, { width: 2 });
  if (target.mark === undefined && target.speed !== undefined && target.course !== undefined && target.speed > UNDER_WAY) {
    const [length, course] = [target.speed * VECTOR_SECONDS * pen.pixelsPerMetre, target.course * RADIANS];
    pen.stroke([[at, [at[0] + length * Math.sin(course), at[1] - length * Math.cos(course)]]], colour, { width: 2 });
  }
  pen.label(target.name ?? target.number, [[at[0] - 2 * pen.rem, at[1] - pen.rem], [at[0] - 2 * pen.rem, at[1] + pen.rem]], colour, 0.75);
}

/** @type {Feature} */
export const radar = {
  drawOver(pen) {
    if (document.body.dataset.link !== 'live') return;
    for (const target of picture.tracks) drawTarget(pen, target);
    for (const at of drawsSuggestions() ? picture.acquire.map(mark => pen.at(mark)) : []) {
      if (pen.shows(at, 20)) pen.stroke([ring(at, 14)], 'warn', { width: 2, dash: [5, 4] });
    }
  },
};
