import { figure } from '../figures.js';
import { focusOn, redraw } from '../screen.js';
import { link, tags } from '../tags.js';

const { input, p } = tags;

const SHORT = 12;
const MORE = 100;

/** @type {Map<string, { length: number, search: string }>} */
const lists = new Map();

/**
 * Keeps a long list short: by a search among its names, and by showing only its start.
 * @template {{ name: string }} Item
 * @param {string} title @param {Item[]} items @param {{ short?: number, always?: (item: Item) => boolean }} [how]
 */
export function cut(title, items, { short = SHORT, always = () => false } = {}) {
  const list = lists.get(title) ?? { length: short, search: '' };
  const change = (/** @type {Partial<typeof list>} */ fields) => {
    lists.set(title, { ...list, ...fields });
    redraw();
  };
  const wanted = list.search.trim().toLowerCase();
  const found = wanted ? items.filter(({ name }) => name.toLowerCase().includes(wanted)) : items;
  const shown = found.length <= list.length + 2 ? found : found.filter((item, index) => index < list.length || always(item));
  const left = found.length - shown.length;
  return {
    shown,
    isLong: items.length > short + 2 || wanted !== '',
    /** @param {string} [id] */
    finder: id => input({
      id, type: 'search', placeholder: 'Find a name', 'aria-label': `Find in ${title}`, value: list.search,
      onInput: event => change({ search: event.currentTarget.value }),
      onKeyDown: ({ key }) => {
        if (key === 'Escape') change({ search: '' });
        if (key === 'Enter') focusOn(`field ${shown[0]?.name}`);
      },
    }),
    rest: wanted && found.length === 0 ? p({ class: 'note', role: 'status' }, `No name here has “${list.search.trim()}” in it.`)
      : left > 0 && p({ class: 'note rest' }, `${figure(left, 9)} more`,
        left > MORE && link(`Show ${MORE}`, () => change({ length: list.length + MORE })),
        link('Show all', () => change({ length: Infinity }))),
  };
}
