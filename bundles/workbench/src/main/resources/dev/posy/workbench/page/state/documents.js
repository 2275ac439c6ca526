import { redraw } from '../screen.js';
import { call, inTurn } from '../server.js';
import { keep, kept } from './store.js';

const DRAFT = 'draft ';

/** A file of the model: its text on the disk, and any draft of it that has not been saved. */
export class File {
  /** As places give it. */
  path = '';
  /** Empty while there is no such file, and undefined until the server has told. @type {string | undefined} */
  version;
  text = '';
  /** Whether the server knows its language. */
  isModel = false;
  /** Why it cannot be changed, if it cannot. */
  lock = '';
  /** With the version from which it was begun. @type {{ text: string, base: string } | null} */
  draft = null;

  /** @param {string} name */
  constructor(name) {
    this.name = name;
  }

  get shown() {
    return this.draft?.text ?? this.text;
  }

  /** Whether it has been changed both here and outside. */
  get clashes() {
    return this.draft !== null && this.version !== undefined && this.draft.base !== this.version;
  }

  /** @param {string} text */
  write(text, base = this.draft?.base ?? this.version ?? '') {
    const draft = text === this.text && this.version !== undefined ? null : { text, base };
    if (draft || this.draft) keep(DRAFT + this.name, draft);
    this.draft = draft;
  }
}

/** The files of the model, and what is at fault in them as they are being written. */
export class Documents {
  /** The model's own comes first. @type {Map<string, File>} */
  files = new Map();
  /** With the texts that they were found in. @type {{ problems: Problem[], texts: Map<string, string> }} */
  inspection = { problems: [], texts: new Map() };
  /** Why the last save fell short, if it did. */
  refusal = '';

  #active = '';
  #inspecting = inTurn(() => this.#inspectOnce());

  /** Takes up the drafts that an earlier page left. */
  restore() {
    for (const [key, draft] of kept) {
      if (key.startsWith(DRAFT)) this.#named(key.slice(DRAFT.length)).draft = draft;
    }
  }

  /** @param {string} name */
  #named(name) {
    const file = this.files.get(name) ?? new File(name);
    this.files.set(name, file);
    return file;
  }

  /** @returns {File | undefined} */
  get active() {
    return this.files.get(this.#active) ?? this.files.values().next().value;
  }

  /** @param {string} name */
  open(name) {
    this.#active = name;
    redraw();
  }

  get unsaved() {
    return [...this.files.values()].filter(file => file.draft);
  }

  get drafts() {
    return Object.fromEntries(this.unsaved.map(file => [file.name, file.shown]));
  }

  /** @param {string} name @param {string} text */
  edit(name, text) {
    this.#named(name).write(text);
    this.refusal = '';
    this.inspect();
    redraw();
  }

  /** The draft will then replace what was saved outside. @param {File} file */
  overrule(file) {
    file.write(file.shown, file.version);
  }

  inspect() {
    return this.#inspecting.ask();
  }

  async #inspectOnce() {
    const { drafts } = this;
    const versions = Object.fromEntries([...this.files.values()].flatMap(({ name, version }) => version === undefined ? [] : [[name, version]]));
    const reply = await call('inspect', { drafts, versions });
    for (const { name, path, version, text, lock, isModel } of reply.files ?? []) {
      const file = Object.assign(this.#named(name), { path }, text !== undefined && { version, text, lock, isModel });
      if (file.draft?.text === file.text) file.write(file.text);
    }
    // A fault can end the reading before it has come to every file.
    const sound = reply.files && reply.problems.every(({ severity }) => severity !== 'error');
    const others = [...this.files.values()].filter(file => file.draft || !reply.files || (!sound && file.version));
    this.files = new Map([...(reply.files ?? []).map(({ name }) => this.#named(name)), ...others].map(file => [file.name, file]));
    this.inspection = {
      problems: reply.problems ?? [{ severity: 'error', message: reply.message ?? '' }],
      texts: new Map([...this.files.values()].map(({ name, text }) => [name, Object.hasOwn(drafts, name) ? drafts[name] : text])),
    };
    redraw();
  }

  /** Whether every draft has been written. */
  async save() {
    const { drafts } = this;
    const bases = Object.fromEntries(this.unsaved.map(({ name, draft }) => [name, draft?.base]));
    const { versions, refusals, message } = await call('save', { drafts, versions: bases });
    for (const [name, version] of Object.entries(versions ?? {})) {
      // The typing may have gone on meanwhile.
      const file = this.#named(name), { shown } = file;
      Object.assign(file, { version, text: drafts[name] }).write(shown, version);
    }
    const reasons = versions ? Object.entries(refusals).map(([name, reason]) => `${name} was not saved: ${reason}.`) : [`Nothing was saved: ${message}`];
    this.refusal = reasons.join(' ');
    if (this.refusal) await this.inspect();
    this.open(this.unsaved.find(file => file.clashes)?.name ?? this.#active);
    return !this.refusal;
  }
}
