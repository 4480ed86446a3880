import assert from 'node:assert/strict';

const BODY_CHARACTERS_SHOWN = 2000;

/** Returns the body. */
export function assertStatus(response, ...allowed) {
  if (!allowed.includes(response.status)) {
    const shown = response.text.slice(0, BODY_CHARACTERS_SHOWN);
    assert.fail(`the status is ${response.status}, not ${allowed.join(' or ')}: ${shown}`);
  }
  return response.body;
}

/**
 * Returns the problem. `code` is compared, `detail` is a pattern, and one of the problem's
 * `errors` must have all the other fields given, such as `pointer`, or `row` and `column`.
 */
export function assertProblem(response, status, { code, detail, ...place } = {}) {
  const problem = assertStatus(response, status);
  assert.match(response.headers['content-type'], /^application\/problem\+json/);
  if (code !== undefined) {
    assert.equal(problem.code, code);
  }
  if (detail !== undefined) {
    assert.match(problem.detail, detail);
  }
  const wanted = Object.entries(place);
  if (wanted.length > 0) {
    const isThere = (error) => wanted.every(([name, value]) => error[name] === value);
    assert.ok(
      problem.errors?.some(isThere),
      `no error at ${JSON.stringify(place)}: ${response.text}`,
    );
  }
  return problem;
}

export function assertNear(actual, expected, tolerance, what = 'the value') {
  assert.equal(typeof actual, 'number', `${what} is ${actual}, not a number`);
  assert.ok(
    Math.abs(actual - expected) <= tolerance,
    `${what} is ${actual}, not ${expected} within ${tolerance}`,
  );
}
