import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { test } from 'node:test';

import { firefox } from 'playwright-core';

import { atEnd, startDaemon } from '../support/index.js';

const FIREFOX = process.env.FIREFOX ?? '/usr/bin/firefox-esr';
const needsFirefox = { skip: !existsSync(FIREFOX) && `there is no ${FIREFOX}` };

test('the first visit works in Firefox', needsFirefox, async (t) => {
  const haven = await startDaemon(t, { demo: true });
  // This channel drives a stock Firefox, over WebDriver BiDi.
  const browser = await firefox.launch({ channel: 'moz-firefox', executablePath: FIREFOX });
  atEnd(t, () => browser.close());
  const page = await browser.newPage();
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));

  await page.goto(haven.url);
  await page.getByRole('heading', { level: 1, name: /would put/ }).waitFor();
  await page.locator('.chart svg').first().waitFor();
  await page.locator('.map [role=option]').first().click();
  assert.match(await page.locator('.award').innerText(), /\$\d/);
  assert.deepEqual(faults, []);
});
