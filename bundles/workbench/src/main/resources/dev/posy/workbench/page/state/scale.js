import { rounded } from '../figures.js';

const REACH = 4;
const STEPS = 50;
const POINTS = 21;

/**
 * A slider's positions and their values. It has the model's own value in the middle, unless that is zero.
 * @typedef {object} Scale
 * @property {number} min
 * @property {number} max
 * @property {(position: number) => number} valueAt
 * @property {(value: number) => number} positionOf
 * @property {(now: number) => string} range the same as --vary takes it, widened to hold one more value
 */

/** @param {number} value @returns {Scale} */
function ofCount(value) {
  const min = Math.min(value, Math.max(1, Math.ceil(value / REACH))), max = REACH * Math.max(1, value);
  const range = (/** @type {number} */ now) => {
    const low = Math.min(min, now), high = Math.max(max, now);
    return `{${[...new Set(Array.from({ length: POINTS }, (_, point) => Math.round(low + (high - low) * point / (POINTS - 1))))]}}`;
  };
  return { min, max, valueAt: position => position, positionOf: count => count, range };
}

/** @param {Parameter} parameter @param {boolean} isCount @returns {Scale} */
export function scaleOf({ value = 0, unit }, isCount) {
  if (isCount) return ofCount(value);
  // A ratio means nothing for zero, or on a scale with an offset.
  const step = /^°[CF]$/.test(unit) ? 1 : value === 0 ? 1 / STEPS : 0;
  const min = value === 0 && step < 1 ? 0 : -STEPS;
  const valueAt = (/** @type {number} */ position) => position === 0 ? value
    : step ? rounded(value + position * step, 9) : rounded(value * REACH ** (position / STEPS), 3);
  return {
    min,
    max: STEPS,
    valueAt,
    positionOf: given => Math.round(step ? (given - value) / step : STEPS * Math.log(Math.max(1e-9, given / value)) / Math.log(REACH)),
    range: now => {
      const ends = [valueAt(min), valueAt(STEPS), now];
      return `${Math.min(...ends)}..${Math.max(...ends)}:${POINTS}${!step && Math.min(...ends) > 0 ? ':log' : ''}`;
    },
  };
}
