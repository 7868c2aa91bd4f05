// Joins the link to the parts of the page.

import { callsForAttention, showAlarms } from './alarms.js';
import { get } from './api.js';
import { byId, setText } from './dom.js';
import { FEATURES } from './features.js';
import { Link } from './link.js';
import { Plot } from './plot.js';
import { sound, startPreferences } from './preferences.js';
import { showReadouts } from './readouts.js';
import { startSetPosition } from './set-position.js';
import { reportSight, startSights } from './sight.js';
import { showSources } from './sources.js';
import { timeOfDay } from './words.js';

/** @import { Setup, State } from './types.js' */

/** @type {Record<string, string | undefined>} The button that each key presses. */
const KEYS = {
  's': 'sight-open', 'p': 'position-open', 'l': 'limit-open', 'a': 'acknowledge-all', 'c': 'scheme', 'm': 'fit-marks', '0': 'follow',
  '+': 'zoom-in', '=': 'zoom-in', '-': 'zoom-out',
};

/** @type {Setup | undefined} */
let setup;
/** @type {State | undefined} */
let latest;
let needsSetup = false;

/** Whether the officer has touched the page since it stopped being live, which silences it. */
let knowsOfLoss = false;

const plot = new Plot();
const link = new Link({ onOpen: () => { needsSetup = true; }, onState, onTick });
const liveTime = () => link.status === 'live' ? link.now : undefined;

startPreferences(() => plot.redraw());
startSights(liveTime, plot);
startSetPosition(plot);
for (const button of document.querySelectorAll('[data-closes]')) button.addEventListener('click', () => button.closest('dialog')?.close());
for (const type of ['pointerdown', 'keydown']) document.addEventListener(type, () => { knowsOfLoss = true; });
document.addEventListener('keydown', event => {
  const id = KEYS[event.key.toLowerCase()];
  if (!id || event.ctrlKey || event.altKey || event.metaKey || document.querySelector('dialog[open]')) return;
  event.preventDefault();
  byId(id).click();
});
link.start();

/** @param {State} state */
function onState(state) {
  latest = state;
  showAlarms(state.fix.alarms);
  showSources(state);
  reportSight(state);
  for (const feature of FEATURES) feature.onState?.(state);
  plot.show(state);
  if (needsSetup) loadSetup().catch(() => { needsSetup = true; });
}

function onTick() {
  const [status, now] = [link.status, liveTime()];
  if (document.body.dataset.link !== status) document.body.dataset.link = status;
  showReadouts(latest, status, link.ageSeconds);
  setText(byId('clock'), `${now === undefined ? '--:--:--' : timeOfDay(now)} UTC`);
  if (status === 'live') knowsOfLoss = false;
  sound(status === 'live' ? latest?.fix.alarms.some(callsForAttention) === true : status !== 'connecting' && !knowsOfLoss);
}

/** After each connection, since the service may have come back with other marks, or as another release. */
async function loadSetup() {
  needsSetup = false;
  /** @type {Setup} */
  const fresh = await get('api/setup');
  if (setup && setup.version !== fresh.version) location.reload();
  setup = fresh;
  document.body.dataset.actions = setup.actions;
  plot.marks.forget();
  for (const feature of FEATURES) feature.onSetup?.(setup);
  plot.track.replace((await get('api/track')).track);

  const { lines, problem } = await get('api/coastline');
  plot.setCoast(lines);
  byId('coast-problem').hidden = !problem;
  setText(byId('coast-problem'), `No coastline: ${problem}`);
}
