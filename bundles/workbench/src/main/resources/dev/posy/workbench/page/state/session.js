import { redraw } from '../screen.js';
import { call, inTurn, pause, post } from '../server.js';
import { addressed, record } from './address.js';
import { numberIn } from './case.js';
import { scaleOf } from './scale.js';
import { keep, kept } from './store.js';
import { tabId } from './tab.js';

/** @import { Case } from './case.js' */

const WATCH_MILLISECONDS = 400;
const TICK_MILLISECONDS = 150;

/** A solve that took less is made again without asking. */
const QUICK_SECONDS = 1;

/** The runners-up are found without asking if they should take less. */
const RUNNERS_UP_SECONDS = 4;

/** @param {Result} result */
const hasDesign = result => result.variables !== undefined && ['optimal', 'local', 'stopped'].includes(result.status ?? '');

/** @param {Answer | null} one @param {Answer | null} other */
export const ofOneCase = (one, other) => one !== null && one.asked === other?.asked && one.page?.gist === other.page?.gist;

/** @param {string} key @returns {Answer | null} */
const restored = key => kept.has(key) ? { ...kept.get(key), restored: true } : null;

/** The model, the case that is asked of it, and its answers. */
export class Session {
  id = tabId;
  /** @type {ModelReply | null} */
  model = null;
  /** The last that could be read, the most influential first. @type {Parameter[]} */
  parameters = [];
  asked = addressed();
  /** The last result of any kind. @type {Answer | null} */
  latest = null;
  /** The last that has a design, and the one that it is compared with. */
  answer = restored('answer');
  baseline = restored('baseline');
  /** Present while a solve takes long. @type {Progress | null} */
  progress = null;
  findingRunnersUp = false;
  trouble = '';
  /** What is told when the files have changed, and when the answer has caught up. */
  listeners = { read: () => {}, settled: () => {} };

  #solving = inTurn(() => this.#solveOnce());
  #wantsRunnersUp = false;
  #stopping = false;
  #ranked = false;
  /** @type {Record<string, number> | undefined} */
  #sensitivities = this.answer?.sensitivities;
  /** @type {number | undefined} */
  #idle;

  /** Follows the model's files and what is installed, for as long as the page is open. */
  async watch() {
    record(this.asked);
    addEventListener('pagehide', () => post('leave', { id: this.id }));
    for (; ; await pause(WATCH_MILLISECONDS)) await this.look();
  }

  async look() {
    const reply = await call('model', { revision: this.model?.revision, id: this.id });
    const { model: before, latest, trouble } = this;
    this.trouble = reply.revision ? '' : reply.message ?? '';
    if (this.trouble !== trouble) redraw();
    if (!reply.revision) return;
    const model = this.model = { ...before, ...reply };
    const changed = model.revision !== before?.revision || String(model.solvers) !== String(before?.solvers);
    if (changed) this.#read(reply);
    // A comment, or another solver, is no reason to do long work again.
    const cheap = !this.#solving.running && latest?.status !== 'stopped' && (latest?.seconds ?? 0) < QUICK_SECONDS;
    const behind = !this.#solving.running && latest !== null && (latest.page ? latest.page.gist !== model.gist : trouble !== '');
    if (model.gist !== before?.gist || behind || (changed && cheap)) this.solve();
  }

