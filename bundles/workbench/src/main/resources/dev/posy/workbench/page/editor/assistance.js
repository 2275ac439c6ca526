import { acceptCompletion, autocompletion, moveCompletionSelection, selectedCompletion } from '@codemirror/autocomplete';
import { hoverTooltip, keymap } from '@codemirror/view';
import { figure, measure } from '../figures.js';
import { call } from '../server.js';

/**
 * @import { Documents } from '../state/documents.js'
 * @import { Session } from '../state/session.js'
 */

const WORD = /^[\p{L}\p{M}\d_°]*$/u;
const MOST_VALUES = 8;

/** All that has a value, by its whole name. @param {Session} session @returns {Quantity[]} */
function quantitiesOf({ answer, parameters }) {
  const { variables = {}, units = {}, values = {}, valueUnits = {}, page } = answer ?? {};
  return [
    ...page?.inputs ?? parameters.map(({ name, value = 'text', unit }) => ({ name, value, unit })),
    ...Object.entries(variables).map(([name, value]) => ({ name, value, unit: units[name] ?? '' })),
    ...Object.entries(values).map(([name, value]) => ({ name, value, unit: valueUnits[name] ?? '' })),
    ...(page?.picks ?? []).filter(({ kind }) => kind !== 'VALUE').flatMap(({ name, option, cells }) =>
      [{ name, value: option, unit: '' }, ...cells.map(cell => ({ ...cell, name: `${name}.${cell.name.replace(/[ -]/g, '_')}` }))])];
}

/** @param {string} text @param {string} className */
const line = (text, className = '') => Object.assign(document.createElement('div'), { textContent: text, className });

/** @param {Replies['mention']} mention @param {Session} session @param {boolean} outdated */
function tipOf({ detail = '', names }, session, outdated) {
  const found = quantitiesOf(session).filter(({ name }) => names.includes(name.replace(/\[[^\]]*]/g, '')));
  const dom = line('', 'mention');
  dom.append(line(detail, 'note'), ...found.slice(0, MOST_VALUES).map(({ name, value, unit }) => line(`${name} = ${measure(value, unit)}`)));
  if (found.length > MOST_VALUES) dom.append(line(`and ${figure(found.length - MOST_VALUES, 9)} more`, 'note'));
  if (found.length > 0 && outdated) dom.append(line('as it was last solved', 'note'));
  return { dom };
}

/** Completion, and the value of a name under the pointer. @param {() => object} ask @param {Session} session @param {Documents} documents */
export const assistance = (ask, session, documents) => [
  // Enter starts a new line unless an option has been picked, or a name that is already whole would be replaced.
  autocompletion({
    icons: false,
    selectOnOpen: false,
    interactionDelay: 0,
    override: [async context => {
      if (!context.explicit && !context.matchBefore(/[\p{L}_.[°]/u)) return null;
      const { from, options } = await call('complete', { ...ask(), offset: context.pos });
      return options ? { from, options, validFor: WORD } : null;
    }],
  }),
  keymap.of([{ key: 'Tab', run: view => (selectedCompletion(view.state) !== null || moveCompletionSelection(true)(view)) && acceptCompletion(view) }]),
  hoverTooltip(async (_, position, side) => {
    const mention = await call('mention', { ...ask(), offset: side < 0 ? position - 1 : position });
    const outdated = documents.unsaved.length > 0 || session.latest !== session.answer;
    return mention.detail ? { pos: mention.from, end: mention.to, above: true, create: () => tipOf(mention, session, outdated) } : null;
  }, { hideOnChange: true })];
