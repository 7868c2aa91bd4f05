// A row for each source and each observed mark, which opens to show its residuals, its learnt errors and what can be done with it.

import { act } from './api.js';
import { actionButton, ask, byId, keyedList, make, setText } from './dom.js';
import { showRawLines } from './raw.js';
import { createSpark } from './spark.js';
import { duration, marksOf } from './words.js';

/** @import { Party, Reading, State } from './types.js' */

const nameOf = (/** @type {{ name: string }} */ item) => item.name;
const titleOf = (/** @type {Reading} */ reading) => `${reading.kind.replaceAll('-', ' ')} ${marksOf(reading)}`;
const showSourceRows = keyedList(byId('sources'), nameOf, (/** @type {Party} */ party) => createRow('source', party.name));
const showMarkRows = keyedList(byId('marks'), nameOf, (/** @type {Party} */ party) => createRow('mark', party.name));

/** @param {State} state */
export function showSources({ sources, marks }) {
  showSourceRows(sources);
  showMarkRows(marks);
}

/**
 * @param {'source' | 'mark'} role
 * @param {string} name
 */
function createRow(role, name) {
  const [state, pace, spark] = [make('span', 'state'), make('span', 'pace'), createSpark()];
  const [counts, readings, learnt] = [make('p'), make('ul'), make('ul')];
  const showReadings = keyedList(readings, titleOf, createReadingRow);
  const showLearnt = keyedList(learnt, nameOf, createLearntRow);
  let isLeftOut = false;
  const leave = actionButton('', () => act({ action: isLeftOut ? 'take-back' : 'leave-out', [role]: name }));
  const trust = actionButton('Trust…', () => confirmTrust(name));
  const raw = make('button', '', 'Raw lines');
  raw.addEventListener('click', () => showRawLines(name));
  const element = make('details', '',
    make('summary', '', make('span', 'name', name), state, pace, spark.element),
    make('div', 'more', counts, readings, learnt, make('div', 'row', leave, ...role === 'source' ? [trust, raw] : [])));
  element.dataset.name = name;
  return {
    element,
    update(/** @type {Party} */ party) {
      isLeftOut = party.state === 'left-out';
      element.dataset.state = party.state;
      raw.hidden = party.lines === undefined;
      const isPartly = party.state === 'excluded' && party.readings?.some(reading => reading.used && reading.ageSeconds < 10);
      setText(state, isPartly ? 'part excluded' : party.state.replace('-', ' '));
      setText(pace, paceOf(party));
      setText(leave, isLeftOut ? 'Take back' : 'Leave out');
      setText(counts, party.lines === undefined ? '' : `${party.lines} lines, ${party.refused} refused`);
      spark.update(worst(party.readings ?? []));
      showReadings(party.readings ?? []);
      showLearnt(party.learnt);
    },
  };
}

/** @param {Party} party */
function paceOf({ ageSeconds, linesPerSecond }) {
  if (ageSeconds === undefined) return 'never heard';
  const age = ageSeconds < 10 ? `${ageSeconds.toFixed(1)} s` : duration(ageSeconds);
  return linesPerSecond === undefined ? age : `${age} · ${linesPerSecond.toFixed(linesPerSecond < 10 ? 1 : 0)}/s`;
}

/**
 * The residuals of whichever reading fits worst.
 * @param {Reading[]} readings
 */
function worst(readings) {
  const misfit = (/** @type {number[]} */ ratios) => Math.hypot(...ratios) / Math.sqrt(ratios.length || 1);
  return readings.map(reading => reading.ratios).reduce((one, other) => misfit(one) > misfit(other) ? one : other, []);
}

/** @param {Reading} first */
function createReadingRow(first) {
  const [size, spark] = [make('span'), createSpark()];
  return {
    element: make('li', '', make('span', '', titleOf(first)), size, spark.element),
    update(/** @type {Reading} */ reading) {
      setText(size, reading.ageSeconds < 10 ? reading.text : `${reading.text}, ${duration(reading.ageSeconds)} ago`);
      size.classList.toggle('error', !reading.used);
      spark.update(reading.ratios);
    },
  };
}

/** @param {Party['learnt'][0]} first */
function createLearntRow(first) {
  const size = make('span');
  return {
    element: make('li', '', make('span', '', `Learnt ${first.name}`), size),
    update: (/** @type {typeof first} */ error) => setText(size, error.text),
  };
}

/** @param {string} source */
async function confirmTrust(source) {
  setText(byId('trust-title'), `Trust ${source} over every other source?`);
  if (await ask('trust')) await act({ action: 'trust', source });
}
