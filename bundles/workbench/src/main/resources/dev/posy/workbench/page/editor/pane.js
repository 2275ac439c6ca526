import { link, tags } from '../tags.js';

/**
 * @import { Desk } from '../main.js'
 * @import { File } from '../state/documents.js'
 */

const { button, div, li, mark, nav, p, pre, section, span, ul } = tags;

const MARGIN = 'The margin has the utilisation of each constraint, and the share of each cost.';

/** The text on the disk, below the draft. The lines that the draft lacks are marked. @param {Desk} desk @param {File} file */
function clash({ documents, actions }, file) {
  const mine = new Set(file.shown.split('\n'));
  const overrule = () => {
    documents.overrule(file);
    actions.save();
  };
  const toFirstMark = (/** @type {HTMLElement | null} */ text) => {
    if (text && text.dataset.version !== file.version) text.scrollTop = (text.querySelector('mark')?.offsetTop ?? 0) - text.clientHeight / 3;
    if (text) text.dataset.version = file.version;
  };
  return div({ class: 'clash' },
    p({ role: 'alert' }, file.version ? `${file.name} was changed outside this page. Yours is above, and the one on the disk is below.` : `${file.name} was deleted outside this page.`),
    p({ class: 'buttons' }, button({ onClick: overrule }, 'Save mine over it'), button({ onClick: () => documents.revert(file) }, 'Take the one on the disk')),
    pre({ tabindex: 0, role: 'group', 'aria-label': 'The text on the disk', ref: toFirstMark },
      file.text.split('\n').map(line => mine.has(line) ? `${line}\n` : mark({}, `${line}\n`))));
}

/** @param {Desk} desk */
function problems({ documents: { inspection, refusal, files, active }, editor }) {
  const entry = (/** @type {Problem} */ { severity, message, file, line, from = 0, to = 0 }) => li({ class: severity === 'error' ? 'fault' : 'warning' },
    file !== undefined && [link(files.size > 1 ? `${file}:${line}` : `Line ${line}`, () => editor.goTo(file, () => ({ from, to }))), ' '], message);
  return div({ class: 'problems scroll', tabindex: 0, role: 'group', 'aria-label': 'Faults and warnings' },
    refusal && p({ class: 'fault', role: 'alert' }, refusal),
    inspection.problems.length > 0 ? ul({}, inspection.problems.map(entry)) : p({ class: 'note' }, 'There are no faults. ', active?.isModel && MARGIN));
}

/** The editor, with its files above it and their faults below. @param {Desk} desk */
export function pane(desk) {
  const { session, documents, actions, editor } = desk, { active, unsaved, inspection } = documents;
  const faulty = new Set(inspection.problems.filter(({ severity }) => severity === 'error').map(({ file }) => file));
  const tab = (/** @type {File} */ file) => button({
    key: file.name, title: file.name, class: faulty.has(file.name) || file.clashes ? 'fault' : '', 'aria-current': file === active, onClick: () => documents.open(file.name),
  }, span({ class: 'name' }, file.name, file.version === '' && !file.draft ? ' (new)' : file.draft && !file.used && ' (unused)'), span({ class: 'dot', ...file.draft && { role: 'img', 'aria-label': 'not saved' } }, file.draft && '●'));
  const outdated = unsaved.length > 0 || session.progress || (session.latest !== session.answer && !session.latest?.page?.margins?.length);
  return section({ class: 'model', hidden: editor.hidden, 'aria-label': 'The model', tabindex: -1 },
    nav({ class: 'tabs', 'aria-label': 'Files' },
      div({ class: 'files' }, [...documents.files.values()].map(tab)),
      active?.draft && link(active.used ? 'Revert' : 'Discard', () => documents.revert(active), { title: 'Go back to the saved text. Undo brings yours back.' }),
      session.model?.editable && button({ class: unsaved.length > 0 ? 'save main' : 'save', 'aria-disabled': unsaved.length === 0, onClick: () => actions.save() }, 'Save')),
    active?.lock && p({ class: 'note lock' }, `This cannot be changed here: ${active.lock}.`),
    div({ key: 'text', class: outdated ? 'text outdated' : 'text', ref: (/** @type {Element | null} */ holder) => void (holder?.firstChild ?? holder?.append(editor.view.dom)) }),
    active?.clashes && clash(desk, active),
    problems(desk));
}
