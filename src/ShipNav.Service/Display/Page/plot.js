// The plot: keeps what is to be drawn, and draws it when that or the view changes.

import { drawCoast, drawGraticule, drawScaleBar, visibleRuns } from './chart.js';
import { byId } from './dom.js';
import { FEATURES } from './features.js';
import { Pen } from './pen.js';
import { Plane, placeOf, vectorOf } from './plane.js';
import { drawClaim, drawLines, drawMarks, drawShip } from './symbols.js';
import { Track } from './track.js';
import { View } from './view.js';

/** @import { Vector } from './plane.js' */
/** @import { Fix, Mark, Place, State } from './types.js' */

/** A claim or a mark that is farther off does not set the scale: the ship's own surroundings would shrink to nothing. */
const [FARTHEST_CLAIM, FARTHEST_MARK] = [2000, 50e3];

export class Plot {
  track = new Track();
  #canvas = byId('plot', HTMLCanvasElement);
  #view = new View(this.#canvas, () => this.redraw());
  #isDue = false;
  /** @type {State | undefined} */
  #state;
  /** @type {Map<string, Mark>} */
  #marks = new Map();
  /** @type {Vector[][]} */
  #coast = [];

  constructor() {
    new ResizeObserver(() => this.redraw()).observe(this.#canvas);
    byId('zoom-in').addEventListener('click', () => this.#view.zoom(1 / 2));
    byId('zoom-out').addEventListener('click', () => this.#view.zoom(2));
    byId('follow').addEventListener('click', () => this.#view.follow());
    byId('fit-marks').addEventListener('click', () => this.#fitMarks());
  }

  /** @param {Mark[]} marks */
  setMarks(marks) {
    this.#marks = new Map(marks.map(mark => [mark.name, mark]));
    this.#view.centre ??= marks[0];
    this.redraw();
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

  /** Shows the marks that are being observed, or with none of those, the nearest few. */
  #fitMarks() {
    const centre = placeOf(this.#state?.fix) ?? this.#view.centre;
    if (!centre) return;
    const plane = new Plane(centre);
    const rangesOf = (/** @type {(Mark | undefined)[]} */ marks) =>
      marks.map(mark => mark ? plane.distanceTo(mark) : Infinity).filter(range => range < FARTHEST_MARK).sort((one, other) => one - other);
    const observed = rangesOf(this.#state?.marks.map(({ name }) => this.#marks.get(name)) ?? []);
    this.#view.follow(1.15 * (observed.at(-1) ?? rangesOf([...this.#marks.values()]).slice(0, 5).at(-1) ?? 5000));
  }

  #draw() {
    const [view, fix, ship] = [this.#view, this.#state?.fix, placeOf(this.#state?.fix)];
    if (fix && ship) view.track(ship, neededRadius(fix, ship));
    byId('follow').setAttribute('aria-pressed', String(view.follows));
    if (!view.centre || this.#canvas.clientHeight === 0) return;

    const pen = new Pen(this.#canvas, view.centre, view.radius);
    const [buttons, legend] = [byId('plot-buttons'), byId('legend')];
    pen.reserve(buttons.offsetLeft, 0, pen.width, buttons.offsetTop + buttons.offsetHeight);
    pen.reserve(0, legend.offsetTop, pen.width, pen.height);
    drawGraticule(pen, view.centre);
    drawCoast(pen, this.#coast);
    for (const feature of FEATURES) feature.drawUnder?.(pen, this.#state);
    const labelLines = drawLines(pen, this.#state?.lines ?? [], this.#marks);
    const stretches = this.track.stretches();
    if (ship) stretches.at(-1)?.push(vectorOf(ship));
    pen.stroke(stretches.flatMap(stretch => visibleRuns(pen, stretch)), 'track', { width: 3, dash: [3, 3] });
    if (fix && ship) drawShip(pen, fix, ship);
    drawScaleBar(pen, legend.offsetTop - 0.7 * pen.rem);
    for (const alarm of fix?.alarms ?? []) drawClaim(pen, alarm, alarm.mark ? this.#marks.get(alarm.mark) : ship);
    for (const feature of FEATURES) feature.drawOver?.(pen, this.#state);
    drawMarks(pen, this.#marks.values());
    labelLines();
  }
}

/**
 * @param {Fix} fix
 * @param {Place} ship
 */
function neededRadius({ alarms, integrity, ellipse95 }, ship) {
  const plane = new Plane(ship);
  const claims = alarms.flatMap(alarm => alarm.mark ? [] : placeOf(alarm) ?? []).map(claim => plane.distanceTo(claim));
  const error = Math.max(integrity.protectionLevel ?? 0, ellipse95?.semiMajor ?? 0);
  return Math.max(20, 1.5 * error, ...claims.filter(range => range < FARTHEST_CLAIM).map(range => 1.1 * range));
}