  /** @param {ModelReply} reply */
  #read({ file, parameters }) {
    if (file) document.title = `${file} · Posy`;
    if (parameters) {
      this.parameters = parameters;
      this.#rank();
      this.#ranked = false;
    }
    this.listeners.read();
    redraw();
  }

  /** Those of tables and parts come last, or they would crowd out the prices. It is not done after every solve, or a slider would move from under the hand. */
  #rank() {
    const nested = (/** @type {Parameter} */ { name }) => Number(/[.[]/.test(name));
    const influence = (/** @type {Parameter} */ parameter) => Math.abs(Math.fround(this.sensitivityTo(parameter) ?? 0));
    this.parameters = this.parameters.toSorted((one, other) => nested(one) - nested(other) || influence(other) - influence(one));
    this.#ranked = true;
  }

  /** @param {Parameter} parameter */
  sensitivityTo({ name }) {
    return Object.hasOwn(this.#sensitivities ?? {}, name) ? this.#sensitivities?.[name] : undefined;
  }

  /** A count is the only kind of parameter that has no sensitivity. @param {Parameter} parameter */
  scaleOf(parameter) {
    return scaleOf(parameter, Number.isInteger(parameter.value) && !parameter.unit && !!this.#sensitivities && this.sensitivityTo(parameter) === undefined);
  }

  /** A parameter's value in this case and in its own unit, as far as that is known yet. @param {Parameter} parameter */
  valueOf({ name, value, unit }) {
    const setting = this.asked.settings.get(name);
    const worked = this.isCurrent ? this.latest?.overrides?.find(own => own.name === name && own.unit === unit)?.value : undefined;
    return setting === undefined ? value : numberIn(setting, unit) ?? (typeof worked === 'number' ? worked : undefined);
  }

  /** The fields of a request for this case. */
  get set() {
    return this.asked.set(this.parameters);
  }

  /** Whether the latest result is of the case and the files as they are. */
  get isCurrent() {
    return this.latest?.asked === this.asked.key && this.latest.page?.gist === this.model?.gist;
  }

  /** Why each setting that is at fault was not taken. */
  get refused() {
    return new Map(Object.entries(this.isCurrent ? this.latest?.page?.refused ?? {} : {}));
  }

  /** A slider's case gets its address only when the hand lets go. @param {Case} asked */
  ask(asked, sliding = false) {
    const changed = asked.key !== this.asked.key;
    this.asked = asked;
    if (!sliding) record(asked);
    if (changed) this.solve();
    redraw();
  }

  pin() {
    this.baseline = this.answer;
    keep('baseline', this.baseline);
    this.#rank();
    redraw();
  }

  stop() {
    this.#stopping = true;
  }

  /** One solve runs at a time. Changes that come meanwhile make one more, and stop it if it takes long. */
  solve(runnersUp = false) {
    clearTimeout(this.#idle);
    this.#wantsRunnersUp = runnersUp;
    this.#solving.ask();
  }

  /** Waits until the latest result is of all that has been asked. */
  async settled() {
    await this.#solving.running;
  }

  async #solveOnce() {
    const asked = this.asked;
    const runnersUp = this.findingRunnersUp = this.#wantsRunnersUp;
    this.#stopping = false;
    redraw();
    const request = { id: this.id, set: this.set, ...asked.limit, runnersUp, shown: this.answer?.page?.ticket, resuming: this.latest === null };
    const result = { ...await this.#follow(call('answer', request)), asked: asked.key, time: Date.now() };
    const overtaken = this.#solving.outdated && result.status === 'stopped';
    // A fault in the file must not lose the best design so far.
    if (runnersUp ? !this.#solving.outdated && result.runnersUp : !overtaken || (asked === this.asked && hasDesign(result))) this.#take(result);
    this.findingRunnersUp = false;
    if (!this.#solving.outdated) this.#settle(runnersUp);
    redraw();
  }

  /** @param {Promise<Result>} solving */
  async #follow(solving) {
    for (; ;) {
      const result = await Promise.race([solving, pause(TICK_MILLISECONDS)]);
      if (result) return result;
      // A stop is awaited, so that it cannot hit the next solve.
      if (this.#solving.outdated || this.#stopping) await call('stop', { id: this.id });
      else if (!this.findingRunnersUp) this.progress = await call('progress', { id: this.id });
      redraw();
    }
  }

  /** @param {Answer} result */
  #take(result) {
    const { answer } = this;
    const gain = ((answer?.cost ?? NaN) - (result.cost ?? NaN)) * (result.objective?.maximize ? -1 : 1);
    // A second try that is stopped early may have less to show than the first.
    this.latest = result.status === 'stopped' && ofOneCase(answer, result) && !(gain >= 0) ? answer : result;
    if (this.latest === result && hasDesign(result)) this.answer = result;
    if (this.answer && !this.baseline) keep('baseline', this.baseline = this.answer);
    if (!this.#solving.outdated || result.status === 'stopped') keep('answer', this.answer);
    this.#sensitivities = result.sensitivities ?? this.#sensitivities;
    if (result.sensitivities && !this.#ranked) this.#rank();
  }

  /** @param {boolean} hadRunnersUp */
  #settle(hadRunnersUp) {
    this.progress = null;
    const { latest } = this;
    const open = latest?.sensitivities && !latest.runnersUp ? latest.page?.picks?.filter(pick => pick.open).length ?? 0 : 0;
    if (!hadRunnersUp && open > 0 && (open + 1) * (latest?.seconds ?? 0) < RUNNERS_UP_SECONDS) {
      this.#idle = setTimeout(() => this.solve(true), 2 * TICK_MILLISECONDS);
    }
    this.listeners.settled();
  }
}
