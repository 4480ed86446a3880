import { test } from 'node:test';

import { startDaemon } from '../support/index.js';
import { openWorkbench } from './browser.js';

test('the reference lists the routes, and tries one, with no help from another site', async (t) => {
  const bench = await openWorkbench(t, await startDaemon(t, { demo: true }));
  await bench.open('docs');
  await bench.sees('/v1/solves');
  await bench.check('reference');

  await bench.page.locator('.opblock-get [data-path="/v1/regions"]').click();
  await bench.click('button', /Try it out/);
  await bench.click('button', 'Execute');
  await bench.page.locator('.live-responses-table').getByText('"demo"').first().waitFor();

  await bench.page.locator('.opblock-post [data-path="/v1/solves"]').click();
  await bench.page.locator('.opblock-post').getByRole('tab', { name: 'Schema' }).first().click();
  await bench.page.locator('.opblock-post .json-schema-2020-12').first().waitFor();
});
