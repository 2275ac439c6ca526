import { rounded } from '../figures.js';
import { redraw, reveal } from '../screen.js';
import { call, inTurn, post } from '../server.js';
import { Case } from './case.js';
import { keep, kept } from './store.js';

/** @import { Session } from './session.js' */

/**
 * A question beside the solve, which is asked again only when it or the model has changed.
 * @template {'curve' | 'check' | 'front'} Route
 */
class Study {
  /** @type {Replies[Route] | null} */
  result = null;
  busy = false;
  request = {};

  #key = '';
  #id;
  #asking;
  /** @type {Promise<unknown> | undefined} */
  #stopped;

  /** @param {Route} route @param {Session} session */
  constructor(route, session) {
    this.session = session;
    this.#id = `${session.id}/${route}`;
    this.#asking = inTurn(async () => {
      await this.#stopped;
      const key = this.#key;
      const result = await call(route, { ...this.request, id: this.#id });
      if (key === this.#key) Object.assign(this, { result, busy: false });
      redraw();
    });
    addEventListener('pagehide', () => post('stop', { id: this.#id }));
  }

  /** @param {object} request */
  ask(request) {
    const key = JSON.stringify([this.session.model?.gist, request]);
    if (key !== this.#key) {
      if (this.busy) this.#stopped = call('stop', { id: this.#id });
      Object.assign(this, { request, busy: true });
      this.#key = key;
      this.#asking.ask();
    }
    redraw();
    return this.#asking.running;
  }

  /** It then answers with what it has. */
  stop() {
    if (this.busy) this.#stopped = call('stop', { id: this.#id });
  }

  forget() {
    this.stop();
    Object.assign(this, { result: null, busy: false });
    this.#key = '';
  }
}

/** Each line is a name and its value, as they are typed or pasted from a spreadsheet. @param {string} text */
const linesOf = text => text.split('\n').map(line => line.trim()).filter(Boolean).map(line => {
  const [name, ...value] = line.split(/\s*[=\t]\s*/);
  return [name, value.join(' ')];
});

/** The trade-off along a parameter, the check of a design, and the front between two aims. Each follows the case while it is on show. */
export class Studies {
  /** @type {'answer' | 'check' | 'front'} */
  view = 'answer';
  /** The parameter of the curve, if there is one. */
  along = '';
  /** What the forms hold. @type {{ design: string, way: string, aim: string, points: string }} */
  typed = { design: '', way: 'minimize', aim: '', points: '12', ...kept.get('studies') };

  /** What they held when they were last sent. @type {{ check?: object, front?: { against: string, points: number } }} */
  #sent = {};

  /** @param {Session} session */
  constructor(session) {
    this.session = session;
    this.curve = new Study('curve', session);
    this.check = new Study('check', session);
    this.front = new Study('front', session);
  }

  /** @param {Studies['view']} view */
  show(view) {
    this.view = view;
    this.refresh();
    redraw();
  }

  /** @param {Partial<Studies['typed']>} fields */
  type(fields) {
    keep('studies', Object.assign(this.typed, fields));
    redraw();
  }

  /** What the forms would ask. */
  get #questions() {
    const { design, way, aim, points } = this.typed;
    return { check: { design: Object.fromEntries(linesOf(design)) }, front: { against: `${way} ${aim.trim()}`, points: Number(points) } };
  }

  /** Whether the form on show has been changed since it was sent. */
  get isEdited() {
    return this.view !== 'answer' && JSON.stringify(this.#questions[this.view]) !== JSON.stringify(this.#sent[this.view]);
  }

  /** A name that the design to check gives more than once, if there is one. */
  get repeated() {
    const seen = new Set();
    return linesOf(this.typed.design).map(([name]) => name).find(name => seen.size === seen.add(name).size);
  }

  /** The answer's design, as the form takes it. Eight digits keep a constraint that binds within its tolerance. */
  get designOfTheAnswer() {
    const { variables = {}, units = {}, page } = this.session.answer ?? {};
    const named = (page?.picks ?? []).filter(({ kind }) => kind === 'ROW' || kind === 'ALTERNATIVE');
    const optional = new Set(page?.picks?.filter(({ kind }) => kind === 'OPTIONAL').map(({ name }) => `${name}.built`));
    const unbuilt = Object.keys(variables).filter(name => name.endsWith('.built') && variables[name] === 0).map(name => name.slice(0, -'built'.length));
    const free = Object.entries(variables).filter(([name]) => optional.has(name) || !(name.endsWith('.built') || unbuilt.some(part => name.startsWith(part))));
    return [...named.map(({ name, option }) => `${name} = "${option}"`), ...free.map(([name, value]) => `${name} = ${rounded(value, 8)} ${units[name] ?? ''}`.trim())].join('\n');
  }

  /** Asks what the form on show holds. Asked for outright, it is done again even if it was stopped before. */
  submit(anew = false) {
    const { view } = this;
    if (view === 'answer') return;
    Object.assign(this.#sent, { [view]: this.#questions[view] });
    if (anew) this[view].forget();
    return this.refresh();
  }

  /** @param {string} name */
  toggleCurve(name) {
    this.along = this.along === name && this.view === 'answer' ? '' : name;
    this.curve.forget();
    this.show('answer');
    reveal('curve');
  }

  refresh() {
    const { session, view } = this;
    if (view !== 'answer') return this.#sent[view] && this[view].ask({ ...this.#sent[view], set: session.set });
    const parameter = session.parameters.find(({ name }) => name === this.along);
    const now = parameter && (session.valueOf(parameter) ?? parameter.value);
    if (!parameter || now === undefined) return void (this.along = '');
    const set = session.asked.with(parameter.name, '').set(session.parameters);
    return this.curve.ask({ set, ...session.asked.limit, vary: `${parameter.name}=${session.scaleOf(parameter).range(now)}`, now });
  }

  /** The limit that gives a point of the front. Its first point may need none. @param {number} point */
  limitOf(point) {
    const { limits = [], unit = '' } = this.front.result?.page ?? {};
    return this.#sent.front && limits[point]?.length > 0 ? { against: this.#sent.front.against, limit: limits[point][0], unit } : null;
  }

  /** Makes a point of the front the case. @param {number} point */
  take(point) {
    if (this.front.busy) return;
    this.session.ask(new Case(this.session.asked.settings, this.limitOf(point)));
    this.view = 'answer';
  }
}
