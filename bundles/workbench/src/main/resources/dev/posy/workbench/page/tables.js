import { figure, signed } from './figures.js';
import { tags } from './tags.js';

const { div, h2, section, span, table, tbody, td, th, tr } = tags;

/** At the default gap a smaller change is noise. */
const NOISE = 5e-5;

export function change(now, before) {
  if (!before || before.unit !== now.unit) return span({ class: 'change' }, 'new');
  const ratio = (now.value - before.value) / Math.abs(before.value);
  // A percentage of a percentage would puzzle.
  if (now.unit === '%') return figure(now.value, 2) !== figure(before.value, 2) && span({ class: 'change' }, `was ${figure(before.value, 2)}%`);
  if (!(Math.abs(ratio) >= NOISE)) return null;
  const text = before.value === 0 ? 'was 0' : ratio >= 9 && before.value > 0 ? `× ${figure(1 + ratio, 3)}` : `${signed(100 * ratio, 3)}%`;
  return span({ class: `change ${ratio > 0 ? 'up' : 'down'}` }, text);
}

const fraction = value => value > 0 && value < 0.0005 ? '<0.1%' : `${(100 * value).toFixed(1)}%`;

/** How each style of column writes its figures. The other styles hold text. */
const FIGURES = {
  NUMBER: value => figure(value),
  RATE: value => figure(value, 2),
  PRICE: value => `${figure(value, 2)}%`,
  EFFECT: value => `${signed(value, 2)}%`,
  FRACTION: fraction,
  SHARE: fraction,
};

const indexed = new WeakMap();

/** A table's rows, each by its words and how often those came before. Every redraw asks for them, so they are kept. */
function rowsOf(source) {
  if (!indexed.has(source)) {
    const rows = new Map(), counts = new Map();
    for (const cells of source.rows) {
      const name = cells.filter((_, c) => c === 0 || source.columns[c].style === 'TEXT').join(' ');
      counts.set(name, (counts.get(name) ?? 0) + 1);
      const key = `${counts.get(name)} ${name}`;
      rows.set(key, { key, name, cells });
    }
    indexed.set(source, rows);
  }
  return indexed.get(source);
}

function quantity({ columns }, cells, c) {
  const { style, unit } = columns[c];
  if (style === 'FRACTION') return { value: 100 * cells[c], unit: '%' };
  if (style === 'PRICE' || style === 'EFFECT') return { value: cells[c], unit: '%' };
  return { value: cells[c], unit: columns[c + 1]?.style === 'UNIT' ? cells[c + 1] : unit };
}

const bar = share => td({ class: 'track' }, share && div({ class: 'bar', style: { width: `${100 * Math.min(1, Math.abs(share))}%` } }));

function cell({ style }, value) {
  if (!(style in FIGURES)) return td({ class: style.toLowerCase() }, value);
  return [style === 'SHARE' && bar(value), td({ class: 'number' }, typeof value === 'string' ? value : FIGURES[style](value))];
}

const heading = ({ name, unit, style }) =>
  th({ class: style in FIGURES ? 'number' : '', colspan: style === 'SHARE' ? 2 : 1 }, name && unit ? `${name} [${unit}]` : name || unit);

/** The last column has the change of the first figure from `before`, the baseline's table, if there is one. */
function drawn(lists, now, before) {
  const { title, columns } = now;
  const lead = columns.findIndex(({ style }) => style in FIGURES);
  const compared = before !== undefined && lead >= 0;
  const rows = rowsOf(now), earlier = compared ? rowsOf(before) : new Map();
  const gone = [...earlier.values()].filter(({ key }) => !rows.has(key))
    .map(row => ({ ...row, cells: row.cells.map((value, c) => columns[c].style in FIGURES ? '' : value) }));
  const moved = ({ key, cells }) => !rows.has(key) ? span({ class: 'change' }, 'no longer')
    : change(quantity(now, cells, lead), earlier.has(key) && quantity(before, earlier.get(key).cells, lead));
  const [shown, more] = lists.cut(title, [...rows.values(), ...gone]);
  // Beside the changes there is no room for a place, so it becomes the row's tip.
  const tip = compared ? columns.findIndex(({ style }) => style === 'PLACE') : -1;
  const across = draw => columns.map((column, c) => c !== tip && draw(column, c));
  return shown.length > 0 && section({ key: title }, h2({}, title),
    table({}, tbody({},
      (compared || columns.some(({ name, unit }) => name || unit)) && tr({}, across(heading), compared && th({ class: 'number moved' }, 'change')),
      shown.map(row => tr({ title: row.cells[tip] }, across((column, c) => cell(column, row.cells[c])), compared && td({ class: 'number' }, moved(row)))))),
    more);
}

/** The tables that the server gives for a result, whatever they are, against those of any baseline. */
export function tables(lists, result, baseline) {
  const byHeadings = of => new Map(of?.sections?.map(part => [String([part.title, part.columns.map(({ name }) => name)]), part]));
  const now = byHeadings(result), before = byHeadings(baseline);
  // A solve that was stopped knows less, so a table that it lacks has neither come nor gone.
  const emptied = (part, lacking) => lacking && lacking.status !== 'stopped' ? { ...part, rows: [] } : undefined;
  return [...new Set([...now.keys(), ...before.keys()])].map(key => {
    const part = now.get(key) ?? emptied(before.get(key), result);
    return part && drawn(lists, part, before.get(key) ?? emptied(part, baseline));
  });
}
