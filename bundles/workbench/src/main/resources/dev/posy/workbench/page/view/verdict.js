import { figure, measure } from '../figures.js';
import { reveal } from '../screen.js';
import { Case, inUnit, spelt } from '../state/case.js';
import { charts, link, tags } from '../tags.js';
import { cut } from './lists.js';
import { change, placeOf } from './tables.js';

/**
 * @import { Child } from '../tags.js'
 * @import { Desk } from '../main.js'
 */

const { button, div, p, span } = tags;

const FEW = 4;

/** @type {Record<string, string>} */
const STAGES = {
  waiting: 'Waiting for other solves to end',
  reading: 'Reading the model',
  narrowing: 'No design can work. Narrowing the conflict, and looking for remedies',
};

/** @param {Result} result */
const objectiveOf = ({ cost = NaN, objective }) => ({ value: cost, unit: objective?.unit });

/**
 * How a solve or a study ended, in its own sentences.
 * @param {Desk} desk @param {Findings} result @param {{ note?: Child, beside?: Child, below?: Child }} [more]
 */
export function summary(desk, { status = '', summary: sentences, faults = [], warnings = [], message }, { note, beside, below } = {}) {
  const [headline, ...details] = sentences ?? [faults.length > 0 ? 'This cannot be solved as it stands.' : message];
  const causes = cut('the faults', faults.map(fault => ({ ...fault, name: fault.cause })), { short: FEW });
  const doubts = cut('the warnings', warnings.map(warning => ({ name: warning.message })), { short: FEW });
  return div({ class: `verdict ${status}`, tabindex: -1 },
    p({ class: 'note' }, span({ class: 'status' }, status), note),
    p({ class: 'headline' }, headline), beside,
    details.map(text => p({}, text)),
    causes.shown.map(({ file, line, cause }) => p({ class: 'fault' }, line !== undefined && [placeOf(desk, `${file}:${line}`), ': '], line === undefined && file !== desk.session.model?.file && `${file}: `, cause)),
    causes.rest,
    doubts.shown.map(({ name }) => p({ class: 'warning' }, name)),
    doubts.rest,
    below);
}

/** @param {Desk} desk @param {Answer} latest */
export function verdict(desk, latest) {
  const { session } = desk, { answer, baseline } = session;
  const moved = latest === answer && baseline && change(objectiveOf(answer), objectiveOf(baseline));
  const remedy = (/** @type {{ parameter: string, to: number, unit: string }} */ { parameter, to, unit }) => button({
    onClick: () => {
      session.ask(session.asked.with(parameter, inUnit(to, unit)));
      reveal(`parameter ${parameter}`);
    },
  }, `Set ${parameter} to ${measure(to, unit)}`);
  // What the model no longer takes, and the choices that may be why nothing works.
  const suspects = [...session.asked.settings].filter(([name]) => session.refused.has(name)
    || (latest.status === 'infeasible' && !session.parameters.some(parameter => parameter.name === name)));
  const release = (/** @type {[string, string]} */ [name, setting]) => button({ onClick: () => session.ask(session.asked.with(name, '')) }, `Take back ${name} = ${spelt(setting)}`);
  const { limitInWords } = Case.of(latest.asked);
  const own = answer && Case.of(answer.asked).inWords;
  return summary(desk, latest, {
    note: latest.seconds !== undefined && ` · ${figure(latest.seconds, 2)} s`,
    beside: latest === answer && p({ class: 'moved' }, moved ? [moved, ' from the baseline'] : 'The same as the baseline'),
    below: [
      limitInWords && p({}, `This is with ${limitInWords}, as taken from a front.`),
      p({ class: 'buttons' }, suspects.map(release), latest.conflict?.remedies?.map(remedy)),
      latest.status === 'stopped' && p({}, link('Solve again', () => session.solve())),
      answer && latest !== answer && p({ class: 'note' }, `The grey tables are the last good answer, at ${measure(answer.cost, answer.objective?.unit)}${own ? `, with ${own}` : ''}.`)],
  });
}

/** @param {Progress} progress */
export function soFar({ stage = '', cost, bound, gap, unit }) {
  return STAGES[stage] ?? [
    cost === undefined ? 'No design yet' : `The best so far is ${measure(cost, unit)}`,
    bound === undefined ? '' : `; none can beat ${measure(bound, unit)}`,
    gap === undefined ? '' : `, a gap of ${figure(100 * gap, 2)}%`].join('');
}

/** @param {Desk} desk @param {Progress} now */
export const progress = ({ session }, now) => div({ class: 'verdict busy', tabindex: -1 },
  div({},
    p({ class: 'note' }, button({ onClick: () => session.stop() }, 'Stop'), ' ', span({ class: 'status' }, now.stage ?? 'solving'), now.round !== undefined && ` · round ${figure(now.round, 9)}`),
    p({ class: 'headline' }, soFar(now))),
  charts(now.charts ?? ''));
