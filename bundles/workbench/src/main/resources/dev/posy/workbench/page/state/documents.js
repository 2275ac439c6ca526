import { redraw } from '../screen.js';
import { call, inTurn } from '../server.js';
import { keep, kept } from './store.js';
import { otherTabs, tabId } from './tab.js';

/** Each tab keeps its own drafts. */
const DRAFT = /^draft (\S+) (.*)$/s;

/** A file of the model: its text on the disk, and any draft of it that has not been saved. */
export class File {
  /** As places give it. */
  path = '';
  /** Empty while there is no such file, and undefined until the server has told. @type {string | undefined} */
  version;
  text = '';
  /** False once the model is known to do without it. */
  used = true;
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
    this.setDraft(text === this.text && this.version !== undefined ? null : { text, base });
  }

  /** @param {File['draft']} draft */
  setDraft(draft) {
    this.draft = draft;
    keep(`draft ${tabId} ${this.name}`, draft);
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

  /** Takes up this tab's drafts, and then one for each other file from the tabs that are closed. */
  restore() {
    const left = [...kept.keys()].map(key => DRAFT.exec(key) ?? []).filter(([, tab]) => tab && !otherTabs.has(tab));
    for (const [key = '', tab, name] of left.toSorted(([, one], [, other]) => Number(other === tabId) - Number(one === tabId))) {
      if (!this.#named(name).draft) {
        this.#named(name).setDraft(kept.get(key));
        if (tab !== tabId) keep(key, null);
      }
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

  get drafted() {
    return [...this.files.values()].filter(file => file.draft);
  }

  /** Those whose drafts would change the model. */
  get unsaved() {
    return this.drafted.filter(file => file.used);
  }

  get drafts() {
    return Object.fromEntries(this.drafted.map(file => [file.name, file.shown]));
  }

  /** @param {string} name @param {string} text */
  edit(name, text) {
    this.#named(name).write(text);
    this.#changed();
  }

  /** @param {File} file */
  revert(file) {
    file.setDraft(null);
    this.#changed();
  }

  #changed() {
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
    // The toolbar tells of a server that does not answer.
    if (reply.status === 'failed') return;
    this.files.forEach(file => file.used = reply.files?.some(({ name }) => name === file.name) ?? file.used);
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

  /** Whether every draft that the model uses has been written. */
  async save() {
    const { drafts } = this;
    const bases = Object.fromEntries(this.drafted.map(({ name, draft }) => [name, draft?.base]));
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
    return !this.refusal || this.unsaved.length === 0;
  }
}
