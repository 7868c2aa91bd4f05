// The kinds of sight that the form offers.

import { ALTITUDE } from './sextant.js';

/**
 * @typedef {object} SightKind
 * @property {string} title Its entry in the list.
 * @property {string} valueLabel
 * @property {0 | 1 | 2} marks How many marks it needs. With none, its own members must give the `mark`.
 * @property {() => Record<string, string | undefined>} members The action's members beside `value`, `time` and the marks.
 * @property {HTMLElement} [fields] Further fields, which are shown while it is chosen.
 * @property {boolean} [isDecimal] Whether a numeric keypad is enough for its value.
 */

const ANGLE = 'Angle, as 47 30.5 or 47.51';

/** @type {Record<string, SightKind>} */
export const SIGHT_KINDS = {
  'gyro': bearing('gyro', 'Bearing by gyro repeater'),
  'range-miles': range('NM', 'nautical miles'),
  'range-metres': range('m', 'metres'),
  'angle': { title: 'Horizontal angle', valueLabel: ANGLE, marks: 2, members: () => ({ kind: 'angle' }) },
  'inclined-angle': {
    title: 'Sextant angle, marks at their heights', valueLabel: ANGLE, marks: 2, members: () => ({ kind: 'inclined-angle' }),
  },
  'altitude': ALTITUDE,
};

/** @type {(reference: string, title: string) => SightKind} */
function bearing(reference, title) {
  return { title, valueLabel: `Bearing, degrees ${reference}`, marks: 1, members: () => ({ kind: 'bearing' }), isDecimal: true };
}

/** @type {(unit: string, words: string) => SightKind} */
function range(unit, words) {
  const members = () => ({ kind: 'range', unit });
  return { title: `Radar range, in ${words}`, valueLabel: `Range, ${words}`, marks: 1, members, isDecimal: true };
}
