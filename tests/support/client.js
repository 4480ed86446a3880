// Requests to a daemon. It is built on node:http, since fetch() will not send Host or Origin.
import assert from 'node:assert/strict';
import { Agent, request as httpRequest } from 'node:http';
import { buffer } from 'node:stream/consumers';

import { assertStatus } from './assertions.js';
import { assertContract } from './contract/check.js';

const ANSWER_LIMIT_MS = 120_000;
const JOB_LIMIT_MS = 180_000;
const UNFINISHED = ['queued', 'running'];

const isRaw = (body) => typeof body === 'string' || body instanceof Uint8Array;

function queryString(query) {
  const text = new URLSearchParams(query).toString();
  return text && `?${text}`;
}

async function readResponse(message) {
  const bytes = await buffer(message);
  const text = bytes.toString();
  const isJson = /[/+]json\b/.test(message.headers['content-type'] ?? '') && text !== '';
  const body = isJson ? JSON.parse(text) : text;
  return { status: message.statusCode, headers: message.headers, body, text, bytes };
}

export class Client {
  #agent = new Agent({ keepAlive: true });

  /** Every answer is held against api/openapi.yaml, unless `isDocumented` is false. */
  constructor({ url, token, isDocumented = true }) {
    this.isDocumented = isDocumented;
    this.url = url;
    this.token = token;
  }

  /**
   * Answers {status, headers, body, text, bytes} whatever the status; `body` is parsed if it is
   * JSON. A string or Buffer is sent as it is, and anything else as JSON.
   */
  async request(method, path, { body, headers = {}, query = {} } = {}) {
    const isJson = body !== undefined && !isRaw(body);
    const options = {
      method,
      path: path + queryString(query),
      agent: this.#agent,
      timeout: ANSWER_LIMIT_MS,
      headers: {
        ...(isJson && { 'content-type': 'application/json' }),
        ...(this.token && { authorization: `Bearer ${this.token}` }),
        ...headers,
      },
    };
    const message = await new Promise((resolve, reject) => {
      const sending = httpRequest(this.url, options, resolve);
      sending.on('error', reject);
      sending.on('timeout', () => sending.destroy(new Error(`no answer to ${method} ${path}`)));
      sending.end(isJson ? JSON.stringify(body) : body);
    });
    const response = await readResponse(message);
    if (this.isDocumented) {
      assertContract({ method, path: options.path, json: isJson ? body : undefined }, response);
    }
    return response;
  }

  get(path, options) {
    return this.request('GET', path, options);
  }

  delete(path, options) {
    return this.request('DELETE', path, options);
  }

  post(path, body, options) {
    return this.request('POST', path, { ...options, body });
  }

  put(path, body, options) {
    return this.request('PUT', path, { ...options, body });
  }

  patch(path, body, options) {
    return this.request('PATCH', path, { ...options, body });
  }

  /** The body of a GET that must answer 200. */
  async read(path, options) {
    return assertStatus(await this.get(path, options), 200);
  }

  /** The report of an import that must succeed. */
  async upload(file, query) {
    return assertStatus(await this.post('/v1/imports', file, { query }), 200);
  }

  /** A job just accepted by a collection such as 'solves'. */
  async submit(collection, fields) {
    return assertStatus(await this.post(`/v1/${collection}`, fields), 202);
  }

  /** The job once it has ended, in whichever way. */
  async wait(id) {
    const deadline = Date.now() + JOB_LIMIT_MS;
    for (;;) {
      const response = await this.get(`/v1/jobs/${id}?wait=30`);
      const job = assertStatus(response, 200, 202);
      if (!UNFINISHED.includes(job.status)) {
        return job;
      }
      assert.ok(Date.now() < deadline, `job ${id} is still ${job.status}`);
    }
  }

  /** Submits a job and returns it once it has ended, in whichever way. */
  async finish(collection, fields) {
    const { id } = await this.submit(collection, fields);
    return this.wait(id);
  }

  /** Submits a job that must succeed, and returns it. */
  async run(collection, fields) {
    const job = await this.finish(collection, fields);
    assert.equal(job.status, 'succeeded', `the job is ${job.status}: ${JSON.stringify(job.error)}`);
    return job;
  }

  disconnect() {
    this.#agent.destroy();
  }
}
