// The choice of alert limit: by the waters, as configured, or typed.

import { send } from './api.js';
import { actionButton, byId, setText } from './dom.js';
import { bound, capital } from './words.js';

/** @import { Feature } from './features.js' */

const dialog = byId('alert-limit', HTMLDialogElement);

/** @type {{ name: string, alertLimit: number, button: HTMLElement }[]} */
let choices = [];

byId('limit-open').addEventListener('click', () => {
  setText(byId('limit-error'), '');
  dialog.showModal();
});
byId('limit-form').addEventListener('submit', event => {
  event.preventDefault();
  void choose({ limit: byId('limit-value', HTMLInputElement).value, unit: byId('limit-unit', HTMLSelectElement).value });
});

/** @type {Feature} */
export const alertLimit = {
  onSetup(setup) {
    choices = [...setup.waters, { name: 'configured', alertLimit: setup.alertLimit }].map(choice => {
      const button = actionButton(`${capital(choice.name)}, ${bound(choice.alertLimit).join(' ')}`, () => choose({ waters: choice.name }));
      button.setAttribute('type', 'button');
      button.dataset.waters = choice.name;
      return { ...choice, button };
    });
    byId('limit-choices').replaceChildren(...choices.map(choice => choice.button));
  },
  onState(state) {
    const chosen = choices.find(choice => choice.alertLimit === state.alertLimit);
    for (const choice of choices) choice.button.setAttribute('aria-pressed', String(choice === chosen));
    setText(byId('limit-open'), chosen && chosen.name !== 'configured' ? `Alert limit, ${chosen.name}` : 'Alert limit');
  },
};

/** @param {Record<string, string>} members */
async function choose(members) {
  const error = await send({ action: 'alert-limit', ...members });
  setText(byId('limit-error'), error ?? '');
  if (!error) dialog.close();
}
