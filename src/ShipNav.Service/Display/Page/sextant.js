// Sextant altitudes in the sight form. The list of bodies is also a star finder: those that are up come first, with where to look.

import { get } from './api.js';
import { byId, make } from './dom.js';
import { stored } from './preferences.js';

/** @import { SightKind } from './sight-kinds.js' */

/** @typedef {{ name: string, hasLimbs: boolean, altitude?: number, azimuth?: number }} Body */

const [body, limb] = [document.createElement('select'), document.createElement('select')];
const [index, height] = ['sight-index', 'sight-height'].map(remembered);
const limbRow = make('label', '', 'Limb', limb);
const fields = make(
  'div', 'sextant', make('label', '', 'Body', body), limbRow,
  make('label', '', 'Index correction, minutes (on the arc is minus)', index), make('label', '', 'Height of eye, metres', height));

/** @type {Body[]} */
let bodies = [];

body.id = 'sight-body';
limb.append(new Option('Lower', 'L'), new Option('Upper', 'U'), new Option('Centre', ''));
body.addEventListener('change', showLimb);
byId('sight-open').addEventListener('click', () => get('/api/sky').then(offer, () => undefined));

/** @type {SightKind} */
export const ALTITUDE = {
  title: 'Sextant altitude: Sun, Moon, planet or star',
  valueLabel: 'Altitude off the arc, as 47 30.5',
  marks: 0,
  fields,
  members: () => ({
    kind: 'altitude', mark: body.value, limb: limbRow.hidden ? '' : limb.value, indexCorrection: index.value, heightOfEye: height.value,
  }),
};

/** @param {{ bodies: Body[] }} sky */
function offer(sky) {
  const chosen = body.value;
  const isDown = (/** @type {Body} */ each) => (each.altitude ?? 0) < -1;
  const option = (/** @type {Body} */ each) => {
    const where = each.altitude === undefined || isDown(each) ? '' : `, ${each.altitude.toFixed(0)}° up at ${each.azimuth?.toFixed(0)}°`;
    return new Option(each.name + where, each.name, false, each.name === chosen);
  };
  bodies = sky.bodies.toSorted((one, other) => Number(other.hasLimbs) - Number(one.hasLimbs) || one.name.localeCompare(other.name));
  const down = Object.assign(document.createElement('optgroup'), { label: 'Below the horizon' });
  down.append(...bodies.filter(isDown).map(option));
  body.replaceChildren(...bodies.filter(each => !isDown(each)).map(option), ...down.children.length > 0 ? [down] : []);
  showLimb();
}

function showLimb() {
  limbRow.hidden = !bodies.find(each => each.name === body.value)?.hasLimbs;
}

/**
 * A field that keeps its value from one sight to the next, and through a reload.
 * @param {string} id
 */
function remembered(id) {
  const input = Object.assign(document.createElement('input'), { id, autocomplete: 'off', value: stored(id) ?? '' });
  input.addEventListener('change', () => stored(id, input.value));
  return input;
}
