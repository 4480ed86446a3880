import assert from 'node:assert/strict';
import { test } from 'node:test';

import { moneyText, readMoney, readShare, shareText } from '../../web/src/text/amounts.js';

test('a sum or a share in the wrong unit is questioned, and the answer offered is taken', () => {
  for (const [read, text, likely, meant] of [
    [readMoney, '30', 30e6, 30],
    [readMoney, '$4.5', 4.5e6, 4.5],
    [readMoney, '1.25', 1.25e6, 1.25],
    [(text) => readMoney(text, 'thousand'), '6.5', 6500, 6.5],
    [readShare, '0.4', 0.4, 0.004],
    [readShare, '1', 1, 0.01],
  ]) {
    const offered = [...read(text).doubt.matchAll(/“(.*?)”/g)].map(([, answer]) => read(answer));
    assert.deepEqual(offered, [{ value: likely }, { value: meant }]);
  }
});

test('what a field shows reads back as it was, unquestioned', () => {
  for (const value of [0, 0.5, 30, 999.99, 1000, 2.5e6]) {
    assert.deepEqual(readMoney(moneyText(value)), { value });
  }
  for (const value of [0, 0.0001, 0.01, 0.07, 0.47, 1]) {
    assert.deepEqual(readShare(shareText(value)), { value });
  }
});
