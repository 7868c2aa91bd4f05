// Figures as a watch officer reads them.

export const NAUTICAL_MILE = 1852;

/**
 * Degrees and minutes, such as 54°03.120′N.
 * @param {number} degrees
 * @param {'NS' | 'EW'} signs
 * @param {number} [decimals]
 */
export function coordinate(degrees, signs, decimals = 3) {
  const perDegree = 60 * 10 ** decimals;
  const units = Math.round(Math.abs(degrees) * perDegree);
  const whole = String(Math.floor(units / perDegree)).padStart(signs === 'NS' ? 2 : 3, '0');
  const minutes = (units % perDegree / 10 ** decimals).toFixed(decimals).padStart(decimals > 0 ? decimals + 3 : 2, '0');
  return `${whole}°${minutes}′${signs[degrees < 0 && units > 0 ? 1 : 0]}`;
}

/**
 * @param {number} degrees
 * @param {number} [decimals]
 */
export function direction(degrees, decimals = 1) {
  return `${(Number(degrees.toFixed(decimals)) % 360).toFixed(decimals).padStart(decimals > 0 ? decimals + 4 : 3, '0')}°`;
}

/**
 * A length and its unit, rounded up: an error must never look smaller than it is.
 * @param {number} metres
 * @returns {[string, string]}
 */
export function bound(metres) {
  const [size, unit] = metres > 9999 ? [metres / NAUTICAL_MILE, 'NM'] : [metres, 'm'];
  const decimals = size > 9.9 ? 0 : size > 0.5 ? 1 : 2;
  return [(Math.ceil(size * 10 ** decimals - 1e-9) / 10 ** decimals).toFixed(decimals), unit];
}

/** @param {number} metresPerSecond */
export function knots(metresPerSecond) {
  return (metresPerSecond * 3600 / NAUTICAL_MILE).toFixed(1);
}

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 120) return `${Math.floor(seconds)} s`;
  return seconds < 7200 ? `${Math.floor(seconds / 60)} min` : `${Math.floor(seconds / 3600)} h`;
}

/**
 * @param {string | number} time
 * @param {number} [decimals]
 */
export function timeOfDay(time, decimals = 0) {
  return new Date(time).toISOString().slice(11, decimals > 0 ? 20 + decimals : 19);
}

/**
 * The mark or marks of a reading.
 * @param {{ mark?: string, secondMark?: string }} subject
 */
export function marksOf({ mark, secondMark }) {
  return secondMark ? `${mark}–${secondMark}` : mark ?? '';
}

/** @param {string} text */
export function capital(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * A bearing and a range, such as 310° 2.1 NM.
 * @param {[number, number]} offset East and north, in metres.
 */
export function bearingAndRange([east, north]) {
  const metres = Math.hypot(east, north);
  const range = metres < 1000 ? `${metres.toFixed(0)} m` : `${(metres / NAUTICAL_MILE).toFixed(1)} NM`;
  return Number.isNaN(metres) ? 'far away' : `${direction(Math.atan2(east, north) * 180 / Math.PI + 360, 0)} ${range}`;
}
