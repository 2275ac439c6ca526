import { measure, rounded, signed } from '../figures.js';
import { redraw } from '../screen.js';
import { record } from '../state/address.js';
import { inUnit, numberIn } from '../state/case.js';
import { link, tags } from '../tags.js';
import { cut } from './lists.js';

/** @import { Desk } from '../main.js' */

const { div, h2, input, p, section, span } = tags;

/** What is being typed, which a redraw must leave alone. @type {{ name: string, text: string } | null} */
let typing = null;

/** No text, or the model's own value, takes a setting back. @param {Parameter} parameter @param {string} text */
function settingOf({ value, unit }, text) {
  const setting = inUnit(text.trim(), unit);
  return value !== undefined && numberIn(setting, unit) === value ? '' : setting;
}

/** @param {Desk} desk @param {Parameter} parameter @param {string} text @param {boolean} refused */
function field({ session }, parameter, text, refused) {
  const { name } = parameter;
  const end = (/** @type {boolean} */ taken) => {
    if (taken && typing?.name === name) session.ask(session.asked.with(name, settingOf(parameter, typing.text)));
    typing = null;
    redraw();
  };
  return input({
    id: `field ${name}`, type: 'text', 'aria-label': `${name}, value`, 'aria-invalid': refused, spellcheck: false, autocomplete: 'off',
    placeholder: parameter.value === undefined ? 'as in the model' : '', value: typing?.name === name ? typing.text : text,
    onInput: event => typing = { name, text: event.currentTarget.value },
    onKeyDown: event => ['Enter', 'Escape'].includes(event.key) && end(event.key === 'Enter'),
    onBlur: () => end(true),
  });
}

/** @param {Desk} desk @param {Parameter} parameter @param {number} value */
function slider({ session }, parameter, value) {
  const { name, unit } = parameter;
  const scale = session.scaleOf(parameter);
  return input({
    type: 'range', 'aria-label': name, 'aria-valuetext': measure(value, unit), min: scale.min, max: scale.max, value: scale.positionOf(value),
    onInput: event => session.ask(session.asked.with(name, settingOf(parameter, String(scale.valueAt(event.currentTarget.valueAsNumber)))), true),
    onChange: () => record(session.asked, name),
  });
}

/** @param {Desk} desk @param {Parameter} parameter @param {boolean} refused */
function row(desk, parameter, refused) {
  const { session, studies } = desk;
  const { name, unit, value: own } = parameter;
  const setting = session.asked.settings.get(name);
  const plain = setting === undefined ? own && rounded(own, 12) : numberIn(setting, unit);
  const value = session.valueOf(parameter);
  const effect = session.latest?.sensitivities && session.sensitivityTo(parameter);
  const outcome = refused ? 'not taken' : plain !== undefined ? unit : value === undefined ? '' : `= ${measure(value, unit)}`;
  return div({ key: name, id: `parameter ${name}`, class: setting ? 'parameter set' : 'parameter' },
    own === undefined ? span({}, name) : link(name, () => studies.toggleCurve(name), { title: 'Draw its trade-off', 'aria-pressed': studies.along === name }),
    span({ class: 'note effect', title: 'What 1% more does to the objective' }, effect === undefined ? '' : Math.abs(effect) < 1e-6 ? 'no effect' : `${signed(effect, 2)}%`),
    field(desk, parameter, String(plain ?? setting ?? ''), refused),
    span({ class: refused ? 'outcome fault' : 'outcome note', title: outcome }, outcome),
    own !== undefined && slider(desk, parameter, value ?? own));
}

/** @param {Desk} desk */
export function parameters(desk) {
  const { parameters: all, asked, refused } = desk.session;
  const { shown, finder, rest } = cut('the parameters', all, { always: ({ name }) => asked.settings.has(name) });
  return section({ class: 'parameters', 'aria-labelledby': 'parameters-title', tabindex: -1 },
    h2({ class: 'titled' }, span({ id: 'parameters-title' }, 'Parameters'), finder('find')),
    div({ class: 'scroll', tabindex: -1 },
      div({ class: 'rows' }, shown.map(parameter => row(desk, parameter, refused.has(parameter.name)))),
      rest,
      p({ class: 'note' }, all.length ? 'A name draws its trade-off. Each percentage is the effect of 1% more.' : 'There are no parameters to move.')));
}
