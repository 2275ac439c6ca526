import { withStorage } from '../server.js';
import { Case } from './case.js';
import { keep, kept } from './store.js';

const START = '#case?';

/** The slider that made the last entry of the history. */
let sliding = '';

/** The case that the address names. One that names none, as the server prints it, goes on with the last case. */
export const addressed = () => Case.of(location.hash.startsWith(START) ? location.hash.slice(START.length) : kept.get('case') ?? '');

/**
 * Gives a case its address, so that Back leads to the one before. The moves of one slider share an entry.
 * @param {Case} asked @param {string} [slider]
 */
export function record(asked, slider = '') {
  const address = START + asked.key;
  if (location.hash !== address) {
    // An address that was typed may spell the same case in another way.
    const replacing = !location.hash.startsWith(START) || addressed().key === asked.key || (slider !== '' && slider === sliding);
    withStorage(() => history[replacing ? 'replaceState' : 'pushState'](null, '', address));
  }
  sliding = slider;
  keep('case', asked.key);
}
