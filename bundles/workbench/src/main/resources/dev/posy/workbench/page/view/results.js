import { focusOn } from '../screen.js';
import { charts, link, tags } from '../tags.js';
import { choices } from './choices.js';
import { drawn, tables } from './tables.js';
import { progress, summary, verdict } from './verdict.js';

/** @import { Desk } from '../main.js' */

const { button, datalist, div, form, h2, input, label, nav, option, p, section, select, textarea } = tags;

const VIEWS = /** @type {const} */ ([['answer', 'Answer'], ['check', 'Check a design'], ['front', 'Two aims']]);
const MOST_AIMS = 500;

/** @param {Desk} desk */
function curve({ studies }) {
  const { along, curve: { busy, result } } = studies;
  return section({ id: 'curve', 'aria-busy': busy, tabindex: -1 },
    h2({ class: 'titled' }, `Trade-off: ${along}${busy ? ' …' : ''}`, link('Close', () => studies.toggleCurve(along))),
    result?.charts ? charts(result.charts) : p({ class: 'note' }, result?.message ?? 'Solving along it…'));
}

/** @param {Desk} desk */
function answerView(desk) {
  const { session, studies } = desk, { latest, answer, baseline } = session;
  // A choice among numbers is in the design too, so it need not lead.
  const named = answer?.page?.picks?.some(({ kind }) => kind !== 'VALUE');
  const fresh = latest === answer && !session.progress;
  return [
    session.progress ? progress(desk, session.progress) : latest && verdict(desk, latest),
    latest && latest !== answer && !session.progress && div({ key: 'causes', class: 'tables causes' }, tables(desk, latest)),
    studies.along && curve(desk),
    answer && div({ key: 'answer', class: fresh ? 'tables answer' : 'tables answer stale' },
      named && choices(session, answer), tables(desk, answer, baseline, ['Choices', 'Runners-up']), !named && choices(session, answer)),
    latest?.page?.method && p({ class: 'note method' }, latest.page.method)];
}

/** @param {Desk} desk @param {string} action @param {import('../tags.js').Child[]} fields */
function question({ studies }, action, ...fields) {
  const study = studies.view === 'check' ? studies.check : studies.front;
  const onSubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    studies.submit(true);
  };
  return form({ key: studies.view, onSubmit, tabindex: -1 }, fields,
    p({ class: 'buttons' }, button({ class: 'main' }, action), study.busy && [button({ type: 'button', onClick: () => study.stop() }, 'Stop'), 'Solving…']));
}

/** @param {Desk} desk @param {boolean} busy @param {Findings} result @param {import('../tags.js').Child} details */
function outcome(desk, busy, result, details) {
  const { studies: { isEdited }, session: { asked } } = desk;
  return div({ class: busy || isEdited ? 'stale' : '' },
    summary(desk, isEdited ? { ...result, status: 'outdated' } : result, {
      note: isEdited && ' · this is of what the form held before',
      below: asked.limit && p({ class: 'warning' }, `This is of the model itself, without the limit that was taken from a front: ${asked.limitInWords}.`),
    }),
    details);
}

/** @param {Desk} desk */
function checkView(desk) {
  const { session, studies } = desk, { result } = studies.check, { repeated } = studies;
  // Only this way of writing into a field can be undone.
  const fill = () => {
    document.querySelector('textarea')?.select();
    document.querySelector('textarea')?.focus();
    document.execCommand('insertText', false, studies.designOfTheAnswer);
  };
  return [
    question(desk, 'Check',
      p({ class: 'titled' }, label({ for: 'design' }, 'A design, with a name and its value on each line. Posy sets what you leave out.'),
        session.answer && link('Fill from the answer', fill)),
      textarea({
        id: 'design', rows: 5, spellcheck: false, placeholder: 'bore = 80 mm\npump = S-65', value: studies.typed.design,
        'aria-invalid': repeated !== undefined, onInput: event => studies.type({ design: event.currentTarget.value }),
      })),
    repeated ? p({ class: 'fault', role: 'alert' }, `The design gives ${repeated} twice.`)
      : result && outcome(desk, studies.check.busy, result, div({ class: 'tables' }, tables(desk, result)))];
}

/** @param {Desk} desk @param {FrontReply} result */
function points(desk, { page, sections = [] }) {
  const { session, studies } = desk;
  const take = (/** @type {number} */ point) => {
    studies.take(point);
    focusOn('results');
  };
  const onClick = (/** @type {MouseEvent} */ { target }) =>
    target instanceof SVGCircleElement && take([...target.ownerSVGElement?.querySelectorAll('circle') ?? []].indexOf(target));
  const last = (/** @type {number} */ point) => session.asked.limit?.limit === studies.limitOf(point)?.limit ? 'taken'
    : link('Take', () => take(point), { 'aria-label': `Take point ${point + 1}` });
  return page && page.limits.length > 0 && [
    charts(page.charts, { class: 'charts front', onClick }),
    p({ class: 'note' }, 'A click on a point takes that design.'),
    div({ class: 'tables' }, sections.map(part => drawn(desk, part, { last })))];
}

/** @param {Desk} desk */
function frontView(desk) {
  const { session, studies } = desk, { result, busy } = studies.front;
  const { values = {}, variables = {}, costs = [] } = session.answer ?? {};
  const aims = new Set([...Object.keys(values), ...Object.keys(variables), ...costs.map(({ subsystem, item }) => subsystem ? `${subsystem}.${item}` : item)]);
  const bound = (/** @type {'way' | 'aim' | 'points'} */ name) =>
    ({ value: studies.typed[name], onInput: (/** @type {{ currentTarget: HTMLInputElement }} */ event) => studies.type({ [name]: event.currentTarget.value }) });
  return [
    question(desk, 'Trace the front', p({ class: 'buttons' }, 'Beside the model’s own aim,',
      select({ 'aria-label': 'Direction of the second aim', ...bound('way') }, option({}, 'minimize'), option({}, 'maximize')),
      input({ id: 'aim', type: 'text', list: 'aims', required: true, autocomplete: 'off', 'aria-label': 'The second aim', placeholder: 'a let, variable or cost', ...bound('aim') }),
      datalist({ id: 'aims' }, [...aims].slice(0, MOST_AIMS).map(value => option({ value }))),
      label({}, 'in at most ', input({ type: 'number', min: 2, max: 200, required: true, ...bound('points') }), ' points'))),
    result && outcome(desk, busy, result, points(desk, result))];
}

/** @param {Desk} desk */
export function results(desk) {
  const { session: { model }, studies, documents, actions } = desk;
  const content = { answer: answerView, check: checkView, front: frontView }[studies.view];
  return section({ class: 'results', 'aria-label': 'Results', tabindex: -1 },
    nav({ class: 'tabs', 'aria-label': 'Kinds of result' },
      VIEWS.map(([view, title]) => button({ 'aria-current': view === studies.view, onClick: () => studies.show(view) }, title)),
      documents.unsaved.length > 0 && link('Save, to solve your changes', () => actions.save(), { class: 'plain unsaved' })),
    div({ key: studies.view, id: 'results', class: 'scroll', tabindex: 0, role: 'group', 'aria-label': 'The result on show' },
      div({}, content(desk)),
      p({ class: 'note' }, `Solvers: ${model?.solvers.join(', ') || 'none'}. Adapters: ${model?.adapters.join(', ') || 'none'}.`)));
}
