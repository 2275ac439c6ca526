import { RangeSet, StateEffect, StateField } from '@codemirror/state';
import { GutterMarker, gutter } from '@codemirror/view';

/** @import { Line, StateEffectType, Text } from '@codemirror/state' */

class Note extends GutterMarker {
  /** @param {Margin} note */
  constructor(note) {
    super();
    this.note = note;
  }

  toDOM() {
    const { kind, label, about } = this.note;
    return Object.assign(document.createElement('span'), { className: `margin-${kind}`, textContent: label, title: about });
  }
}

/** @type {StateEffectType<RangeSet<GutterMarker>>} */
const renote = StateEffect.define();

/** @type {StateField<RangeSet<GutterMarker>>} */
const notes = StateField.define({
  create: () => RangeSet.empty,
  // A gutter shows only what stands at the start of a line.
  update: (old, { changes, effects, newDoc, docChanged }) => effects.find(effect => effect.is(renote))?.value
    ?? (docChanged ? atLineStarts(old, position => newDoc.lineAt(changes.mapPos(position, 1)).from) : old),
});

/** @param {RangeSet<GutterMarker>} old @param {(position: number) => number} moved */
function atLineStarts(old, moved) {
  const byLine = new Map();
  for (const cursor = old.iter(); cursor.value; cursor.next()) byLine.set(moved(cursor.from), cursor.value);
  return RangeSet.of([...byLine].map(([from, note]) => note.range(from)), true);
}

export const margin = [notes, gutter({ class: 'margin', side: 'after', markers: view => view.state.field(notes) })];

/** Finds the line of a note by its text, and by how many like it come before. @param {Text} doc @returns {(note: Margin) => Line | undefined} */
export function lineOf(doc) {
  /** @type {Map<string, Line[]>} */
  const byCode = new Map();
  for (let number = 1; number <= doc.lines; number++) {
    const line = doc.line(number), code = line.text.replace(/#.*/, '').trim();
    if (!byCode.get(code)?.push(line)) byCode.set(code, [line]);
  }
  return ({ code, turn }) => byCode.get(code)?.[turn - 1];
}

/** @param {import('@codemirror/view').EditorView} view @param {Margin[]} margins */
export function showMargins(view, margins) {
  const find = lineOf(view.state.doc);
  const placed = margins.flatMap(note => {
    const line = find(note);
    return line ? [new Note(note).range(line.from)] : [];
  });
  view.dispatch({ effects: renote.of(RangeSet.of(placed, true)) });
}
