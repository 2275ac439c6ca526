import { figure, fraction, signed } from '../figures.js';
import { breakable, link, tags } from '../tags.js';
import { cut } from './lists.js';

/**
 * @import { Child } from '../tags.js'
 * @import { Desk } from '../main.js'
 * @typedef {{ key: string, name: string, cells: Cell[], index: number }} Row
 * @typedef {{ value: number, unit: unknown }} Figure
 */

const { div, h2, section, span, table, tbody, td, th, thead, tr } = tags;

/** At the default gap a smaller change is noise. */
const NOISE = 5e-5;

/** A table with more columns of its own takes the whole width. */
const NARROW = 4;

/** @param {Figure} now @param {Figure | undefined} before */
export function change(now, before) {
  if (!before || before.unit !== now.unit) return span({ class: 'change' }, 'new');
  const ratio = (now.value - before.value) / Math.abs(before.value);
  // A percentage of a percentage would puzzle.
  if (now.unit === '%') return figure(now.value, 2) !== figure(before.value, 2) && span({ class: 'change' }, `was ${figure(before.value, 2)}%`);
  if (!(Math.abs(ratio) >= NOISE)) return null;
  const text = before.value === 0 ? 'was 0' : ratio >= 9 && before.value > 0 ? `× ${figure(1 + ratio, 3)}` : `${signed(100 * ratio, 3)}%`;
  return span({ class: `change ${ratio > 0 ? 'up' : 'down'}` }, text);
}

/** How each style of column writes its figures. The other styles hold text. @type {Record<string, (value: number) => string>} */
const FIGURES = {
  NUMBER: value => figure(value),
  RATE: value => figure(value, 2),
  PRICE: value => `${figure(value, 2)}%`,
  EFFECT: value => `${signed(value, 2)}%`,
  UTILISATION: value => `${(100 * value).toFixed(value > 1 + 1e-6 && value < 1.001 ? 4 : 1)}%`,
  FRACTION: fraction,
  SHARE: fraction,
};

/** @type {WeakMap<Section, Map<string, Row>>} */
const indexed = new WeakMap();

/** A table's rows, each by its first word and how often that came before. Every redraw asks for them, so they are kept. @param {Section} source */
function rowsOf(source) {
  const rows = indexed.get(source) ?? new Map();
  if (rows.size === 0) {
    const counts = new Map();
    const lead = source.columns.findIndex(({ style }) => style in FIGURES);
    source.rows.forEach((cells, index) => {
      const name = cells.slice(0, Math.max(1, lead)).join(' ');
      counts.set(name, (counts.get(name) ?? 0) + 1);
      const key = `${counts.get(name)} ${name}`;
      rows.set(key, { key, name, cells, index });
    });
    indexed.set(source, rows);
  }
  return /** @type {Map<string, Row>} */ (rows);
}

/** @param {Section} source @param {Cell[]} cells @param {number} c @returns {Figure} */
function quantity({ columns }, cells, c) {
  const { style, unit } = columns[c], value = Number(cells[c] ?? NaN);
  if (style === 'FRACTION') return { value: 100 * value, unit: '%' };
  if (style === 'PRICE' || style === 'EFFECT') return { value, unit: '%' };
  return { value, unit: columns[c + 1]?.style === 'UNIT' ? cells[c + 1] : unit };
}

/** A place in one of the model's own files leads there. @param {Desk} desk @param {string} place */
export function placeOf({ editor }, place) {
  const short = place.replace(/.*[/\\]/, '');
  return editor.has(place) ? link(short, () => editor.goToPlace(place)) : short;
}

/** @param {Desk} desk @param {Column} column @param {Cell} value */
function cell(desk, { style }, value) {
  if (style === 'PLACE') return td({ class: 'place' }, placeOf(desk, String(value ?? '')));
  if (!(style in FIGURES)) return td({ class: value === 'FAILS' ? 'fault' : style.toLowerCase() }, breakable(String(value ?? '')));
  const bar = typeof value === 'number' && value !== 0 && div({ class: 'bar', style: { width: `${100 * Math.min(1, Math.abs(value))}%` } });
  return [style === 'SHARE' && td({ class: 'track' }, bar), td({ class: 'number' }, typeof value === 'number' ? FIGURES[style](value) : value ?? '–')];
}

/** @param {Column} column */
const heading = ({ name, unit, style }) =>
  (name || unit ? th : td)({ class: style in FIGURES ? 'number' : '', colspan: style === 'SHARE' ? 2 : 1 }, name && unit ? `${name} [${unit}]` : name || unit);

/**
 * The last column has the change of the first figure from `before`, the baseline's table, if there is one. Or it has what `last` gives.
 * @param {Desk} desk @param {Section} now @param {{ before?: Section, last?: (row: number) => Child }} [more]
 */
export function drawn(desk, now, { before, last } = {}) {
  const { title, columns } = now;
  const lead = columns.findIndex(({ style }) => style in FIGURES);
  const compared = before !== undefined && lead >= 0 && columns.length <= NARROW;
  const rows = rowsOf(now), earlier = compared ? rowsOf(before) : new Map();
  const gone = [...earlier.values()].filter(({ key }) => !rows.has(key))
    .map(row => ({ ...row, cells: columns.map(({ style }, c) => style in FIGURES || style === 'PLACE' ? '' : row.cells[c]) }));
  const moved = (/** @type {Row} */ { key, cells }) => !rows.has(key) ? span({ class: 'change' }, 'no longer')
    : change(quantity(now, cells, lead), before && earlier.has(key) ? quantity(before, earlier.get(key).cells, lead) : undefined);
  const { shown, isLong, finder, rest } = cut(title, [...rows.values(), ...gone]);
  const named = compared || columns.some(({ name, unit }) => name || unit);
  return rows.size + gone.length > 0 && section({ key: title, class: columns.length > NARROW ? 'wide' : '', tabindex: -1 },
    h2({ class: 'titled' }, title, isLong && finder()),
    div({ class: 'across', ...columns.length > NARROW && { tabindex: 0, role: 'group', 'aria-label': title } }, table({},
      named && thead({}, tr({}, last && td({}), columns.map(heading), compared && th({ class: 'number moved' }, 'change'))),
      tbody({}, shown.map(row => tr({ key: row.key },
        last && td({}, last(row.index)), columns.map((column, c) => cell(desk, column, row.cells[c])), compared && td({ class: 'number' }, moved(row))))))),
    rest);
}

/**
 * The tables that the server gives for a result, whatever they are, against those of any baseline.
 * @param {Desk} desk @param {Findings} result @param {Findings | null} [baseline] @param {string[]} [elsewhere] the titles of those that are shown otherwise
 */
export function tables(desk, result, baseline, elsewhere = []) {
  const byHeadings = (/** @type {Findings | null | undefined} */ of) => new Map(of?.sections?.filter(({ title }) => !elsewhere.includes(title))
    .map(part => [String([part.title, part.columns.map(({ name }) => name)]), part]));
  const now = byHeadings(result), before = byHeadings(baseline);
  // A solve that was stopped knows less, so a table that it lacks has neither come nor gone.
  const emptied = (/** @type {Section | undefined} */ part, /** @type {Findings | null | undefined} */ lacking) =>
    part && lacking && lacking.status !== 'stopped' ? { ...part, rows: [] } : undefined;
  return [...new Set([...now.keys(), ...before.keys()])].map(key => {
    const part = now.get(key) ?? emptied(before.get(key), result);
    return part && drawn(desk, part, { before: before.get(key) ?? emptied(part, baseline) });
  });
}
