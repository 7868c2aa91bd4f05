// What the navigator knows, on the plot: marks, lines of position, the ship and her errors, and the claims that it rejects.

import { SHAPES, distance, segment } from './curves.js';
import { Plane, RADIANS, placeOf, vectorOf } from './plane.js';
import { direction, marksOf } from './words.js';

/** @import { Pen } from './pen.js' */
/** @import { Point } from './plane.js' */
/** @import { Alarm, Ellipse, Fix, Line, Mark, Place } from './types.js' */

const VECTOR_SECONDS = 60;
const DIAMOND = [[0, -1], [1, 0], [0, 1], [-1, 0], [0, -1]];
const TRIANGLE = [[0, -1], [1, 0.8], [-1, 0.8], [0, -1]];

/** With more marks in view than the first, they are drawn small; and only so many are named. */
const [MOST_BOLD, MOST_NAMED, LONGEST_LABEL] = [12, 30, 28];

/** @type {(point: Point, gap: number) => Point[]} */
export const beside = ([x, y], gap) =>
  [[x + gap, y], [x + gap, y + 1.5 * gap], [x + gap, y - 1.5 * gap], [x, y + 3 * gap], [x, y - 3 * gap]];

/** @type {(pen: Pen, point: Point, half: number) => void} */
const reserveAround = (pen, [x, y], half) => pen.reserve(x - half, y - half, x + half, y + half);

/** @type {(centre: Point, size: number, corners: number[][]) => Point[]} */
const shape = ([x, y], size, corners) => corners.map(([right, down]) => [x + size * right, y + size * down]);

/**
 * A fixed mark is a diamond and a buoy a triangle. Those being observed stand out, and are named first.
 * @param {Pen} pen
 * @param {Mark[]} marks The nearest first.
 * @param {Set<string>} observed
 */
export function drawMarks(pen, marks, observed) {
  const shown = marks.filter(mark => pen.shows(pen.at(mark)));
  shown.sort((one, other) => Number(observed.has(other.name)) - Number(observed.has(one.name)));
  shown.forEach((mark, index) => {
    const [point, isPlain] = [pen.at(mark), shown.length > MOST_BOLD && !observed.has(mark.name)];
    const corners = shape(point, (isPlain ? 0.3 : 0.45) * pen.rem, mark.kind === 'buoy' ? TRIANGLE : DIAMOND);
    pen.stroke([corners], isPlain ? 'dim' : 'text', { width: isPlain ? 1.2 : 2, fill: 0.3 });
    const text = shortened(mark.name);
    if (!isPlain) pen.label(text, beside(point, 0.7 * pen.rem), 'text', 1);
    else if (index < MOST_NAMED) pen.label(text, [[point[0] + 0.5 * pen.rem, point[1]]], 'dim', 0.8);
  });
}

/**
 * @param {Pen} pen
 * @param {Place} centre
 * @param {Ellipse} ellipse
 */
export function outline(pen, centre, { semiMajor, semiMinor, orientation }) {
  const [plane, sin, cos] = [new Plane(centre), Math.sin(orientation * RADIANS), Math.cos(orientation * RADIANS)];
  return Array.from({ length: 129 }, (_, index) => {
    const [along, across] = [semiMajor * Math.cos(Math.PI * index / 64), semiMinor * Math.sin(Math.PI * index / 64)];
    return pen.at(plane.placeAt([along * sin + across * cos, along * cos - across * sin]));
  });
}

/**
 * @param {Pen} pen
 * @param {Line[]} lines
 * @returns {() => void} Labels them, which is left until what matters more has its labels.
 */
export function drawLines(pen, lines) {
  const traced = lines.map(line => {
    const [mark, second = mark] = line.marks;
    const runs = pen.trace(SHAPES[line.shape](pen.at(line), pen.at(mark), pen.at(second)));
    const isSight = line.source === 'operator';
    pen.stroke(runs, !line.used ? 'bad' : isSight ? 'text' : 'line', { width: isSight ? 2 : 1.1, dash: line.used ? [] : [7, 5] });
    return runs;
  });
  const middle = segment([0, 0], [pen.width, pen.height])(0.5);
  return () => lines.forEach((line, index) => {
    const points = traced[index].flat().filter(point => pen.shows(point, -2.5 * pen.rem));
    points.sort((one, other) => distance(middle, other) - distance(middle, one)); // The lines crowd together at the ship.
    pen.label(`${line.source === 'operator' ? 'sight of' : line.source} ${marksOf(line)}`, points, line.used ? 'dim' : 'bad');
  });
}

