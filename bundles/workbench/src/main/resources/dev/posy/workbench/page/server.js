const token = new URLSearchParams(location.search).get('token') ?? '';

/** The start of a token names the model, and stays when the server is started again. */
export const modelKey = `posy.${token.slice(0, 16)}`;

/** A browser may refuse its storage, and the page then works without. @param {() => void} use */
export function withStorage(use) {
  try {
    use();
  } catch {
    // Nothing is kept.
  }
}

withStorage(() => localStorage.setItem(modelKey, token));

/** @param {string} route @param {object} body */
export const post = (route, body) => fetch(`api/${route}`, {
  method: 'POST',
  headers: { Authorization: `Bearer ${token}`, 'Content-Type': 'application/json' },
  body: JSON.stringify(body),
  keepalive: route === 'stop' || route === 'leave',
});

/** Another tab may have the new token already. */
function restarted() {
  withStorage(() => {
    const latest = localStorage.getItem(modelKey);
    if (latest && latest !== token) location.replace(`?token=${latest}${location.hash}`);
  });
  return { status: 'failed', message: 'Posy has been started again. Open the address that it printed, and this tab goes on with your work.' };
}

/**
 * Never fails: trouble on the way looks like any other reply with a message.
 * @template {keyof Replies} Route
 * @param {Route} route @param {object} body @returns {Promise<Replies[Route]>}
 */
export const call = (route, body) => post(route, body)
  .then(response => response.status === 401 ? restarted() : response.json())
  .catch(() => ({ status: 'failed', message: 'Posy does not answer. Your work is kept in this browser. Run "posy serve" again, and open its address.' }));

/** @param {number} milliseconds @returns {Promise<undefined>} */
export const pause = milliseconds => new Promise(resolve => setTimeout(resolve, milliseconds));

/**
 * Some work that runs once at a time. However often it is asked for meanwhile, it then runs once more.
 * @param {() => Promise<void>} work
 */
export function inTurn(work) {
  /** @type {Promise<void> | null} */
  let running = null;
  let wanted = false;
  const run = async () => {
    try {
      while (wanted) {
        wanted = false;
        await work();
      }
    } finally {
      running = null;
    }
  };
  return {
    ask() {
      wanted = true;
      return running ??= run();
    },
    /** Whether what runs now has been asked for anew. */
    get outdated() {
      return wanted;
    },
    get running() {
      return running;
    },
  };
}
