// The form by which the operator says where the ship is.

import { notify, send } from './api.js';
import { byId, setText } from './dom.js';
import { coordinate } from './words.js';

/** @import { Plot } from './plot.js' */

const dialog = byId('set-position', HTMLDialogElement);
const inputs = ['latitude', 'longitude', 'accuracy'].map(name => byId(`position-${name}`, HTMLInputElement));
const [latitude, longitude, accuracy] = inputs;

/** @param {Plot} plot */
export function startSetPosition(plot) {
  byId('position-open').addEventListener('click', () => {
    for (const input of inputs) input.value = ''; // The ship has moved since the last were typed.
    byId('position-pick').hidden = !plot.hasView;
    setText(byId('position-error'), '');
    dialog.showModal();
  });
  byId('position-pick').addEventListener('click', async () => {
    const tap = await plot.picker.pick(dialog, 'Tap where the ship is');
    if (!tap) return;
    [latitude.value, longitude.value] = [coordinate(tap.place.latitude, 'NS'), coordinate(tap.place.longitude, 'EW')];
    accuracy.focus();
  });
  byId('position-form').addEventListener('submit', async event => {
    event.preventDefault();
    const place = { latitude: latitude.value, longitude: longitude.value };
    const unit = byId('position-unit', HTMLSelectElement).value;
    const error = await send({ action: 'set-position', ...place, accuracy: accuracy.value, unit });
    setText(byId('position-error'), error ?? '');
    if (error) return;
    dialog.close();
    notify('The position is set. Check it against the chart.', false);
    byId('follow').click();
  });
}
