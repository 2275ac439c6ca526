/** @param {unknown} value */
export function figure(value, digits = 6) {
  if (typeof value !== 'number' || !Number.isFinite(value)) return '–';
  const size = Math.abs(value);
  return size !== 0 && (size < 1e-4 || size >= 1e12)
    ? value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e')
    : value.toLocaleString('en-US', { maximumSignificantDigits: digits });
}

/** A number with its unit, or a text. @param {unknown} value */
export const measure = (value, unit = '') => `${typeof value === 'string' ? value : figure(value)} ${unit}`.trim();

/** @param {number} value @param {number} digits */
export const signed = (value, digits) => (value > 0 ? '+' : '−') + figure(Math.abs(value), digits);

/** @param {number} value */
export const fraction = value => value > 0 && value < 0.0005 ? '<0.1%' : `${(100 * value).toFixed(1)}%`;

/** @param {number} value @param {number} digits */
export const rounded = (value, digits) => Number(value.toPrecision(digits));

/** A word as a POSIX shell must have it. @param {string} word */
export const quoted = word => /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
