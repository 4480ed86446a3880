// Chromium on a daemon of the test's own. Any error in the console, and any request to another
// site, fails the test. HAVEN_SCREENSHOTS names a folder for a picture of each view checked.
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import axe from 'axe-core';
import { chromium } from 'playwright-core';

import { atEnd } from '../support/index.js';

const CHROMIUM = process.env.CHROMIUM ?? '/usr/bin/chromium-headless-shell';
const AXE = { runOnly: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa'], resultTypes: ['violations'] };
const AS_ON_A_DESKTOP = '--font-render-hinting=none';
const PATIENCE_MS = Number(process.env.HAVEN_PATIENCE_MS ?? 30_000);
const API_NAME = /[a-z]_[a-z]|\b(otp|null|curl|fips)\b|(^|[\s"“])\/[a-z]/;
const FILE_OR_LINK = /\S+\.(csv|xlsx|txt|json)\b|https?:\S+/g;

export const DESKTOP = { width: 1280, height: 900 };
export const TABLET = { width: 768, height: 1024 };

class Workbench {
  #faults = [];
  #expected = null;

  constructor(page, url) {
    this.page = page;
    this.url = url;
    page.setDefaultTimeout(PATIENCE_MS);
    page.on('pageerror', (error) => this.#faults.push(error.stack));
    page.on('console', (message) => {
      const isExpected = this.#expected?.test(message.text());
      if (message.type() === 'error' && !isExpected) {
        this.#faults.push(`${message.text()} ${message.location().url}`);
      }
    });
    page.on('request', (request) => {
      if (/^https?:/.test(request.url()) && !request.url().startsWith(this.url)) {
        this.#faults.push(`a request left for ${request.url()}`);
      }
    });
  }

  open(address = '') {
    return this.page.goto(`${this.url}/${address}`);
  }

  /** Chromium logs every refused request as an error, so a test says when it asks for one. */
  async expectingRefusal(status, steps) {
    this.#expected = new RegExp(`status of ${status} |net::${status}`);
    await steps().finally(() => (this.#expected = null));
  }

  click(role, name) {
    return this.page
      .getByRole(role, { name, exact: typeof name === 'string' })
      .first()
      .click();
  }

  sees(text) {
    return this.page.getByText(text).first().waitFor();
  }

  /** The whole of each is within the window, with nothing over its middle. */
  async inView(...locators) {
    for (const locator of locators) {
      await this.page.waitForFunction(
        (element) => {
          const { top, bottom, left, right } = element.getBoundingClientRect();
          const seen = element.ownerDocument.elementFromPoint(
            (left + right) / 2,
            (top + bottom) / 2,
          );
          return top >= 0 && bottom <= globalThis.innerHeight && element.contains(seen);
        },
        await locator.elementHandle(),
      );
    }
  }

  fill(label, text) {
    return this.page.getByLabel(label, { exact: true }).first().fill(text);
  }

  valueOf(label) {
    return this.page.getByLabel(label, { exact: true }).first().inputValue();
  }

  text(selector = 'main') {
    return this.page.locator(selector).first().innerText();
  }

  /** The text of each cell, row by row. */
  async table(name) {
    const table = this.page.getByRole('table', { name, exact: true });
    await table.waitFor();
    return table.evaluate(({ rows }) =>
      [...rows].map(({ cells }) => [...cells].map((cell) => cell.innerText.trim())),
    );
  }

  /** The plan on the page is the one that the sliders ask for. */
  settled() {
    return this.page.locator('.report[aria-busy=false]').waitFor();
  }

  async headline(pattern = /./) {
    const heading = this.page.getByRole('heading', { level: 1, name: pattern });
    return heading.innerText();
  }

  async download(name) {
    const [file] = await Promise.all([
      this.page.waitForEvent('download'),
      this.click('button', name),
    ]);
    return readFileSync(await file.path());
  }

  async loaded() {
    await this.page.evaluate('new Promise(requestAnimationFrame)');
    await this.page.locator('h1').waitFor();
    await this.page.locator('.loading, .progress').first().waitFor({ state: 'detached' });
  }

  /** The view has loaded, fits its width, and passes axe-core. */
  async check(name) {
    const { page } = this;
    await this.loaded();
    await page.evaluate('document.fonts.ready');
    if (!(await page.evaluate('Boolean(window.axe)'))) {
      await page.evaluate(axe.source);
    }
    const violations = await page.evaluate(
      `axe.run(${JSON.stringify(AXE)}).then((run) => run.violations)`,
    );
    if (process.env.HAVEN_SCREENSHOTS) {
      const path = join(process.env.HAVEN_SCREENSHOTS, `${name}.png`);
      await page.screenshot({ path, fullPage: true });
    }
    const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
    assert.deepEqual(found, [], `${name} is not accessible`);
    const overflow = await page.evaluate('document.documentElement.scrollWidth - innerWidth');
    assert.ok(overflow <= 0, `${name} is ${overflow} pixels too wide`);
    assert.doesNotMatch(await page.locator('main').innerText(), /NaN|undefined|\[object/);
    await this.assertPlainWords();
    this.assertNoFault();
  }

  /** No name of the API's is shown, folded away, or read out. A user's own files may have any. */
  async assertPlainWords() {
    const words = await this.page
      .locator('main')
      .evaluate((main) =>
        [...main.querySelectorAll(':not(style, code)')].flatMap((element) => [
          ...[...element.childNodes].map((node) => node.nodeValue ?? ''),
          ...['aria-label', 'placeholder', 'title'].map((name) => element.getAttribute(name) ?? ''),
        ]),
      );
    const named = words.filter((text) => API_NAME.test(text.replace(FILE_OR_LINK, '')));
    assert.deepEqual(this.page.url().includes('/docs') ? [] : [...new Set(named)], []);
  }

  assertNoFault() {
    assert.deepEqual(this.#faults.splice(0), []);
  }
}

export async function openWorkbench(t, haven, viewport = DESKTOP) {
  const browser = await chromium.launch({ executablePath: CHROMIUM, args: [AS_ON_A_DESKTOP] });
  const workbench = new Workbench(await browser.newPage({ viewport }), haven.url);
  atEnd(t, async () => {
    await browser.close();
    workbench.assertNoFault();
  });
  return workbench;
}

/** The first number in a text such as "−$1,200". */
export const numberIn = (text) =>
  Number(
    text
      .replace(/[$,]/g, '')
      .replace('−', '-')
      .match(/-?\d+(\.\d+)?/)[0],
  );

/** How many sheets of US Letter the page prints on. */
export async function printedPages(page, name) {
  const folder = process.env.HAVEN_SCREENSHOTS;
  const pdf = await page.pdf({ format: 'Letter', path: folder && join(folder, `${name}.pdf`) });
  return pdf.toString('latin1').match(/\/Type \/Page\b/g).length;
}
