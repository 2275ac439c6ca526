import { StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, ViewPlugin } from '@codemirror/view';
import { call, inTurn } from '../server.js';

/** @import { DecorationSet } from '@codemirror/view' */

/** @type {import('@codemirror/state').StateEffectType<DecorationSet>} */
const recolour = StateEffect.define();

/** Until the server has answered, the colours move with the text. */
const coloured = StateField.define({
  create: () => Decoration.none,
  update: (marks, { changes, effects }) => effects.find(effect => effect.is(recolour))?.value ?? marks.map(changes),
  provide: field => EditorView.decorations.from(field),
});

/** Colours a file as the server's parser reads it. @param {() => object} ask gives the fields that name the file and its text */
export const colours = ask => [coloured, ViewPlugin.define(view => {
  let open = true;
  const asking = inTurn(async () => {
    // The documents hear of a change after the view's plugins do.
    await Promise.resolve();
    const { doc } = view.state;
    const { spans = [] } = await call('colour', ask());
    const marks = spans.filter(([from, to]) => from < to && to <= doc.length)
      .map(([from, to, kind]) => Decoration.mark({ class: `word-${kind.toLowerCase()}` }).range(from, to));
    if (open && doc === view.state.doc) view.dispatch({ effects: recolour.of(Decoration.set(marks)) });
  });
  asking.ask();
  return { update: ({ docChanged }) => docChanged && asking.ask(), destroy: () => open = false };
})];
