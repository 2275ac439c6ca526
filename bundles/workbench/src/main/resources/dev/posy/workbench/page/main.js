import { render } from 'preact';
import { Editor } from './editor/editor.js';
import { pane } from './editor/pane.js';
import { drawWith, redraw, reveal } from './screen.js';
import { Actions } from './state/actions.js';
import { addressed } from './state/address.js';
import { Documents } from './state/documents.js';
import { Session } from './state/session.js';
import { lasts } from './state/store.js';
import { Studies } from './state/studies.js';
import { tags } from './tags.js';
import { parameters } from './view/parameters.js';
import { results } from './view/results.js';
import { settings } from './view/settings.js';
import { start } from './view/start.js';
import { listenToKeys, notices, toolbar } from './view/toolbar.js';

/** @typedef {{ session: Session, documents: Documents, studies: Studies, actions: Actions, editor: Editor }} Desk */

const { div, main } = tags;

const session = new Session();
const documents = new Documents();
const studies = new Studies(session);
const editor = new Editor(session, documents);
const desk = { session, documents, studies, editor, actions: new Actions(session, documents, studies) };

/** A first save is known to the documents before the server has read it as a model. */
const isBlank = () => !session.model?.exists && documents.unsaved.length === 0
  && ![...documents.files.values()].some(file => file.isModel && file.version);

const content = () => isBlank() && session.model?.editable ? start(desk)
  : div({ class: editor.hidden ? 'desk alone' : 'desk' }, pane(desk), div({ class: 'inputs' }, parameters(desk), settings(session)), results(desk));

drawWith(() => {
  render(div({ class: 'page', tabindex: -1 }, toolbar(desk), main({}, session.model && content(), notices(desk))), /** @type {Element} */ (document.getElementById('workbench')));
  editor.follow();
});

let status = '';
session.listeners = {
  read() {
    if (documents.files.size === 0 && session.model?.editable) documents.restore();
    documents.inspect();
  },
  settled() {
    studies.refresh();
    // A new kind of ending is said at the top, which may be out of view.
    const ending = session.latest === session.answer ? '' : session.latest?.status ?? '';
    if (ending && ending !== status && studies.view === 'answer') redraw(() => document.getElementById('results')?.scrollTo(0, 0));
    status = ending;
  },
};

addEventListener('popstate', () => {
  const before = session.asked.settings, asked = addressed();
  session.ask(asked);
  reveal(`parameter ${[...asked.settings.keys(), ...before.keys()].find(name => asked.settings.get(name) !== before.get(name))}`);
});
addEventListener('beforeunload', event => !lasts && documents.drafted.length > 0 && event.preventDefault());
listenToKeys(desk);
session.watch();
