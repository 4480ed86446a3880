// Requests to the daemon. Paths are relative, so the workbench also works under a proxy's prefix.
import { createStore } from '../app/store.js';
/** @import { Problem } from './types.js' */

const TOKEN_KEY = 'haven.token';
const UNAUTHORIZED = 401;
const NO_CONTENT = 204;

/** Whether the daemon has turned down the token, or the lack of one. */
export const tokenWanted = createStore(false);

export const getToken = () => sessionStorage.getItem(TOKEN_KEY);

export const hasToken = () => getToken() !== null;

/** @param {string | null} token kept until the tab is closed; null forgets it */
export function setToken(token) {
  if (token === null) {
    sessionStorage.removeItem(TOKEN_KEY);
  } else {
    sessionStorage.setItem(TOKEN_KEY, token);
  }
}

export class ApiError extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/**
 * @param {unknown} error
 * @returns {Problem}
 */
export function problemOf(error) {
  if (error instanceof ApiError) {
    return error.problem;
  }
  return { code: 'browser', detail: error instanceof Error ? error.message : String(error) };
}

/** @param {Response} response */
async function refusal(response) {
  const problem = await response.json().catch(() => null);
  const fallback = { code: 'http', detail: `The server answered with status ${response.status}.` };
  return new ApiError({ ...(problem?.detail ? problem : fallback), status: response.status });
}

/**
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body] sent as JSON, unless it is a file or form data
 * @param {string} [tag] the ETag that the request depends on
 */
async function request(method, path, body, tag) {
  const headers = new Headers(tag ? { 'If-Match': tag } : {});
  if (hasToken()) {
    headers.set('Authorization', `Bearer ${getToken()}`);
  }
  const isJson = body !== undefined && !(body instanceof FormData || body instanceof Blob);
  if (isJson) {
    headers.set('Content-Type', 'application/json');
  }

  const sent = { method, headers, body: isJson ? JSON.stringify(body) : body };
  const response = await fetch(path, sent).catch(() => {
    const detail = 'Haven did not answer. Check that it is still running, then try again.';
    throw new ApiError({ code: 'unreachable', detail });
  });
  if (response.status === UNAUTHORIZED) {
    setToken(null);
    tokenWanted.set(true);
  }
  if (!response.ok) {
    throw await refusal(response);
  }
  return response;
}

/**
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body]
 * @param {string} [tag] the ETag that the request depends on
 * @returns {Promise<any>}
 */
export async function send(method, path, body, tag) {
  const response = await request(method, path, body, tag);
  return response.status === NO_CONTENT ? null : response.json();
}

/** @param {string} path */
export const read = (path) => send('GET', path);

/** @param {string} path */
export async function readTagged(path) {
  const response = await request('GET', path);
  return { data: await response.json(), tag: response.headers.get('ETag') ?? undefined };
}

/** @param {string} path */
export const readBlob = async (path) => (await request('GET', path)).blob();
