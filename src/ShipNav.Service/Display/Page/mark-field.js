// The part of the sight form that names a mark: one that is known, one picked on the plot, or a new one with its position.

import { act } from './api.js';
import { actionButton, make, setText } from './dom.js';
import { findMarks } from './marks.js';
import { Plane, vectorOf } from './plane.js';
import { bearingAndRange, capital, coordinate } from './words.js';

/** @import { Mark, Place } from './types.js' */

const MOST_OFFERED = 40;

export class MarkField {
  #title = make('span');
  #list = make('datalist');
  #about = make('p', 'hint');
  #remove = actionButton('Remove', () => this.#forget());
  #name;
  #latitude;
  #longitude;
  #place;
  #ship;
  /** @type {Mark | undefined} */
  #known;

  /**
   * @param {string} id
   * @param {() => Place | undefined} ship
   * @param {() => Promise<Mark | undefined>} pick
   */
  constructor(id, ship, pick) {
    this.#ship = ship;
    this.#name = input(id, 64, 'A known mark, or a new name');
    this.#latitude = input(`${id}-latitude`, 24, '54 03.12 N');
    this.#longitude = input(`${id}-longitude`, 24, '014 20.53 E');
    this.#name.setAttribute('list', this.#list.id = `${id}-list`);
    this.#name.addEventListener('input', () => this.#lookUp());
    this.#name.addEventListener('focus', () => this.#name.select());

    const button = make('button', '', 'Pick on plot');
    button.id = `${id}-pick`;
    button.addEventListener('click', () => pick().then(mark => mark && this.choose(mark.name)));
    for (const each of [button, this.#remove]) each.setAttribute('type', 'button');
    this.#place = make('div', 'row', make('label', '', 'Latitude', this.#latitude), make('label', '', 'Longitude', this.#longitude));
    this.element = /** @type {HTMLFieldSetElement} */ (make('fieldset', '',
      make('div', 'row', make('label', '', this.#title, this.#name), button),
      this.#list, make('div', 'row about', this.#about, this.#remove), this.#place));
    this.#show(undefined);
  }

  get name() {
    return this.#known?.name ?? this.#name.value.trim();
  }

  /** The position that is typed for a new mark. */
  get place() {
    return this.#place.hidden ? undefined : { latitude: this.#latitude.value, longitude: this.#longitude.value };
  }

  /** @param {string | undefined} title With none, the field is put away. */
  label(title) {
    this.element.hidden = this.element.disabled = title === undefined;
    setText(this.#title, title ?? '');
  }

  /** @param {string} name */
  choose(name) {
    this.#name.value = name;
    this.#latitude.value = this.#longitude.value = '';
    this.#show(undefined, false);
    return this.#lookUp();
  }

  focus() {
    this.#name.focus();
  }

  async #lookUp() {
    const typed = this.#name.value;
    this.#known = undefined;
    const marks = await findMarks(typed, this.#ship());
    if (!marks || typed !== this.#name.value) return;
    this.#list.replaceChildren(...marks.slice(0, MOST_OFFERED).map(mark => new Option(this.#whereIs(mark), mark.name)));
    const isSame = marks[0]?.name.localeCompare(typed.trim(), 'en', { sensitivity: 'accent' }) === 0;
    this.#show(isSame ? marks[0] : undefined, typed.trim() !== '');
  }

  /**
   * @param {Mark | undefined} mark
   * @param {boolean} [isNamed]
   */
  #show(mark, isNamed = false) {
    const isNew = isNamed && !mark;
    this.#known = mark;
    this.#place.hidden = this.#latitude.disabled = this.#longitude.disabled = !isNew;
    this.#remove.hidden = mark?.kind !== 'added';
    const place = mark && `${coordinate(mark.latitude, 'NS')} ${coordinate(mark.longitude, 'EW')}`;
    const advice = isNew ? 'A new mark. Type its position from the chart.' : '';
    setText(this.#about, mark ? `${capital(this.#whereIs(mark))} · ${place}` : advice);
  }

  /** @param {Mark} mark */
  #whereIs(mark) {
    const ship = this.#ship();
    const kind = mark.kind === 'added' ? 'added mark' : mark.kind;
    return ship ? `${kind}, ${bearingAndRange(new Plane(ship).project(vectorOf(mark)))}` : `${kind}`;
  }

  /** So that a mark with a mistyped position can be typed again. */
  async #forget() {
    if (await act({ action: 'remove-mark', mark: this.name })) this.#show(undefined, true);
  }
}

/** @type {(id: string, maxLength: number, placeholder: string) => HTMLInputElement} */
function input(id, maxLength, placeholder) {
  return Object.assign(document.createElement('input'), { id, maxLength, placeholder, required: true, spellcheck: false });
}
