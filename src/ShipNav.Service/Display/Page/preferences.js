// The colours and the sound, which each browser remembers for itself.

import { byId, setText } from './dom.js';

const SCHEMES = ['day', 'dusk', 'night'];
const BEEP_EVERY_MILLISECONDS = 2000;

/** @type {AudioContext | undefined} */
let audio;
let lastBeep = -Infinity;

/** @param {() => void} onColours */
export function startPreferences(onColours) {
  const root = document.documentElement.dataset;
  const nameScheme = () => setText(byId('scheme'), `Colours: ${root.scheme}`);
  nameScheme();
  byId('scheme').addEventListener('click', () => {
    root.scheme = SCHEMES[(SCHEMES.indexOf(root.scheme ?? '') + 1) % SCHEMES.length];
    stored('scheme', root.scheme);
    nameScheme();
    onColours();
  });

  setSound(stored('sound') === 'on');
  byId('sound').addEventListener('click', () => {
    setSound(audio?.state !== 'running');
    stored('sound', audio ? 'on' : 'off');
    beep();
  });
}

/** @param {boolean} needsAttention */
export function sound(needsAttention) {
  if (needsAttention && audio?.state === 'running' && performance.now() - lastBeep > BEEP_EVERY_MILLISECONDS) beep();
}

/** @param {boolean} isOn */
function setSound(isOn) {
  void audio?.close();
  audio = isOn ? new AudioContext() : undefined;
  audio?.addEventListener('statechange', nameSound);
  nameSound();
}

/** A browser keeps a page that has just loaded silent until it is touched, and the button must not say otherwise. */
function nameSound() {
  const [button, isHeard] = [byId('sound'), audio?.state === 'running'];
  setText(button, isHeard ? 'Sound on' : audio ? 'Press for sound' : 'Sound off');
  button.setAttribute('aria-pressed', String(isHeard));
  button.classList.toggle('danger', audio !== undefined && !isHeard);
}

function beep() {
  if (!audio) return;
  lastBeep = performance.now();
  for (const delay of [0, 0.25]) {
    const tone = new OscillatorNode(audio, { type: 'triangle', frequency: 880 });
    tone.connect(audio.destination);
    tone.start(audio.currentTime + delay);
    tone.stop(audio.currentTime + delay + 0.15);
  }
}

/**
 * Reads a preference, after storing it if a value is given. Where storage is forbidden, it lasts as long as the page.
 * @param {string} key
 * @param {string} [value]
 */
export function stored(key, value) {
  try {
    if (value !== undefined) localStorage.setItem(key, value);
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}
