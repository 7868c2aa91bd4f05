// The form for a sight. Its time is that of the press that opens it, so the officer can read the instrument and type at leisure.

import { notify, send } from './api.js';
import { byId, setText } from './dom.js';
import { SIGHT_KINDS } from './sight-kinds.js';
import { marksOf, timeOfDay } from './words.js';

/** @import { Mark, Reading, State } from './types.js' */

const dialog = byId('sight', HTMLDialogElement);
const [kind, mark, second] = ['sight-kind', 'sight-mark', 'sight-second'].map(id => byId(id, HTMLSelectElement));
const [value, time] = ['sight-value', 'sight-time'].map(id => byId(id, HTMLInputElement));
const chosenKind = () => SIGHT_KINDS[kind.value];

/** @type {Record<string, string | undefined> | undefined} The sight whose fate is awaited. */
let awaited;

/** @type {Reading[]} */
let sights = [];

/** @param {() => number | undefined} now The navigator's time, while the page is live. */
export function startSights(now) {
  const stamp = () => {
    const moment = now();
    time.value = moment === undefined ? '' : timeOfDay(moment, 1);
  };
  byId('sight-open').addEventListener('click', () => {
    stamp();
    value.value = '';
    setText(byId('sight-error'), mark.length > 0 ? '' : 'A sight needs a mark, and the configuration lists none.');
    dialog.showModal();
  });
  byId('sight-now').addEventListener('click', stamp);
  byId('sight-form').addEventListener('submit', submit);
  kind.append(...Object.entries(SIGHT_KINDS).map(([key, { title }]) => new Option(title, key)));
  kind.addEventListener('change', label);
  label();
}

/** @param {Mark[]} marks */
export function offerMarks(marks) {
  const names = marks.map(each => each.name).sort((one, other) => one.localeCompare(other, 'en', { numeric: true }));
  for (const select of [mark, second]) {
    const chosen = select.value;
    select.replaceChildren(...names.map(name => new Option(name, name, false, name === chosen)));
  }
}

/**
 * Tells how the last sight fared, once a stage has taken it in.
 * @param {State} state
 */
export function reportSight({ sources }) {
  const before = sights;
  sights = sources.find(source => source.name === 'operator')?.readings ?? [];
  const isAwaited = (/** @type {Reading} */ each) => each.kind === awaited?.kind && each.mark === awaited.mark;
  const [old, sight] = [before.find(isAwaited), sights.find(isAwaited)];
  if (!sight || sight.residual === old?.residual) return;
  notify(`Sight of ${marksOf(sight)} ${sight.used ? 'used' : 'NOT used'}: residual ${sight.text}`, !sight.used);
  awaited = undefined;
}

function label() {
  const { marks, valueLabel, fields, isDecimal } = chosenKind();
  byId('sight-mark-row').hidden = mark.disabled = marks === 0;
  byId('sight-second-row').hidden = marks < 2;
  byId('sight-fields').replaceChildren(...fields ? [fields] : []);
  setText(byId('sight-mark-label'), marks === 2 ? 'Left-hand mark' : 'Mark');
  setText(byId('sight-value-label'), valueLabel);
  value.inputMode = isDecimal ? 'decimal' : 'text';
}

/** @param {Event} event */
async function submit(event) {
  event.preventDefault();
  const { marks, members } = chosenKind();
  const subject = { mark: mark.value, secondMark: marks === 2 ? second.value : undefined, ...members() };
  awaited = subject;
  const error = await send({ action: 'sight', ...subject, value: value.value, time: time.value });
  setText(byId('sight-error'), error ?? '');
  if (error) return;
  if (awaited) notify(`Sight of ${marksOf(subject)} entered`, false);
  dialog.close();
}
