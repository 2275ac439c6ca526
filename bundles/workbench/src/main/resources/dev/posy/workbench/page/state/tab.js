import { withStorage } from '../server.js';

const KEY = 'posy.tab';

/** This tab's, and the same after a reload. It is in the tab's storage only between two pages, or a copy of the tab would share it. */
export let tabId = crypto.getRandomValues(new Uint32Array(4)).join('-');

const take = () => withStorage(() => sessionStorage.removeItem(KEY));

withStorage(() => tabId = sessionStorage.getItem(KEY) ?? tabId);
take();
addEventListener('pageshow', take);
addEventListener('pagehide', () => withStorage(() => sessionStorage.setItem(KEY, tabId)));

// A tab holds a lock for as long as it is open.
navigator.locks?.request(tabId, () => new Promise(() => {})).catch(() => {});

const locks = await navigator.locks?.query().catch(() => undefined);

/** The other tabs that were open when this page was loaded. */
export const otherTabs = new Set(locks?.held?.map(({ name }) => name).filter(name => name !== tabId));