/**
 * @param {Pen} pen
 * @param {Fix} fix
 * @param {Place} ship
 */
export function drawShip(pen, { ellipse95, integrity, course, speed, heading }, ship) {
  const [plane, centre] = [new Plane(ship), pen.at(ship)];

  /** @type {(degrees: number, ahead: number, starboard?: number) => Point} */
  const towards = (degrees, ahead, starboard = 0) => {
    const [sin, cos] = [Math.sin(degrees * RADIANS), Math.cos(degrees * RADIANS)];
    return pen.at(plane.placeAt([ahead * sin + starboard * cos, ahead * cos - starboard * sin]));
  };

  /** @type {(degrees: number, long: number, short: number) => import('./curves.js').Curve} */
  const oval = (degrees, long, short) => t => towards(degrees, long * Math.cos(2 * Math.PI * t), short * Math.sin(2 * Math.PI * t));

  // The ship's symbol has one size on the screen, and is hollow so that it hides nothing.
  const size = pen.rem / pen.pixelsPerMetre;
  if (course !== undefined && speed !== undefined) {
    pen.stroke(pen.trace(segment(centre, towards(course, speed * VECTOR_SECONDS))), 'text', { width: 2, dash: [10, 6] });
  }
  if (heading !== undefined) {
    const hull = [[2, 0], [0.8, 0.6], [-1.3, 0.6], [-1.3, -0.6], [0.8, -0.6], [2, 0], [5, 0]];
    pen.stroke([hull.map(([ahead, starboard]) => towards(heading, size * ahead, size * starboard))], 'text', { width: 2 });
  } else {
    pen.stroke(pen.trace(oval(0, 0.7 * size, 0.7 * size)), 'text', { width: 2 });
  }
  if (integrity.protectionLevel !== undefined) {
    pen.stroke(pen.trace(oval(0, integrity.protectionLevel, integrity.protectionLevel)), 'protection', { width: 2.5, dash: [8, 5] });
  }
  if (ellipse95) pen.stroke([outline(pen, ship, ellipse95)], 'ellipse', { width: 2.5, fill: 0.3 });
  pen.stroke([shape(centre, 3, [[-1, 0], [1, 0]]), shape(centre, 3, [[0, -1], [0, 1]])], 'text', { width: 1.5 });
  reserveAround(pen, centre, 2 * pen.rem);
}

/**
 * Where an excluded receiver puts the ship, or a misplaced mark seems to be. One that is out of view is named where its line leaves.
 * @param {Pen} pen
 * @param {Alarm} alarm
 * @param {Place | undefined} from The ship, or the mark's listed place.
 */
export function drawClaim(pen, alarm, from) {
  const claim = placeOf(alarm);
  if (!claim || !from) return;
  const [plane, point] = [new Plane(from), pen.at(claim)];
  const runs = pen.trace(segment(pen.at(from), point));
  pen.stroke(runs, 'bad', { width: 2, dash: [2, 4] });
  pen.stroke([[[-1, -1], [1, 1]], [[-1, 1], [1, -1]]].map(arm => shape(point, 0.55 * pen.rem, arm)), 'bad', { width: 3.5 });

  const end = pen.shows(point) ? point : runs.flat().findLast(each => pen.shows(each, -3 * pen.rem));
  if (!end) return;
  const [east, north] = plane.project(vectorOf(claim));
  const where = end === point ? 'here' : `towards ${direction(Math.atan2(east, north) / RADIANS + 360, 0)}`;
  const text = alarm.mark ? `${alarm.mark} seems to be ${where}` : `${alarm.source} puts us ${where}`;
  reserveAround(pen, end, 0.7 * pen.rem);
  pen.label(text, beside(end, 1.1 * pen.rem), 'bad', 1.1);
}

/**
 * Leaves words out of the middle of a long name: charts tell a channel's marks apart by their last words.
 * @param {string} name
 */
function shortened(name) {
  const words = name.split(' ');
  const tail = ` … ${words.slice(-2).join(' ')}`;
  if (name.length <= LONGEST_LABEL || words.length < 4) return name;
  const kept = words.slice(0, -3).filter((_, index) => index === 0 || (words.slice(0, index + 1).join(' ') + tail).length <= LONGEST_LABEL);
  return kept.join(' ') + tail;
}
