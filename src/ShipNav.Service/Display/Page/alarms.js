// The list of alarms: those that call for attention first, and then by priority.

import { act } from './api.js';
import { actionButton, byId, keyedList, make, setText } from './dom.js';
import { capital, timeOfDay } from './words.js';

/** @import { Alarm } from './types.js' */

const RANKS = { alarm: 0, warning: 1, caution: 2 };
const showRows = keyedList(byId('alarms'), alarm => JSON.stringify([alarm.code, alarm.source, alarm.mark]), createRow);

/** @type {Alarm[]} */
let unseen = [];

// One by one, so that an alarm which has not reached the screen yet is not acknowledged with them.
byId('acknowledge-all').addEventListener('click', async () => {
  for (const alarm of unseen) {
    if (!await acknowledge(alarm)) break;
  }
});

/**
 * Whether it flashes and sounds. A caution is only shown.
 * @param {Alarm} alarm
 */
export function callsForAttention(alarm) {
  return !alarm.acknowledged && alarm.priority !== 'caution';
}

/** @param {Alarm[]} alarms */
export function showAlarms(alarms) {
  const rank = (/** @type {Alarm} */ alarm) => RANKS[alarm.priority] + (callsForAttention(alarm) ? 0 : 3);
  unseen = alarms.filter(callsForAttention);
  showRows(alarms.toReversed().sort((one, other) => rank(one) - rank(other)));
  byId('acknowledge-all').hidden = unseen.length < 2;
  setText(byId('alarm-title'), alarms.length === 0 ? 'No alarms' : alarms.length === 1 ? '1 alarm' : `${alarms.length} alarms`);

  // An alarm's text changes every second, and would be read out every second.
  setText(byId('alarm-speech'), unseen.map(alarm => `${alarm.priority}: ${alarm.mark ?? alarm.source ?? ''} ${alarm.code}.`).join(' '));
}

/** @param {Alarm} alarm */
function acknowledge({ code, source, mark }) {
  return act({ action: 'acknowledge', code, source, mark });
}

/** @param {Alarm} first */
function createRow(first) {
  const [text, since] = [make('p'), make('small')];
  const button = actionButton('Acknowledge', () => acknowledge(first));
  const element = make('li', '', make('div', '', text, since), button);
  return {
    element,
    update(/** @type {Alarm} */ alarm) {
      element.dataset.new = String(callsForAttention(alarm));
      element.dataset.priority = alarm.priority;
      button.hidden = !callsForAttention(alarm);
      setText(text, alarm.text);
      const state = alarm.acknowledged && alarm.priority !== 'caution' ? ' · acknowledged' : '';
      setText(since, `${capital(alarm.priority)}${alarm.since ? ` since ${timeOfDay(alarm.since)}` : ''}${state}`);
    },
  };
}
