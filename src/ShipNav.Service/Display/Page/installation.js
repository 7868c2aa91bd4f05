// What dead reckoning has learnt of the vessel: her kind, a deviation card for each compass, and a correction for each log.

import { make, setText } from './dom.js';
import { addPanel, poll } from './panels.js';
import { direction, knots } from './words.js';

/** @import { Feature } from './features.js' */

/** @typedef {{ reading: number, correction: number, sigma: number }} Line */
/** @typedef {{ source: string, lines: Line[] }} Card */
/** @typedef {{ from: string, value: number, model: string, modelLastYear: number, hasModelExpired: boolean }} Variation */
/** @typedef {{ vessel?: string, isVesselStated: boolean, variation?: Variation, compasses: Card[], logs: Card[] }} Installation */

/** A line is worth steering by once it is known this well, 19 times in 20. */
const [KNOWN_DEGREES, KNOWN_SHARE] = [3, 0.08];

const panel = addPanel('Compass and log');
let shown = '';

panel.element.id = 'installation';
poll('/api/installation', 5, show);

/** @type {Feature} */
export const installation = {};

/** @param {Installation} learnt */
function show({ vessel, isVesselStated, variation, compasses, logs }) {
  const kind = vessel?.replace('-', ' ') ?? '';
  panel.element.hidden = compasses.length + logs.length === 0;
  setText(panel.status, kind);
  const parts = [
    make('p', '', isVesselStated ? `Reckoned as a ${kind}, as configured.` : `Taken for a ${kind}. If that is wrong, set Vessel:Kind.`),
    ...variation ? [make('p', '', variationWords(variation))] : [],
    ...compasses.map(compassCard),
    ...logs.map(logCard),
    make('p', 'note', 'ShipNav applies these itself. Each is good to ± its last column, 19 times in 20. Grey lines need more sailing.'),
  ];

  // Unchanged cards are left alone, so that a selection lasts while they are copied.
  const text = parts.map(part => part.textContent).join();
  if (text !== shown) panel.body.replaceChildren(...parts);
  shown = text;
}

/** @param {Variation} variation */
function variationWords({ from, value, model, modelLastYear, hasModelExpired }) {
  if (from === 'unknown') return 'The variation is not known until there is a position.';
  if (from === 'sentence') return `Variation ${eastOrWest(value)}, from the instruments.`;
  const life = hasModelExpired ? `It expired at the end of ${modelLastYear}: update ShipNav` : `It holds to the end of ${modelLastYear}`;
  return `Variation ${eastOrWest(value)}, from the magnetic model ${model}. ${life}.`;
}

/** @param {Card} card */
function compassCard({ source, lines }) {
  const isMagnetic = lines.length > 1;
  return table(
    isMagnetic ? `Deviation card: ${source}` : `Compass error: ${source}`,
    ['Compass', isMagnetic ? 'Deviation' : 'Error', '±'],
    lines.map(line => ({
      cells: [isMagnetic ? direction(line.reading, 0) : 'Any', eastOrWest(line.correction), `${(2 * line.sigma).toFixed(1)}°`],
      isKnown: 2 * line.sigma <= KNOWN_DEGREES,
    })));
}

/** @param {Card} card */
function logCard({ source, lines }) {
  return table(`Log correction: ${source}`, ['Log, kn', 'Through the water', '±'], lines.map(line => ({
    cells: [knots(line.reading), knots(line.reading + line.correction), knots(Math.max(2 * line.sigma, 0.05))],
    isKnown: 2 * line.sigma <= KNOWN_SHARE * line.reading,
  })));
}

/**
 * @param {string} caption
 * @param {string[]} headings
 * @param {{ cells: string[], isKnown: boolean }[]} rows
 */
function table(caption, headings, rows) {
  return make(
    'table', 'card', make('caption', '', caption), make('tr', '', ...headings.map(heading => make('th', '', heading))),
    ...rows.map(row => make('tr', row.isKnown ? '' : 'vague', ...row.cells.map(cell => make('td', '', cell)))));
}

/** @param {number} degrees East positive. */
function eastOrWest(degrees) {
  const size = Math.abs(degrees).toFixed(1);
  return size === '0.0' ? '0.0°' : `${size}°${degrees > 0 ? 'E' : 'W'}`;
}
