// What the page shows while the service has no inputs: the serial ports, what they say, and a configuration to save.

import { get, post } from './api.js';
import { byId, make, setText } from './dom.js';

/** @import { Feature } from './features.js' */
/** @typedef {{ port: string, name?: string, baud?: number, gives?: string[], sentences?: string[], remarks?: string[] }} Finding */

const PATIENCE_MILLISECONDS = 60000;
const [listen, status] = [byId('listen', HTMLButtonElement), byId('listen-status')];

let isSkipped = false;
let hasListened = false;

listen.addEventListener('click', listenToPorts);
byId('first-skip').addEventListener('click', () => { isSkipped = byId('first-run').hidden = true; });
setInterval(listPorts, 2000);

/** @type {Feature} */
export const firstRun = {
  onSetup(setup) {
    byId('first-run').hidden = !setup.firstRun || isSkipped;
    void listPorts();
  },
};

/** Again and again, so that an adapter shows as soon as it is plugged in. */
async function listPorts() {
  if (byId('first-run').hidden || hasListened) return;
  const answer = await get('api/ports').catch(() => undefined);
  if (answer && !hasListened) showPorts(answer.ports);
}

async function listenToPorts() {
  hasListened = listen.disabled = true;
  status.classList.remove('error');
  setText(status, 'Listening. This takes up to half a minute.');
  const { error, ports, configuration, file } = await post('api/ports', {}, PATIENCE_MILLISECONDS);
  listen.disabled = false;
  status.classList.toggle('error', !configuration);
  setText(status, error ?? (configuration ? '' : 'No instrument was heard.'));
  if (error) return;
  showPorts(ports);
  setText(listen, 'Listen again');
  byId('first-result').hidden = !configuration;
  if (!configuration) return;

  const save = byId('configuration-save', HTMLAnchorElement);
  URL.revokeObjectURL(save.href);
  save.href = URL.createObjectURL(new Blob([configuration], { type: 'application/json' }));
  setText(byId('configuration'), configuration);
  setText(byId('first-next'), file
    ? `Put it in place of ${file}, and restart ShipNav. The other settings of that file are kept here, but not its comments.`
    : 'Then stop ShipNav, and start it again with: shipnav run --config shipnav.json');
}

/** @param {Finding[]} ports */
function showPorts(ports) {
  const rows = ports.map(({ port, name, baud, gives = [], sentences = [], remarks = [] }) => make('li', name ? 'heard' : '',
    make('h3', '', name ? `${name}: ${port}, at ${baud} baud` : port),
    ...name ? [make('p', '', `Gives ${gives.join(', ') || 'nothing that ShipNav uses'}.`), make('small', '', sentences.join(' '))] : [],
    ...remarks.map(remark => make('p', 'hint', remark))));
  byId('ports').replaceChildren(...rows.length > 0 ? rows : [make('li', '', 'This computer shows no serial ports.')]);
}
