import { quoted } from '../figures.js';
import { focusOn, redraw } from '../screen.js';
import { post } from '../server.js';

/**
 * @import { Documents } from './documents.js'
 * @import { Session } from './session.js'
 * @import { Studies } from './studies.js'
 */

/** What the toolbar does. Each action is of the case that has been typed, so it waits for that one's answer. */
export class Actions {
  /** @type {{ text: string, code?: string, of?: string, offer?: { label: string, act: () => void } } | null} */
  notice = null;

  /** @param {Session} session @param {Documents} documents @param {Studies} studies */
  constructor(session, documents, studies) {
    this.session = session;
    this.documents = documents;
    this.studies = studies;
  }

  /** @param {Actions['notice']} notice */
  tell(notice) {
    this.notice = notice;
    redraw();
  }

  async save() {
    this.tell(null);
    const saved = await this.documents.save();
    await this.session.look();
    return saved;
  }

  /** Whether the case is ready for an action. If it is not, the user has been told why. @param {string} name @param {() => void} again */
  async #ready(name, again) {
    const { session, documents } = this;
    if (documents.unsaved.length > 0) {
      const act = async () => await this.save() && again();
      this.tell({ text: `The answer is of the saved files, and ${documents.unsaved.map(file => file.name).join(' and ')} has changes.`, offer: { label: `Save, then ${name}`, act } });
      focusOn('offer');
      return false;
    }
    const waiting = setTimeout(() => this.tell({ text: `Posy will ${name} when this solve ends, or is stopped.` }), 500);
    await session.settled();
    clearTimeout(waiting);
    const [refused] = session.refused;
    this.tell(refused ? { text: `Posy cannot ${name}: ${refused[1]}.` } : null);
    if (refused) focusOn(`field ${refused[0]}`);
    return !refused;
  }

  async pin() {
    if (!await this.#ready('pin the baseline', () => this.pin())) return;
    if (this.session.latest === this.session.answer) this.session.pin();
    else this.tell({ text: 'This case has no design to pin.' });
  }

  /** The ticket of the result on show, if that has anything to report and the server still has it. */
  get ticket() {
    const { latest, answer } = this.session;
    return latest && !latest.restored && (latest === answer || latest.status !== 'stopped') ? latest.page?.ticket : undefined;
  }

  /** Of the answer, the check or the front, whichever is on show. @param {'html' | 'xlsx'} format */
  async download(format) {
    const { session, studies } = this;
    if (!await this.#ready(`write the ${format === 'html' ? 'report' : 'workbook'}`, () => this.download(format))) return;
    const { view } = studies;
    if (view === 'answer' && !this.ticket) return this.tell({ text: 'This case has no answer to report.' });
    if (view === 'check' && studies.repeated) return this.tell({ text: `The design gives ${studies.repeated} twice.` });
    await studies.submit();
    const response = await (view === 'answer' ? this.#ofTheAnswer(format) : post(view === 'check' ? view : 'tradeoff', { ...studies[view].request, format })).catch(() => null);
    if (!response?.ok) return this.tell({ text: `There is no file: ${(await response?.json())?.message ?? 'Posy does not answer'}.` });
    const href = URL.createObjectURL(await response.blob());
    const name = session.model?.file.replace(/^.*[/\\]|\.[^.]*$/g, '');
    Object.assign(document.createElement('a'), { href, download: `${name}-${view}.${format}` }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  /** The server keeps the answers of only so many tabs. A solve that came to its end can be made again. @param {string} format */
  async #ofTheAnswer(format) {
    const { session } = this;
    const ask = () => post('download', { id: session.id, ticket: this.ticket, format });
    const response = await ask();
    if (response.status !== 404 || session.latest?.status === 'stopped') return response;
    session.solve(session.latest?.runnersUp !== undefined);
    await session.settled();
    return ask();
  }

  /** The command that gives what is on show. It is shown too, since a browser may refuse the clipboard. */
  copyCommand() {
    const { model, set, asked: { limit } } = this.session, { view, typed } = this.studies;
    const front = (/** @type {string} */ aim) => ['tradeoff', '--against', aim, '--points', typed.points];
    const [text, command, ...own] = view === 'check' ? ['This command checks a design, once its names and values are in design.csv:', 'check', '--design', 'design.csv']
      : view === 'front' ? ['This command traces the front:', ...front(`${typed.way} ${typed.aim.trim()}`)]
        : limit ? ['This command traces the front that the design is on:', ...front(limit.against)] : ['This command gives the answer:', 'solve'];
    const [posy, , ...rest] = model?.command ?? [];
    const code = [posy, command, ...rest, ...Object.entries(set).flatMap(([name, value]) => ['--set', `${name}=${value}`]), ...own].map(quoted).join(' ');
    navigator.clipboard?.writeText(code).catch(() => {});
    this.tell({ text, code, of: `${view} ${this.session.asked.key}` });
  }
}
