// The kinds of sight that the form offers.

import { make } from './dom.js';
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
const variation = Object.assign(document.createElement('input'), { id: 'sight-variation', maxLength: 16 });
variation.placeholder = 'By the World Magnetic Model';

/** @type {Record<string, SightKind>} */
export const SIGHT_KINDS = {
  'gyro': bearing('bearing', 'Bearing by gyro repeater', 'gyro'),
  'magnetic': {
    ...bearing('magnetic-bearing', 'Bearing by hand compass', 'magnetic'),
    members: () => ({ kind: 'magnetic-bearing', variation: variation.value.trim() || undefined }),
    fields: make('label', '', 'Variation, as 3.5 E', variation),
  },
  'true': bearing('true-bearing', 'Bearing, corrected to true', 'true'),
  'relative': { ...bearing('relative-bearing', 'Bearing from the bow', 'relative, or as Red 30'), isDecimal: false },
  'range-miles': range('NM', 'nautical miles'),
  'range-metres': range('m', 'metres'),
  'angle': { title: 'Horizontal angle', valueLabel: ANGLE, marks: 2, members: () => ({ kind: 'angle' }) },
  'inclined-angle': {
    title: 'Sextant angle, marks at their heights', valueLabel: ANGLE, marks: 2, members: () => ({ kind: 'inclined-angle' }),
  },
  'altitude': ALTITUDE,
};

/** @type {(kind: string, title: string, reference: string) => SightKind} */
function bearing(kind, title, reference) {
  return { title, valueLabel: `Bearing, degrees ${reference}`, marks: 1, members: () => ({ kind }), isDecimal: true };
}

/** @type {(unit: string, words: string) => SightKind} */
function range(unit, words) {
  const members = () => ({ kind: 'range', unit });
  return { title: `Radar range, in ${words}`, valueLabel: `Range, ${words}`, marks: 1, members, isDecimal: true };
}
