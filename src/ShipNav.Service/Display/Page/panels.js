// What a feature needs to have a place on the page: a panel, its data, and a key to what it draws.

import { get } from './api.js';
import { byId, make } from './dom.js';

/**
 * A panel below the sources, folded to one row and hidden until its feature has something to show.
 * @param {string} title
 * @returns {{ element: HTMLDetailsElement, status: HTMLElement, body: HTMLElement }} The status is a few words in the folded row.
 */
export function addPanel(title) {
  const [element, status, body] = [document.createElement('details'), make('span', 'state'), make('div', 'more')];
  element.append(make('summary', '', make('span', 'name', title), status), body);
  element.hidden = true;
  byId('panels').append(element);
  return { element, status, body };
}

/**
 * Fetches a path again and again while the page is live and in view. A request that fails is made again at the next turn.
 * @param {string} path
 * @param {number} seconds
 * @param {(body: any) => void} show
 */
export async function poll(path, seconds, show) {
  for (;;) {
    const isWanted = document.body.dataset.link === 'live' && !document.hidden;
    if (isWanted) await get(path).then(show, () => undefined).catch(reportError);
    await new Promise(resolve => setTimeout(resolve, isWanted ? 1000 * seconds : 200));
  }
}

/**
 * An entry in the plot's legend, hidden until its feature draws something.
 * @param {string} text
 * @param {string} colour The name of one of the scheme's colours.
 */
export function addLegend(text, colour) {
  const entry = make('li', 'keyed', text);
  entry.style.setProperty('--key', `var(--${colour})`);
  entry.hidden = true;
  byId('coast-problem').before(entry);
  return entry;
}
