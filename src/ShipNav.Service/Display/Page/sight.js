// The form for a sight. Its time is that of the press that opens it, so the officer can read the instrument and type at leisure.

import { notify, send } from './api.js';
import { byId, setText } from './dom.js';
import { MarkField } from './mark-field.js';
import { placeOf } from './plane.js';
import { stored } from './preferences.js';
import { SIGHT_KINDS } from './sight-kinds.js';
import { marksOf, timeOfDay } from './words.js';

/** @import { Plot } from './plot.js' */
/** @import { Reading, State } from './types.js' */

/** @type {Record<string, string | undefined>} The kind that a letter after a bearing stands for. */
const LETTERS = { g: 'gyro', m: 'magnetic', t: 'true', r: 'relative' };

const dialog = byId('sight', HTMLDialogElement);
const kind = byId('sight-kind', HTMLSelectElement);
const [value, time] = ['sight-value', 'sight-time'].map(id => byId(id, HTMLInputElement));
const chosenKind = () => SIGHT_KINDS[kind.value];

/** @type {MarkField[]} */
let fields = [];
/** @type {State | undefined} */
let latest;
/** @type {string | undefined} The mark of the sight whose fate is awaited. */
let awaited;
/** @type {Reading[]} */
let sights = [];

/**
 * @param {() => number | undefined} now The navigator's time, while the page is live.
 * @param {Plot} plot
 */
export function startSights(now, plot) {
  const stamp = () => {
    const moment = now();
    time.value = moment === undefined ? '' : timeOfDay(moment, 1);
  };
  const open = (name = '') => {
    stamp();
    value.value = '';
    setText(byId('sight-error'), '');
    if (name && chosenKind().marks === 0) kind.selectedIndex = 0;
    fields.forEach((field, index) => field.choose(index === 0 ? name : ''));
    label();
    dialog.showModal();
    (name || chosenKind().marks === 0 ? value : fields[0]).focus();
  };
  const pick = async () => {
    plot.showMarks();
    return (await plot.picker.pick(dialog, 'Tap the mark', tap => tap.mark !== undefined))?.mark;
  };
  fields = ['sight-mark', 'sight-second'].map(id => new MarkField(id, () => placeOf(latest?.fix), pick));
  byId('sight-marks').append(...fields.map(field => field.element));
  kind.append(...Object.entries(SIGHT_KINDS).map(([key, { title }]) => new Option(title, key, false, key === stored('sight'))));
  plot.picker.onMark = mark => open(mark.name);
  byId('sight-open').addEventListener('click', () => open());
  byId('sight-now').addEventListener('click', stamp);
  byId('sight-form').addEventListener('submit', submit);
  kind.addEventListener('change', label);
  value.addEventListener('input', followLetter);
}

/**
 * Tells how the last sight fared, once a stage has taken it in.
 * @param {State} state
 */
export function reportSight(state) {
  const before = sights;
  latest = state;
  sights = state.sources.find(source => source.name === 'operator')?.readings ?? [];
  const isOld = (/** @type {Reading} */ each) =>
    before.some(old => old.kind === each.kind && marksOf(old) === marksOf(each) && old.residual === each.residual);
  const sight = sights.find(each => each.mark?.toLowerCase() === awaited?.toLowerCase() && !isOld(each));
  if (!sight) return;
  const name = `Sight of ${marksOf(sight)}`;
  if (sight.used) notify(`${name} used: residual ${sight.text}`, false);
  else if (state.fix.status === 'none') notify(`${name} entered. A position needs another line.`, false);
  else notify(`${name} NOT used: residual ${sight.text}. Check it, or take another.`, true);
  awaited = undefined;
}

function label() {
  const { marks, valueLabel, fields: more, isDecimal } = chosenKind();
  fields[0].label([undefined, 'Mark', 'Left-hand mark'][marks]);
  fields[1].label(marks === 2 ? 'Right-hand mark' : undefined);
  byId('sight-fields').replaceChildren(...more ? [more] : []);
  setText(byId('sight-value-label'), valueLabel);
  value.inputMode = isDecimal ? 'decimal' : 'text';
}

/** A bearing typed as 310T sets the kind, so that the form shows how it will be taken. */
function followLetter() {
  const isFromBow = /red|green|port|starboard|stbd/i.test(value.value);
  const named = isFromBow ? 'relative' : LETTERS[/^[\d\s.,°º'′]+\(?([gmtr])/i.exec(value.value)?.[1].toLowerCase() ?? ''];
  if (!named || named === kind.value || !Object.values(LETTERS).includes(kind.value)) return;
  kind.value = named;
  label();
}

/** @param {Event} event */
async function submit(event) {
  event.preventDefault();
  const { marks, members } = chosenKind();
  const [first, second] = [fields[0], fields[1]].slice(0, marks);
  /** @type {Record<string, string | undefined>} */
  const subject = { mark: first?.name, secondMark: second?.name, ...members() };
  const places = { ...first?.place, secondLatitude: second?.place?.latitude, secondLongitude: second?.place?.longitude };
  awaited = subject.mark;
  const error = await send({ action: 'sight', ...subject, ...places, value: value.value, time: time.value });
  setText(byId('sight-error'), error ?? '');
  if (error) return;
  stored('sight', kind.value);
  const more = latest?.fix.status === 'none' ? '. A position needs two lines that cross.' : '';
  if (awaited) notify(`Sight of ${marksOf(subject)} entered${more}`, false);
  dialog.close();
}
