// The parts of the page that stand by themselves. A new one is a module that exports a Feature, and a line here.

import { alertLimit } from './alert-limit.js';
import { chartCoast } from './chart-coast.js';
import { firstRun } from './first-run.js';
import { installation } from './installation.js';
import { radar } from './radar.js';
import { rivals } from './rivals.js';
import { signals } from './signals.js';

/** @import { Pen } from './pen.js' */
/** @import { Setup, State } from './types.js' */

/**
 * @typedef {object} Feature
 * @property {(setup: Setup) => void} [onSetup] After each connection to the service.
 * @property {(state: State) => void} [onState] Once or twice a second. The plot is drawn again afterwards.
 * @property {(pen: Pen, state?: State) => void} [drawUnder] Draws on the plot, beneath the lines of position and the ship.
 * @property {(pen: Pen, state?: State) => void} [drawOver] Draws above them.
 */

/** @type {Feature[]} */
export const FEATURES = [
  chartCoast,
  alertLimit,
  firstRun,
  rivals,
  signals,
  installation,
  radar,
];
