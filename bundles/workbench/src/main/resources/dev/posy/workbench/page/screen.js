/** @type {() => void} */
let draw = () => {};
let due = false;

/** @type {(() => void)[]} */
let afterwards = [];

/** @param {() => void} page */
export function drawWith(page) {
  draw = page;
}

/** Draws the page once, when the present event is over. @param {() => void} [then] */
export function redraw(then) {
  if (then) afterwards.push(then);
  if (due) return;
  due = true;
  queueMicrotask(() => {
    const steps = afterwards;
    afterwards = [];
    due = false;
    keepingFocus(draw);
    steps.forEach(step => step());
  });
}

/** If what has the focus goes, the nearest part around it takes over. @param {() => void} change */
function keepingFocus(change) {
  const line = [];
  for (let part = document.activeElement; part instanceof HTMLElement && part !== document.body; part = part.parentElement) line.push(part);
  change();
  if (document.activeElement === document.body) {
    line.find((part, depth) => part.isConnected && (depth === 0 || part.hasAttribute('tabindex')))?.focus({ preventScroll: true });
  }
}

/** Draws the page, and brings a part of it into view. @param {string} id */
export const reveal = id => redraw(() => document.getElementById(id)?.scrollIntoView({ block: 'nearest' }));

/** @param {string} id */
export const focusOn = id => redraw(() => document.getElementById(id)?.focus());
