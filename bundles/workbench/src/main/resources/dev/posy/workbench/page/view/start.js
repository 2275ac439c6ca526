import { redraw } from '../screen.js';
import { call } from '../server.js';
import { tags } from '../tags.js';

/** @import { Desk } from '../main.js' */

const { b, button, div, h2, p, section, span } = tags;

/** @type {Example[] | null} */
let examples = null;

/** The choice of a starting point, for a model that does not exist yet. @param {Desk} desk */
export function start({ session, documents, actions, editor }) {
  if (!examples) {
    examples = [];
    call('examples', {}).then(reply => {
      examples = reply.examples ?? [];
      redraw();
    });
  }
  const name = session.model?.file.replace(/.*[/\\]/, '') ?? '';
  const empty = { title: 'empty', about: 'Only a reminder of the statements', files: { [name]: '# Declare each parameter and variable, and then write each cost and what you require.\n' } };
  const begin = async (/** @type {Example} */ { files }) => {
    Object.entries(files).forEach(([file, text]) => documents.edit(file, text));
    await actions.save();
    editor.focus();
  };
  return section({ class: 'start', 'aria-labelledby': 'start-title' },
    h2({ id: 'start-title' }, `There is no ${name} yet`),
    p({}, 'Choose a starting point. Posy saves it under that name, with any table beside it.'),
    div({}, [...examples, empty].map(example => button({ key: example.title, onClick: () => begin(example) }, b({}, example.title), span({}, example.about)))));
}
