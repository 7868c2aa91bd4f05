// When the ship may be in more than one place: each on the plot and in a list, with its evidence and a button to choose it.

import { act, notify } from './api.js';
import { visibleRuns } from './chart.js';
import { segment } from './curves.js';
import { actionButton, ask, byId, keyedList, make, setText } from './dom.js';
import { addLegend } from './panels.js';
import { Plane, placeOf, vectorOf } from './plane.js';
import { beside, outline } from './symbols.js';
import { Track } from './track.js';
import { bearingAndRange, bound, coordinate } from './words.js';

/** @import { Feature } from './features.js' */
/** @import { Candidate, Place } from './types.js' */

const legend = addLegend('Rival', 'rival');
const showRows = keyedList(byId('tracks'), track => track.id, createRow);

/** @type {Map<string, { letter: string, trail: Track }>} A track keeps its letter for as long as it lasts. */
const known = new Map();
/** @type {Candidate[]} */
let tracks = [];
/** @type {Place | undefined} */
let ship;

/** @type {Feature} */
export const rivals = {
  onState(state) {
    [tracks, ship] = [state.tracks ?? [], placeOf(state.fix)];
    for (const id of known.keys()) if (!tracks.some(track => track.id === id)) known.delete(id);
    for (const track of tracks) {
      const letter = [...'ABCDEFGHJKLMN'].find(free => ![...known.values()].some(each => each.letter === free)) ?? '?';
      if (!known.has(track.id)) known.set(track.id, { letter, trail: new Track() });
      known.get(track.id)?.trail.add(state.fix.time, track);
    }
    byId('rivals').hidden = legend.hidden = tracks.length === 0;
    showRows(tracks.toSorted((one, other) => letterOf(one).localeCompare(letterOf(other)))); // A row must not move under a finger.
  },
  drawOver(pen) {
    for (const track of tracks) {
      const point = pen.at(track);
      if (track.id !== 'shown') {
        const trail = known.get(track.id)?.trail.stretches() ?? [];
        pen.stroke(trail.flatMap(stretch => visibleRuns(pen, stretch)), 'rival', { width: 3, dash: [3, 3] });
        if (ship) pen.stroke(pen.trace(segment(pen.at(ship), point)), 'rival', { dash: [2, 6] });
        pen.stroke([outline(pen, track, track.ellipse95)], 'rival', { width: 2.5, fill: 0.2 });
        pen.stroke([outline(pen, track, circle(0.6 * pen.rem / pen.pixelsPerMetre))], 'rival', { width: 3 });
      }
      if (pen.shows(point)) pen.label(letterOf(track), beside(point, 2.3 * pen.rem), track.id === 'shown' ? 'text' : 'rival', 1.6);
    }
  },
};

const circle = (/** @type {number} */ radius) => ({ semiMajor: radius, semiMinor: radius, orientation: 0 });
const letterOf = (/** @type {Candidate} */ track) => known.get(track.id)?.letter ?? '?';

/** @param {Candidate} first */
function createRow(first) {
  const [title, where, evidence] = [make('h3'), make('small'), make('p')];
  const button = actionButton('Use this one', () => confirmChoice(first.id));
  const element = make('li', '', make('b', 'letter', letterOf(first)), make('div', '', title, where, evidence, button));
  element.dataset.id = first.id;
  return {
    element,
    update(/** @type {Candidate} */ track) {
      const place = ship && track.id !== 'shown'
        ? `${bearingAndRange(new Plane(ship).project(vectorOf(track)))} from the ship as shown`
        : `${coordinate(track.latitude, 'NS', 2)} ${coordinate(track.longitude, 'EW', 2)}`;
      setText(title, track.title);
      setText(where, `${place}, ± ${bound(track.ellipse95.semiMajor).join(' ')}`);
      setText(evidence, `${track.odds}.${track.needs.length > 0 ? ` True only if ${track.needs.join(', and ')}.` : ''}`);
    },
  };
}

/** @param {string} id */
async function confirmChoice(id) {
  const asked = tracks.find(track => track.id === id);
  if (!asked) return;
  setText(byId('choose-title'), `Use ${letterOf(asked)}: ${asked.title}?`);
  if (!await ask('choose')) return;

  // The navigator may have changed its mind meanwhile, and the position shown is then another one.
  const track = tracks.find(each => each.id === id);
  const plane = new Plane(asked);
  const isSame = track && (id !== 'shown' || tracks.every(other => plane.distanceTo(track) <= plane.distanceTo(other)));
  if (isSame) await act({ action: 'choose', latitude: track.latitude.toFixed(7), longitude: track.longitude.toFixed(7) });
  else notify('The positions changed while you were choosing. Look again.', true);
}
