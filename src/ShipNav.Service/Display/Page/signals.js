// Each receiver's sky, and its signal levels in order of elevation: real ones rise to the right, and a spoofer's are flat.

import { keyedList, make, setText } from './dom.js';
import { addPanel, poll } from './panels.js';

/** @import { Feature } from './features.js' */

/**
 * @typedef {object} Satellite
 * @property {string} [system]
 * @property {number} number
 * @property {'upper' | 'lower'} band
 * @property {number} [elevation]
 * @property {number} [azimuth]
 * @property {number} [level]
 * @property {boolean} used
 */
/** @typedef {{ source: string, level?: number, usualLevel?: number, findings: { text: string }[], satellites: Satellite[] }} Receiver */
/** @typedef {{ source: string, secondSource: string, distance: number }} Spacing */

/** The drawing's layout: the sky's centre and radius, and the box of the bars, which span these levels in dB-Hz. */
const SKY = { x: 62, y: 66, radius: 54 };
const BARS = { left: 152, right: 338, top: 12, bottom: 112, least: 10, most: 55 };

const panel = addPanel('GNSS signals');
const [list, spacings] = [make('div'), make('p', 'note')];
const showReceivers = keyedList(list, (/** @type {Receiver} */ receiver) => receiver.source, receiverRow);

panel.element.id = 'signals';
panel.body.append(list, spacings);
poll('/api/signals', 2, show);

/** @type {Feature} */
export const signals = {};

/** @param {{ receivers: Receiver[], spacings: Spacing[] }} state */
function show(state) {
  const isDisturbed = state.receivers.some(receiver => receiver.findings.length > 0);
  panel.element.hidden = state.receivers.length + state.spacings.length === 0;
  panel.element.dataset.state = isDisturbed ? 'excluded' : '';
  setText(panel.status, isDisturbed ? 'disturbed' : 'no sign of interference');
  setText(spacings, state.spacings.map(each =>
    `${each.source} and ${each.secondSource} lie ${each.distance.toFixed(0)} m apart, so a spoofer would show.`).join(' '));
  showReceivers(state.receivers);
}

function receiverRow() {
  const [title, findings, drawing] = [make('p'), make('p', 'findings'), shape('svg', { viewBox: '0 0 340 132', role: 'img' })];
  return {
    element: make('div', 'receiver', title, findings, drawing),
    update(/** @type {Receiver} */ receiver) {
      const upper = receiver.satellites.filter(each => each.band === 'upper');
      const tracked = upper.filter(each => each.level !== undefined).sort((a, b) => (a.elevation ?? -1) - (b.elevation ?? -1));
      const level = tracked.length === 0 ? '' : `, strongest ${receiver.level?.toFixed(0)} dB-Hz`;
      const usual = receiver.usualLevel === undefined ? '' : ` (usually ${receiver.usualLevel.toFixed(0)})`;
      setText(title, `${receiver.source}: ${tracked.length} of ${upper.length} heard${level}${usual}`);
      setText(findings, receiver.findings.map(finding => `It ${finding.text}.`).join(' '));
      drawing.setAttribute('aria-label', `The sky and the signal levels of ${receiver.source}`);
      drawing.replaceChildren(...sky(upper), ...bars(tracked, receiver.usualLevel));
    },
  };
}

/** @param {Satellite[]} satellites */
function sky(satellites) {
  const rings = [1, 2, 3].map(ring => shape('circle', { class: 'grid', cx: SKY.x, cy: SKY.y, r: SKY.radius * ring / 3 }));
  return [...rings, shape('text', { x: SKY.x, y: 9, 'text-anchor': 'middle' }, 'N'), ...satellites.flatMap(each => {
    if (each.elevation === undefined || each.azimuth === undefined) return [];
    const [out, angle] = [SKY.radius * (1 - Math.max(each.elevation, 0) / 90), each.azimuth * Math.PI / 180];
    const place = { cx: SKY.x + out * Math.sin(angle), cy: SKY.y - out * Math.cos(angle) };
    return [shape('circle', { class: classOf(each), ...place, r: 3 }, label(each))];
  })];
}

/**
 * @param {Satellite[]} tracked
 * @param {number} [usual]
 */
function bars(tracked, usual) {
  const { left, right, top, bottom, least, most } = BARS;
  const yOf = (/** @type {number} */ level) => bottom - (bottom - top) * Math.min(1, Math.max(0.01, (level - least) / (most - least)));
  const rule = (/** @type {number} */ level, /** @type {string} */ name) =>
    shape('path', { class: name, d: `M${left} ${yOf(level)}H${right}` });
  const width = (right - left) / Math.max(tracked.length, 8);
  return [
    ...[20, 30, 40, 50].flatMap(level =>
      [rule(level, 'grid'), shape('text', { x: left - 3, y: yOf(level) + 3, 'text-anchor': 'end' }, String(level))]),
    ...tracked.map((each, i) => {
      const y = yOf(each.level ?? 0);
      return shape('rect', { class: classOf(each), x: left + i * width, y, width: 0.75 * width, height: bottom - y }, label(each));
    }),
    ...usual === undefined ? [] : [rule(usual, 'usual')],
    shape('text', { x: (left + right) / 2, y: bottom + 14, 'text-anchor': 'middle' }, 'dB-Hz, from horizon to zenith'),
  ];
}

/** @param {Satellite} satellite */
function classOf({ level, used }) {
  return level === undefined ? 'unheard' : used ? 'used' : 'heard';
}

/** @param {Satellite} satellite */
function label({ system, number, level, used }) {
  const state = level === undefined ? 'not heard' : `${level} dB-Hz${used ? ', in use' : ''}`;
  return shape('title', {}, `${system ?? 'Satellite'} ${number}: ${state}`);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function shape(tag, attributes, ...children) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}
