import { measure } from '../figures.js';
import { focusOn, redraw, reveal } from '../screen.js';
import { link, tags } from '../tags.js';
import { soFar } from './verdict.js';

/**
 * @import { Desk } from '../main.js'
 * @typedef {{ key: string, label: string, act: () => void, inBar?: boolean, off?: boolean }} Command
 */

const { b, button, dialog, div, h1, h2, header, kbd, li, p, pre, ul } = tags;

const CONTROL = /Mac|iP/.test(navigator.platform) ? '⌘' : 'Ctrl+';

const menu = () => /** @type {HTMLDialogElement} */ (document.getElementById('menu'));

/** @param {Desk} desk @returns {Command[]} */
function commandsOf({ session, studies, actions, editor }) {
  const unreported = studies.view === 'answer' && !actions.ticket && !session.progress;
  const go = (/** @type {typeof studies.view} */ view, /** @type {string} */ id) => () => {
    studies.show(view);
    focusOn(id);
  };
  return [
    { key: 'p', label: 'Pin as baseline', act: () => actions.pin(), inBar: true },
    { key: 'r', label: 'Report', act: () => actions.download('html'), inBar: true, off: unreported },
    { key: 'w', label: 'Workbook', act: () => actions.download('xlsx'), inBar: true, off: unreported },
    ...session.model?.command.length ? [{ key: 'c', label: 'Copy command', act: () => actions.copyCommand(), inBar: true }] : [],
    { key: 'h', label: editor.hidden ? 'Show the model' : 'Hide the model', act: () => editor.hide(!editor.hidden), inBar: true },
    { key: 'x', label: 'Stop the solve', act: () => session.stop() },
    { key: 'm', label: 'Go to the model', act: () => editor.focus() },
    { key: 'f', label: 'Find a parameter', act: () => focusOn('find') },
    { key: 'a', label: 'Go to the answer', act: go('answer', 'results') },
    { key: 'd', label: 'Check a design', act: go('check', 'design') },
    { key: 't', label: 'Trace the front of two aims', act: go('front', 'aim') }];
}

/** @param {Command[]} commands */
function keyMenu(commands) {
  const run = (/** @type {Command} */ command) => {
    menu().close();
    command.act();
  };
  const onKeyDown = (/** @type {KeyboardEvent} */ event) => {
    const command = commands.find(({ key }) => key === event.key.toLowerCase());
    if (command && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      run(command);
    }
  };
  return dialog({ id: 'menu', 'aria-labelledby': 'menu-title', onKeyDown, onClick: event => event.target === menu() && menu().close() }, div({},
    h2({ id: 'menu-title' }, 'Press a letter'),
    ul({}, commands.map(command => li({}, link([kbd({}, command.key.toUpperCase()), ' ', command.label], () => run(command))))),
    p({ class: 'note' }, `${CONTROL}S saves. In the model, Ctrl+Space offers names, Tab takes one, and F8 goes to the next fault. Escape closes this.`)));
}

/** The state in a few words, which stay in view however the page is scrolled. @param {Desk} desk */
function gist({ session: { model, progress, latest, answer } }) {
  if (!model?.exists) return '';
  if (progress) return soFar(progress);
  return latest === answer && latest ? `${latest.status}: ${measure(latest.cost, latest.objective?.unit)}` : latest?.status ?? '';
}

/** @param {Desk} desk */
export function toolbar(desk) {
  const { session } = desk, commands = commandsOf(desk);
  return header({ class: 'toolbar' },
    h1({ title: session.model?.file }, b({}, 'Posy'), session.model?.file.replace(/.*[/\\]/, '')),
    p({ class: `gist ${session.progress ? 'busy' : session.latest?.status}`, role: 'status', 'aria-live': session.progress ? 'off' : 'polite' },
      gist(desk) && link(gist(desk), () => {
        desk.studies.show('answer');
        reveal('results');
      })),
    div({ class: 'buttons' },
      commands.filter(({ inBar }) => inBar).map(({ key, label, act, off }) => button({ key, 'aria-disabled': off, title: `${CONTROL}K, then ${key.toUpperCase()}`, onClick: act }, label)),
      button({ title: `${CONTROL}K`, onClick: () => menu().showModal() }, 'Keys')),
    keyMenu(commands));
}

/** These lie over the page, so that nothing moves when they come. @param {Desk} desk */
export function notices({ session: { trouble, asked }, studies, actions }) {
  // A command goes when its case does.
  const notice = actions.notice?.of && actions.notice.of !== `${studies.view} ${asked.key}` ? null : actions.notice;
  return div({ class: 'notices', role: 'alert' },
    trouble && p({ class: 'notice fault' }, trouble),
    notice && div({ class: 'notice' }, p({}, notice.text), notice.code && pre({}, notice.code),
      p({ class: 'buttons' }, notice.offer && button({ id: 'offer', class: 'main', onClick: notice.offer.act }, notice.offer.label), button({ onClick: () => actions.tell(null) }, 'Close'))));
}

/** @param {Desk} desk */
export function listenToKeys({ actions, session }) {
  addEventListener('keydown', event => {
    const key = (event.ctrlKey || event.metaKey) && !event.altKey && !event.shiftKey ? event.key.toLowerCase() : '';
    if (event.key === 'Escape' && actions.notice) actions.tell(null);
    if (key !== 'k' && key !== 's') return;
    event.preventDefault();
    if (key === 'k') redraw(() => menu().showModal());
    else if (session.model?.editable) actions.save();
  });
}
