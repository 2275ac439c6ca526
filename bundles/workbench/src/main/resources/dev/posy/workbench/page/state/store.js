import { modelKey } from '../server.js';

const SHELF = 'work';

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
const done = request => new Promise((resolve, reject) => {
  request.onsuccess = () => resolve(request.result);
  request.onerror = () => reject(request.error);
});

async function open() {
  const request = indexedDB.open(modelKey);
  request.onupgradeneeded = () => request.result.createObjectStore(SHELF);
  const database = await done(request);
  const shelf = database.transaction(SHELF).objectStore(SHELF);
  const [keys, values] = await Promise.all([done(shelf.getAllKeys()), done(shelf.getAll())]);
  return { database, kept: new Map(keys.map((key, index) => [String(key), values[index]])) };
}

const store = await open().catch(() => null);

/** What this browser had of the model when the page was loaded. @type {Map<string, any>} */
export const kept = store?.kept ?? new Map();

/** Whether all that was to be kept has been. The user may clear the store, or it may be full. */
export let lasts = store !== null;

store?.database.addEventListener('close', () => lasts = false);

/** Keeps a value for the next page of this model, or forgets it if it is null. @param {string} key @param {unknown} value */
export function keep(key, value) {
  try {
    const writing = store?.database.transaction(SHELF, 'readwrite');
    writing?.addEventListener('abort', () => lasts = false);
    if (value === null) writing?.objectStore(SHELF).delete(key);
    else writing?.objectStore(SHELF).put(value, key);
    writing?.commit();
  } catch {
    lasts = false;
  }
}
