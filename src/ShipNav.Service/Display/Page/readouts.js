// The large figures, and the verdict on them.

import { byId, setText } from './dom.js';
import { bound, coordinate, direction, duration, knots } from './words.js';

/** @import { State } from './types.js' */
/** @import { LinkStatus } from './link.js' */

const NOT_LIVE = {
  connecting: 'Connecting to the service',
  lost: 'No connection to the service. Trying again.',
  stalled: 'The service answers, but its navigator has stalled.',
};

/**
 * @param {State | undefined} state The last that came.
 * @param {LinkStatus} status
 * @param {number} ageSeconds
 */
export function showReadouts(state, status, ageSeconds) {
  const [last, live] = [state?.fix, status === 'live' ? state : undefined];
  const fix = live?.fix;
  showBanner(live?.banner ?? { headline: 'NOT LIVE', detail: NOT_LIVE[status === 'live' ? 'connecting' : status], tone: 'stale' });
  byId('verdict').dataset.state = fix?.integrity.state ?? 'stale';

  const label = fix?.status === 'dead-reckoning' ? 'Position by dead reckoning' : 'Position, WGS 84';
  setText(byId('position-label'), !fix && last?.latitude !== undefined ? `Last known position, ${duration(ageSeconds)} old` : label);
  show('latitude', last?.latitude, value => [coordinate(value, 'NS')]);
  show('longitude', last?.longitude, value => [coordinate(value, 'EW')]);
  show('accuracy', fix?.ellipse95?.semiMajor, bound);
  show('protection', fix?.integrity.protectionLevel, bound);
  show('limit', state?.alertLimit, bound);
  show('course', fix?.course, value => [direction(value)]);
  show('speed', fix?.speed, value => [knots(value), 'kn']);
  show('heading', fix?.heading, value => [direction(value)]);
  show('set', fix?.current?.set, value => [direction(value, 0)]);
  show('drift', fix?.current?.drift, value => [knots(value), 'kn']);
}

/** @param {{ headline: string, detail: string, tone: string }} banner */
function showBanner({ headline, detail, tone }) {
  byId('verdict').dataset.tone = tone;
  setText(byId('verdict-word'), headline);
  setText(byId('verdict-reason'), detail);
  if (document.title !== `${headline} · ShipNav`) document.title = `${headline} · ShipNav`;

  // Without its figures, which would have it read out every second.
  setText(byId('verdict-speech'), headline.replace(/, \d.*/, ''));
}

/**
 * @param {string} id
 * @param {number | undefined} value
 * @param {(value: number) => string[]} format Gives the figure, and perhaps its unit.
 */
function show(id, value, format) {
  const [figure, unit = ''] = value === undefined ? ['—'] : format(value);
  const element = byId(id);
  setText(element, figure);
  if (element.dataset.unit !== unit) element.dataset.unit = unit;
}
