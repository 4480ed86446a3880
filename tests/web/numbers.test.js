import assert from 'node:assert/strict';
import { test } from 'node:test';

import {
  dollars,
  money,
  parseNumber,
  people,
  percent,
  signed,
  whole,
} from '../../web/src/text/numbers.js';
import { counted, listed } from '../../web/src/text/words.js';

test('a missing number is a dash, and never a zero', () => {
  for (const format of [whole, dollars, money, people, percent, signed(percent)]) {
    assert.equal(format(null), '–');
    assert.equal(format(undefined), '–');
  }
});

test('money is said as a newspaper would say it', () => {
  assert.deepEqual([0, 1792, 593_412, 999_999, 14_249_000, 1.5e9].map(money), [
    '$0',
    '$1,790',
    '$593,000',
    '$1 million',
    '$14.2 million',
    '$1.5 billion',
  ]);
});

test('what rounds to nothing has no sign', () => {
  assert.deepEqual([-0.01, 0.01, -2.34, 2.34].map(signed(percent)), [
    '0.0%',
    '0.0%',
    '−2.3%',
    '+2.3%',
  ]);
});

test('a fraction of a person is not rounded to nobody', () => {
  assert.deepEqual([0.4, 3.26, 310.2, -1e-12].map(people), ['0.4', '3.3', '310', '0']);
});

test('numbers are read as people type them', () => {
  const typed = {
    '1,250': 1250,
    ' $2.5 million ': 2.5e6,
    '40K': 4e4,
    '.5': 0.5,
    '1.1m': 1.1e6,
    '1e-6': 1e-6,
    '−3': -3,
    '': null,
  };
  for (const [text, value] of Object.entries(typed)) {
    assert.equal(parseNumber(text), value, text);
  }
});

test('a number that could be read two ways is refused', () => {
  for (const text of [
    '0,5',
    '0,500',
    '1,25',
    '1.250,5',
    '12 34',
    '0x10',
    'ten',
    '$',
    '-',
    '1e999',
  ]) {
    assert.ok(Number.isNaN(parseNumber(text)), text);
  }
});

test('counts and lists read as English', () => {
  assert.deepEqual(
    [counted(1, 'county'), counted(1200, 'county'), counted(2, 'day')],
    ['1 county', '1,200 counties', '2 days'],
  );
  assert.equal(listed(['A', 'B', 'C', 'D'], 2), 'A, B, and 2 more');
});
