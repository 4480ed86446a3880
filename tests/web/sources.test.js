import assert from 'node:assert/strict';
import { test } from 'node:test';

import { describeSources, sourcesOfPlan } from '../../web/src/views/data/sources.js';

test('a brief credits only the data that its plan rests on', () => {
  const sources = [
    {
      table: 'counties',
      field: 'svi',
      publisher: 'CDC/ATSDR Social Vulnerability Index',
      year: 2022,
    },
    { table: 'counties', field: 'prescribing_rate', publisher: 'CDC dispensing rates', year: 2023 },
  ].map((source) => ({ ...source, typed_in: [] }));
  const svi = 'CDC/ATSDR Social Vulnerability Index, 2022: vulnerability.';
  assert.deepEqual(sourcesOfPlan(sources), [svi]);
  assert.deepEqual(describeSources(sources), [
    svi,
    'CDC dispensing rates, 2023: prescribing rates.',
  ]);
});

test('a brief names every publisher, however many the files', () => {
  const source = (publisher, year) => ({
    table: 'series',
    field: 'oud',
    file: `${year}.csv`,
    publisher,
    year,
    typed_in: [],
  });
  const surveys = Array.from({ length: 10 }, (_, i) => source('SAMHSA', 2010 + i));
  assert.deepEqual(sourcesOfPlan([...surveys, source('CDC', 2020)]), [
    'SAMHSA, 2010 to 2019: people with the disorder.',
    'CDC, 2020: people with the disorder.',
  ]);
});
