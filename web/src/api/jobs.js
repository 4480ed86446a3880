import { useEffect, useState } from 'preact/hooks';
import { ApiError, problemOf, read, send } from './client.js';
import { refresh, useLoad, useRevision } from './hooks.js';
import { apiPath } from './paths.js';
/** @import { Loadable } from './hooks.js' */
/** @import { Query } from './paths.js' */
/** @import { Job } from './types.js' */

const POLL_MS = 250;
const LONG_WAIT_SECONDS = 30;

/** @param {Job} job */
export const isActive = (job) => job.status === 'queued' || job.status === 'running';

/**
 * @param {string} route such as "solves"
 * @param {object} request
 * @returns {Promise<Job>}
 */
export async function submitJob(route, request) {
  const job = await send('POST', apiPath([route]), request);
  refresh();
  return job;
}

/**
 * Submits a job and waits for its end. One that ends without a result is an error, and is deleted.
 * @param {string} route
 * @param {object} request JSON, or a file
 * @param {(job: Job) => void} [onWaiting] told of a job that is not done within a second
 * @param {Query} [query] the fields that go with a file
 * @returns {Promise<Job>}
 */
export async function runJob(route, request, onWaiting, query) {
  /** @type {Job} */
  let job = await send('POST', apiPath([route], { ...query, wait: 1 }), request);
  while (isActive(job)) {
    onWaiting?.(job);
    job = await read(apiPath(['jobs', job.id], { wait: LONG_WAIT_SECONDS }));
  }
  if (!job.result) {
    // Why it failed matters more than whether it could be cleared away.
    await deleteJob(job.id).catch(() => {});
    throw new ApiError(job.error ?? { code: job.status, detail: 'It was stopped.' });
  }
  return job;
}

/** @param {string} id */
export const cancelJob = (id) => send('POST', apiPath(['jobs', id, 'cancel']));

/** @param {string} id */
export const deleteJob = (id) => send('DELETE', apiPath(['jobs', id]));

/**
 * @param {string} id
 * @param {string} name
 */
export const renameJob = (id, name) => send('PATCH', apiPath(['jobs', id]), { name });

/**
 * Every page of the list, newest first, without results.
 * @param {Query} filters
 */
export async function listJobs(filters) {
  /** @type {Job[]} */
  const jobs = [];
  /** @type {string | undefined} */
  let path = apiPath(['jobs'], filters);
  while (path) {
    /** @type {{jobs: Job[], next: string | null}} */
    const page = await read(path);
    jobs.push(...page.jobs);
    path = page.next?.replace(/^\//, '');
  }
  return jobs;
}

/** @param {Query} filters */
export const useJobs = (filters) => useLoad(JSON.stringify(filters), () => listJobs(filters));

/**
 * Follows a job until it ends.
 * @param {string | undefined} id
 * @returns {Loadable<Job>}
 */
export function useJob(id) {
  const [state, setState] = useState(/** @type {Loadable<Job> & {id?: string}} */ ({}));
  const round = useRevision();
  useEffect(() => {
    if (!id) {
      return undefined;
    }
    let wanted = true;
    const follow = async () => {
      for (let polls = 0; wanted; polls++) {
        const job = await read(apiPath(['jobs', id]));
        if (!wanted) {
          return;
        }
        // A result never changes: keeping the first copy spares the charts a redraw.
        setState((old) => {
          const result = (old.id === id && old.data?.result) || job.result;
          return { id, data: { ...job, result } };
        });
        if (!isActive(job)) {
          return polls > 0 && refresh();
        }
        await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      }
    };
    follow().catch((error) => wanted && setState({ id, problem: problemOf(error) }));
    return () => (wanted = false);
  }, [id, round]);
  return id && state.id === id ? state : {};
}
