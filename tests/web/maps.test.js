import assert from 'node:assert/strict';
import { test } from 'node:test';

import { NONE, NO_DATA } from '../../web/src/charts/colours.js';
import { divergingScale, sequentialScale } from '../../web/src/maps/scales.js';

const format = String;

function* seededCounts(seed, lists) {
  const next = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  for (let list = 0; list < lists; list++) {
    const most = 1 + 900 * next() ** 3;
    yield Array.from({ length: 1 + Math.floor(60 * next()) }, () => Math.floor(most * next() ** 3));
  }
}

test('every count lies in the range that the legend gives its colour', () => {
  for (const counts of seededCounts(7, 300)) {
    const scale = sequentialScale(counts, { format, zeroLabel: '0' });
    for (const count of counts) {
      const keys = scale.keys.filter(({ colour }) => colour === scale.colour(count));
      assert.equal(keys.length, 1);
      const [from, to = from] = keys[0].label.split('–').map(Number);
      assert.ok(from <= count && count <= to, `${count} is shown as ${keys[0].label}`);
    }
  }
});

test('none and no data are told apart', () => {
  const scale = sequentialScale([0, null, 2], { format, zeroLabel: 'None' });
  assert.deepEqual(
    scale.keys.map(({ label }) => label),
    ['None', '2', 'No data'],
  );
  assert.deepEqual([0, null].map(scale.colour), [NONE, NO_DATA]);
});

test('a difference map keys only the losses and gains that it has', () => {
  const scale = divergingScale([-2, 0, 1, 2], { format, less: 'fewer', more: 'more' });
  assert.deepEqual(
    scale.keys.map(({ label }) => label),
    ['2 fewer', 'The same', '1 more', '2 more'],
  );
  assert.deepEqual(
    [-2, 0, 1, 2].map(scale.colour),
    scale.keys.map(({ colour }) => colour),
  );
});
