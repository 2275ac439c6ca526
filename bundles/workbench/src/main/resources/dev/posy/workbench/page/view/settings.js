import { measure } from '../figures.js';
import { focusOn } from '../screen.js';
import { Case, numberIn, spelt } from '../state/case.js';
import { ofOneCase } from '../state/session.js';
import { link, tags } from '../tags.js';

/** @import { Session } from '../state/session.js' */

const { b, div, h2, li, p, section, span, ul } = tags;

/** @param {string} what @param {() => void} act */
const remover = (what, act) => link('×', act, { 'aria-label': `Take back ${what}`, title: 'Take it back' });

/** @param {Session} session @param {string} name @param {string} setting @param {string | undefined} refusal */
function entry(session, name, setting, refusal) {
  const parameter = session.parameters.find(own => own.name === name);
  const value = parameter && numberIn(setting, parameter.unit) === undefined ? session.valueOf(parameter) : undefined;
  return li({ key: name },
    span({},
      parameter ? link(name, () => focusOn(`field ${name}`)) : name, ` = ${spelt(setting)}`,
      value !== undefined && `, which is ${measure(value, parameter?.unit)}`,
      parameter?.value !== undefined && span({ class: 'note' }, ` (the model has ${measure(parameter.value, parameter.unit)})`),
      refusal && p({ class: 'fault' }, refusal)),
    remover(name, () => session.ask(session.asked.with(name, ''))));
}

/** @param {Session} session */
function baselineOf(session) {
  const { baseline, latest, model, asked } = session;
  if (!baseline) return p({ class: 'baseline note' }, 'The first answer becomes the baseline.');
  const own = Case.of(baseline.asked);
  const when = new Date(baseline.time).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
  return p({ class: 'baseline note' }, b({}, 'Baseline: '),
    `${measure(baseline.cost, baseline.objective?.unit)}${baseline.status === 'optimal' ? '' : ` (${baseline.status})`}, with ${own.inWords || 'nothing set'}, `,
    ofOneCase(baseline, latest) && baseline.cost === latest?.cost ? 'which is this answer. '
      : `solved ${when}${baseline.page?.gist === model?.gist ? '' : ', before the model was changed'}. `,
    own.key !== asked.key && link('Set the same', () => session.ask(own)));
}

/** All that is set, and what the changes are measured from. @param {Session} session */
export function settings(session) {
  const { asked, refused } = session;
  return section({ class: 'settings', 'aria-labelledby': 'settings-title', tabindex: -1 },
    h2({ class: 'titled' }, span({ id: 'settings-title' }, 'What is set'), asked.key !== '' && link('Reset', () => session.ask(new Case()))),
    div({ class: 'scroll', tabindex: 0, role: 'group', 'aria-label': 'The settings and the baseline' },
      asked.key === '' ? p({ class: 'note' }, 'Nothing. Every value is the model’s own.') : ul({},
        [...asked.settings].map(([name, setting]) => entry(session, name, setting, refused.get(name))),
        asked.limit && li({}, span({}, asked.limitInWords, span({ class: 'note' }, ' (taken from a front)')), remover('the limit', () => session.ask(new Case(asked.settings))))),
      baselineOf(session)));
}
