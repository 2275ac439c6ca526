import { closeBrackets, closeBracketsKeymap, closeCompletion } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { lintKeymap, setDiagnostics } from '@codemirror/lint';
import { highlightSelectionMatches, searchKeymap } from '@codemirror/search';
import { Compartment, EditorState } from '@codemirror/state';
import { EditorView, highlightActiveLineGutter, highlightSpecialChars, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { redraw } from '../screen.js';
import { keep, kept } from '../state/store.js';
import { assistance } from './assistance.js';
import { colours } from './colours.js';
import { lineOf, margin, showMargins } from './margin.js';

/**
 * @import { Documents, File } from '../state/documents.js'
 * @import { Session } from '../state/session.js'
 */

const NO_MARGINS = /** @type {Margin[]} */ ([]);

/** What depends on the server's word of a file, which may come after a draft of it is on show. */
const ofTheFile = new Compartment();

const COMMON = [
  EditorView.cspNonce.of(document.querySelector('script')?.nonce ?? ''),
  lineNumbers(), highlightActiveLineGutter(), highlightSpecialChars(), highlightSelectionMatches(), history(),
  keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap])];

const OF_A_MODEL = [
  EditorView.lineWrapping, bracketMatching(), closeBrackets(), margin,
  EditorState.languageData.of(() => [{ commentTokens: { line: '#' }, closeBrackets: { brackets: ['(', '[', '{', '"'] } }])];

const TABLE_HINT = 'Type the table, or paste it from a spreadsheet.\nname, bore [mm], price [USD/m]\nDN80, 82.5, 31';

const WIDEST_COLUMN = 32;

/** A table that is pasted has tabs, and its columns line up if a tab is wider than any cell. */
const ALIGNED = EditorState.tabSize.compute(['doc'], ({ doc }) =>
  Math.min(WIDEST_COLUMN, 2 + Math.max(2, ...doc.sliceString(0, 4000).match(/[^\t\n]*(?=\t)/g)?.map(cell => cell.length) ?? [])));

/** The least that turns one text into another, so that the cursor stays where it is. @param {string} old @param {string} text */
function changeOf(old, text) {
  const most = Math.min(old.length, text.length);
  let from = 0, tail = 0;
  while (from < most && old[from] === text[from]) from++;
  while (tail < most - from && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  return { from, to: old.length - tail, insert: text.slice(from, text.length - tail) };
}

/** One CodeMirror for all the files. It follows the documents and the answer, and tells the documents what is typed. */
export class Editor {
  view = new EditorView({ extensions: COMMON });
  /** @type {boolean} */
  hidden = kept.get('hidden') ?? false;

  /** Each file keeps its own history and cursor. @type {Map<string, { state: EditorState, text: string }>} */
  #parked = new Map();
  /** What the view has been given. @type {{ name: string, text: string, kind?: string, inspection?: object, margins?: Margin[] }} */
  #shown = { name: '', text: '' };

  /** @param {Session} session @param {Documents} documents */
  constructor(session, documents) {
    this.session = session;
    this.documents = documents;
  }

  /** @param {File} file */
  #stateOf({ name, shown }) {
    const typed = EditorView.updateListener.of(({ docChanged, state }) => {
      const text = docChanged ? state.doc.toString() : this.#shown.text;
      if (text !== this.#shown.text) this.documents.edit(name, this.#shown.text = text);
    });
    return EditorState.create({ doc: shown, extensions: [typed, ofTheFile.of([]), COMMON, EditorView.contentAttributes.of({ 'aria-label': name, tabindex: '0' })] });
  }

  /** @param {File} file */
  #extensionsOf({ name, lock, isModel }) {
    const ask = () => ({ file: name, drafts: this.documents.drafts });
    return [
      EditorState.readOnly.of(lock !== ''),
      isModel ? [assistance(ask, this.session, this.documents), colours(ask), OF_A_MODEL] : [ALIGNED, lock ? [] : placeholder(TABLE_HINT)]];
  }

  /** A conflict is marked in place of the figures of the last good answer. */
  get #margins() {
    const { latest, answer } = this.session;
    return latest?.page?.margins?.length ? latest.page.margins : answer?.page?.margins ?? NO_MARGINS;
  }

  follow() {
    const { view, documents: { active: file, inspection } } = this;
    if (!file) return;
    if (file.name !== this.#shown.name) {
      closeCompletion(view);
      this.#parked.set(this.#shown.name, { state: view.state, text: this.#shown.text });
      const { state, text } = this.#parked.get(file.name) ?? { state: this.#stateOf(file), text: file.shown };
      this.#shown = { name: file.name, text };
      view.setState(state);
    }
    const was = this.#shown, margins = this.#margins, text = file.shown, kind = `${file.isModel} ${file.lock}`;
    const inspected = inspection.texts.get(file.name) === text;
    this.#shown = { name: file.name, text, kind, margins: file.path ? margins : undefined, inspection: inspected ? inspection : undefined };
    if (text !== was.text) view.dispatch({ changes: changeOf(was.text, text), userEvent: 'outside' });
    if (kind !== was.kind) view.dispatch({ effects: ofTheFile.reconfigure(this.#extensionsOf(file)) });
    if (text !== was.text || margins !== was.margins) showMargins(view, margins.filter(({ path }) => path === file.path));
    if (inspected && inspection !== was.inspection) {
      const own = inspection.problems.filter(problem => problem.file === file.name);
      view.dispatch(setDiagnostics(view.state, own.map(({ from = 0, to = 0, severity, message }) => ({ from, to, severity, message }))));
    }
  }

  /** @param {boolean} hidden */
  hide(hidden) {
    keep('hidden', this.hidden = hidden);
    redraw();
  }

  focus() {
    this.hide(false);
    redraw(() => {
      this.view.focus();
      this.view.dom.scrollIntoView({ block: 'nearest' });
    });
  }

  /** @param {string} name @param {() => { from: number, to: number }} span is asked for once the file is in the view */
  goTo(name, span) {
    this.documents.open(name);
    this.focus();
    redraw(() => {
      const { from, to } = span(), end = this.view.state.doc.length;
      const selection = { anchor: Math.min(from, end), head: Math.min(to, end) };
      this.view.dispatch({ selection, effects: EditorView.scrollIntoView(selection.anchor, { y: 'center' }) });
    });
  }

  /** @param {string} place such as "beam.posy:4" */
  #fileOf(place) {
    return [...this.documents.files.values()].find(({ path }) => path === place.replace(/:\d+$/, ''));
  }

  /** @param {string} place */
  has(place) {
    return /:\d+$/.test(place) && this.#fileOf(place) !== undefined;
  }

  /** The line may have moved since the answer was made. @param {string} place */
  goToPlace(place) {
    this.goTo(this.#fileOf(place)?.name ?? '', () => {
      const { doc } = this.view.state;
      const noted = this.#margins.find(own => own.place === place);
      return (noted && lineOf(doc)(noted)) ?? doc.line(Math.min(doc.lines, Number(place.replace(/.*:/, ''))));
    });
  }
}
