// The plot: keeps what is to be drawn, and draws it when that or the view changes.

import { drawCoast, drawGraticule, drawScaleBar, visibleRuns } from './chart.js';
import { distance } from './curves.js';
import { byId } from './dom.js';
import { FEATURES } from './features.js';
import { Marks } from './marks.js';
import { Pen } from './pen.js';
import { Picker } from './picker.js';
import { Plane, placeOf, vectorOf } from './plane.js';
import { drawClaim, drawLines, drawMarks, drawShip } from './symbols.js';
import { Track } from './track.js';
import { View } from './view.js';

/** @import { Point, Vector } from './plane.js' */
/** @import { Mark, Place, State } from './types.js' */

/** A claim or a mark that is farther off does not set the scale: the ship's own surroundings would shrink to nothing. */
const [FARTHEST_CLAIM, FARTHEST_MARK] = [2000, 50e3];

/** A finger this near to a mark, in pixels, means that mark. */
const REACH = 30;

export class Plot {
  track = new Track();
  #canvas = byId('plot', HTMLCanvasElement);
  #view = new View(this.#canvas, () => this.redraw());
  picker = new Picker(this.#canvas, point => this.#find(point));
  marks = new Marks(() => this.redraw());
  #isDue = false;
  /** @type {State | undefined} */
  #state;
  /** @type {Pen | undefined} That of the last picture. */
  #pen;
  /** @type {Vector[][]} */
  #coast = [];

  constructor() {
    new ResizeObserver(() => this.redraw()).observe(this.#canvas);
    byId('zoom-in').addEventListener('click', () => this.#view.zoom(1 / 2));
    byId('zoom-out').addEventListener('click', () => this.#view.zoom(2));
    byId('follow').addEventListener('click', () => this.#view.follow());
    byId('fit-marks').addEventListener('click', () => this.#fitMarks());
  }

  get hasView() {
    return this.#view.centre !== undefined;
  }

  /** @param {number[][]} lines Each is longitude, latitude, longitude and so on. */
  setCoast(lines) {
    this.#coast = lines.map(line =>
      Array.from({ length: line.length / 2 }, (_, index) => vectorOf({ longitude: line[2 * index], latitude: line[2 * index + 1] })));
    this.redraw();
  }

  /** @param {State} state */
  show(state) {
    this.#state = state;
    const ship = placeOf(state.fix);
    if (ship) this.track.add(state.fix.time, ship);
    this.redraw();
  }

  redraw() {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      this.#draw();
    });
  }

  /** Widens the view, if it shows no mark, so that one can be picked. */
  showMarks() {
    const pen = this.#pen;
    if (pen && ![...this.marks.near.values()].some(mark => pen.shows(pen.at(mark)))) this.#fitMarks([]);
  }

  /**
   * Shows some marks, or with none of those, the nearest few.
   * @param {Place[]} wanted By default, those that are being observed.
   */
  #fitMarks(wanted = this.#state?.lines.flatMap(line => line.marks) ?? []) {
    const centre = placeOf(this.#state?.fix) ?? this.#view.centre;
    if (!centre) return;
    const plane = new Plane(centre);
    const rangesOf = (/** @type {Place[]} */ marks) =>
      marks.map(mark => plane.distanceTo(mark)).filter(range => range < FARTHEST_MARK).sort((one, other) => one - other);
    this.#view.follow(1.15 * (rangesOf(wanted).at(-1) ?? rangesOf([...this.marks.near.values()]).slice(0, 8).at(-1) ?? 5000));
  }

  /** @param {Point} point */
  #find(point) {
    const pen = this.#pen;
    if (!pen) return undefined;
    const gap = (/** @type {Mark} */ mark) => distance(pen.at(mark), point);
    const [mark] = [...this.marks.near.values()].filter(each => gap(each) < REACH).sort((one, other) => gap(one) - gap(other));
    return { mark, place: pen.placeAt(point) };
  }

  #draw() {
    const [view, fix, ship] = [this.#view, this.#state?.fix, placeOf(this.#state?.fix)];
    const [marks, focus] = [this.marks.near, ship ?? this.#state?.tracks?.[0]];
    if (this.#state && focus) view.track(focus, neededRadius(this.#state, focus));
    view.centre ??= marks.values().next().value;
    if (this.#state) void this.marks.follow(view.centre, this.#state.marksVersion);
    byId('follow').setAttribute('aria-pressed', String(view.follows));
    if (!view.centre || this.#canvas.clientHeight === 0) return;

    const pen = this.#pen = new Pen(this.#canvas, view.centre, view.radius);
    const [buttons, legend] = [byId('plot-buttons'), byId('legend')];
    pen.reserve(buttons.offsetLeft, 0, pen.width, buttons.offsetTop + buttons.offsetHeight);
    pen.reserve(0, legend.offsetTop, pen.width, pen.height);
    drawGraticule(pen, view.centre);
    drawCoast(pen, this.#coast);
    for (const feature of FEATURES) feature.drawUnder?.(pen, this.#state);
    const labelLines = drawLines(pen, this.#state?.lines ?? []);
    const stretches = this.track.stretches();
    if (ship) stretches.at(-1)?.push(vectorOf(ship));
    pen.stroke(stretches.flatMap(stretch => visibleRuns(pen, stretch)), 'track', { width: 3, dash: [3, 3] });
    if (fix && ship) drawShip(pen, fix, ship);
    drawScaleBar(pen, legend.offsetTop - 0.7 * pen.rem);
    const claims = fix?.alarms.filter(alarm => alarm.mark || !this.#state?.tracks) ?? []; // A rival is drawn as such.
    for (const alarm of claims) drawClaim(pen, alarm, alarm.mark ? marks.get(alarm.mark) : ship);
    for (const feature of FEATURES) feature.drawOver?.(pen, this.#state);
    drawMarks(pen, [...marks.values()], new Set(this.#state?.marks.map(mark => mark.name)));
    labelLines();
  }
}

/**
 * @param {State} state
 * @param {Place} ship
 */
function neededRadius({ fix: { alarms, integrity, ellipse95 }, tracks = [] }, ship) {
  const plane = new Plane(ship);
  const claims = alarms.flatMap(alarm => alarm.mark ? [] : placeOf(alarm) ?? []).map(claim => plane.distanceTo(claim));
  const error = Math.max(integrity.protectionLevel ?? 0, ellipse95?.semiMajor ?? 0);
  const rivals = tracks.map(track => 1.1 * plane.distanceTo(track));
  return Math.max(20, 1.2 * error, ...rivals, ...claims.filter(range => range < FARTHEST_CLAIM).map(range => 1.1 * range));
}
