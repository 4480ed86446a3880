// A running havend, as the scripts and the benchmarks talk to it.

const WAIT_SECONDS = 60;
const UNFINISHED = ['queued', 'running'];

export const DEFAULT_URL = process.env.HAVEN_URL || 'http://127.0.0.1:8080';

export class Daemon {
  #url;
  #headers;

  /**
   * @param {string} url
   * @param {string} [token] for a daemon that was started with a token file
   */
  constructor(url, token = process.env.HAVEN_TOKEN) {
    this.#url = (url.includes('://') ? url : `http://${url}`).replace(/\/+$/, '');
    this.#headers = new Headers(token ? { authorization: `Bearer ${token}` } : {});
  }

  /**
   * The JSON of the answer. Throws, in the daemon's own words, if that is a problem.
   * @param {string} method
   * @param {string} path
   * @param {string | Uint8Array} [body]
   * @returns {Promise<any>}
   */
  async request(method, path, body) {
    const response = await fetch(this.#url + path, { method, body, headers: this.#headers }).catch(
      (error) => {
        const cause = error.cause?.code ?? error.cause?.message ?? error.message;
        throw new Error(`No daemon answers at ${this.#url} (${cause}). Start one with ./run.`);
      },
    );
    if (!response.headers.get('content-type')?.includes('json')) {
      throw new Error(`${this.#url} is not Haven: ${path} answered ${response.status}, not JSON.`);
    }
    const answer = /** @type {any} */ (await response.json());
    if (!response.ok) {
      const hint = response.status === 401 ? ' Put the token in HAVEN_TOKEN.' : '';
      throw new Error(`${method} ${path.split('?')[0]}: ${answer.detail}${hint}`);
    }
    return answer;
  }

  /**
   * Submits a job, and returns it once it has succeeded. Throws if it does not.
   * @param {string} collection such as 'solves'
   * @param {object} fields
   */
  async run(collection, fields) {
    const wait = `?wait=${WAIT_SECONDS}`;
    let job = await this.request('POST', `/v1/${collection}${wait}`, JSON.stringify(fields));
    while (UNFINISHED.includes(job.status)) {
      job = await this.request('GET', `/v1/jobs/${job.id}${wait}`);
    }
    if (job.status !== 'succeeded') {
      const subject = job.region ? `${job.kind} of ${job.region}` : job.kind;
      throw new Error(`The ${subject} ended as ${job.status}. ${job.error?.detail ?? ''}`.trim());
    }
    return job;
  }
}
