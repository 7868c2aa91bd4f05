// Requests to the service, and the line in the header that tells how an action went.

import { ask, byId, setText } from './dom.js';

const PATIENCE_MILLISECONDS = 5000;

let token = '';
let noticeTimer = 0;

/**
 * @param {string} path
 * @returns {Promise<any>}
 */
export async function get(path) {
  const response = await fetch(path, { signal: AbortSignal.timeout(4 * PATIENCE_MILLISECONDS) });
  const body = await response.json();
  if (!response.ok) throw new Error(body.error);
  return body;
}

/**
 * Posts to a guarded path, asking for the token if the service wants one.
 * @param {string} path
 * @param {object} body
 * @param {number} [patience] In milliseconds.
 * @returns {Promise<any>} The answer, which has an `error` if it was refused.
 */
export async function post(path, body, patience = PATIENCE_MILLISECONDS) {
  try {
    const response = await fetch(path, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', ...token && { Authorization: `Bearer ${token}` } },
      body: JSON.stringify(body),
      signal: AbortSignal.timeout(patience),
    });
    if (response.status === 401 && await askForToken()) return await post(path, body, patience);
    return await response.json();
  } catch {
    return { error: 'The service did not answer, so this may not have been done.' };
  }
}

/**
 * @param {Record<string, string | undefined>} action
 * @returns {Promise<string | undefined>} Why it was not taken.
 */
export async function send(action) {
  return (await post('api/actions', action)).error;
}

/**
 * Sends an action, and tells the operator if it fails. Its success shows in the next state.
 * @param {Record<string, string | undefined>} action
 * @returns {Promise<boolean>} Whether it was taken.
 */
export async function act(action) {
  const error = await send(action);
  notify(error ?? '', true);
  return error === undefined;
}

/**
 * @param {string} text
 * @param {boolean} isError
 */
export function notify(text, isError) {
  const notice = byId('notice');
  setText(notice, text);
  notice.classList.toggle('error', isError);
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => setText(notice, ''), 15000);
}

async function askForToken() {
  const input = byId('token-value', HTMLInputElement);
  setText(byId('token-title'), token ? 'That is not the token' : 'Actions need the display\'s token');
  token = await ask('token') ? input.value : '';
  input.value = '';
  return token !== '';
}
