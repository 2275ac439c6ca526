import { fraction, measure, rounded } from '../figures.js';
import { inUnit, spelt } from '../state/case.js';
import { breakable, link, tags } from '../tags.js';
import { cut } from './lists.js';

/** @import { Session } from '../state/session.js' */

const { div, h2, option, section, select, span, table, tbody, td, th, thead, tr } = tags;

/** The name by which a choice is set, and each option with its setting. One from a list can only be held as it is. @param {Choice} pick @param {Answer} answer */
function menuOf({ name, kind, menu, option: chosen }, { page, variables = {}, units = {} }) {
  if (kind === 'OPTIONAL') return { name: `${name}.built`, options: [['built', '1'], ['not built', '0']] };
  if (kind === 'VALUE') return { name, options: [[chosen, inUnit(variables[name], units[name] ?? '')]] };
  return { name, options: (page?.menus?.[menu] ?? []).map(label => [label, `"${label}"`]) };
}

/** @param {Session} session @param {Choice} pick @param {Answer} answer */
function pin(session, pick, answer) {
  const { name, options } = menuOf(pick, answer);
  const setting = session.asked.settings.get(name) ?? '';
  const all = setting && !options.some(([, own]) => own === setting) ? [[spelt(setting), setting], ...options] : options;
  return select({
    id: `field ${name}`, class: setting ? 'set' : '', 'aria-label': `Pin ${pick.name}`, value: setting,
    onChange: event => session.ask(session.asked.with(name, event.currentTarget.value)),
  }, option({ value: '' }, 'free'), all.map(([label, value]) => option({ value }, label)));
}

/** @param {RunnerUp | undefined} rival @param {Answer} answer */
function runnerUp(rival, { cost = NaN, objective }) {
  if (!rival) return '';
  if (typeof rival.worseBy !== 'number') return rival.status === 'infeasible' ? 'no other option will do' : `not known: ${rival.status}`;
  return [rival.option ?? 'its subsystem not built', div({ class: 'note' },
    `${objective?.maximize ? 'lower' : 'dearer'} by ${measure(rounded(rival.worseBy, 4), objective?.unit)} (${fraction(rival.worseBy / Math.abs(cost))})`,
    rival.status !== 'optimal' && ', not proven')];
}

/** What is chosen, what would come next, and a way to pin each choice. @param {Session} session @param {Answer} answer */
export function choices(session, answer) {
  const picks = answer.page?.picks ?? [];
  const rivals = new Map(answer.runnersUp?.map(rival => [rival.choice, rival]));
  const before = new Map(session.baseline?.page?.picks?.map(({ name, option: chosen }) => [name, chosen]));
  const { shown, isLong, finder, rest } = cut('the choices', picks);
  const findable = answer === session.latest && answer.sensitivities && !answer.runnersUp && picks.some(pick => pick.open);
  const finding = session.findingRunnersUp ? link('stop looking', () => session.stop()) : findable && link('find them', () => session.solve(true));
  return picks.length > 0 && section({ key: 'choices', class: 'wide choices', tabindex: -1 },
    h2({ class: 'titled' }, 'Choices', isLong && finder()),
    table({},
      thead({}, tr({}, th({}, 'choice'), th({}, 'chosen'), th({}, 'runners-up ', finding), th({}, 'pin'))),
      tbody({}, shown.map(pick => tr({ key: pick.name, class: pick.kind.toLowerCase() },
        td({ class: 'text' }, breakable(pick.name)),
        td({}, pick.option, ' ', (before.get(pick.name) ?? pick.option) !== pick.option && span({ class: 'change up' }, `was ${before.get(pick.name)}`),
          div({ class: 'note' }, pick.cells.map(({ name, value, unit }) => `${name} ${measure(value, unit)}`).join(', '))),
        td({}, runnerUp(rivals.get(pick.name), answer)),
        td({}, pin(session, pick, answer)))))),
    rest);
}
