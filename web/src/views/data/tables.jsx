import { useState } from 'preact/hooks';
import { plain } from '../../text/numbers.js';
import { Form, TextField } from '../../ui/controls.jsx';
import { EditableTable } from './EditableTable.jsx';
/** @import { Row, TableSpec } from './useEdits.js' */

/**
 * Where only running totals were given, a year's deaths are their rise.
 * @param {Row[]} series
 * @returns {Row[]}
 */
function withYearlyDeaths(series) {
  return series.map((row, index) => {
    const last = series[index - 1]?.year === row.year - 1 ? series[index - 1] : {};
    const rise = (row.cumulative_deaths ?? NaN) - (last.cumulative_deaths ?? NaN);
    return { ...row, deaths: row.deaths ?? (rise >= 0 ? rise : null) };
  });
}

/** @type {TableSpec} */
const COUNTIES = { table: 'counties', keys: ['fips'], nameOf: (row) => row.county ?? row.fips };

/** @type {TableSpec} */
const SERIES = {
  table: 'series',
  keys: ['year'],
  nameOf: (row) => String(row.year),
  shown: withYearlyDeaths,
};

/** @type {TableSpec} */
const SITES = {
  table: 'sites',
  keys: ['kind', 'name', 'latitude', 'longitude'],
  nameOf: (row) => row.name ?? `${row.latitude}, ${row.longitude}`,
};

/** @type {Record<string, string>} */
const SITE_KINDS = {
  otp: 'Methadone programme',
  office: 'Buprenorphine clinic',
  candidate: 'Possible new site',
};

/** @param {{counties: Row[]}} props */
export function CountiesTable({ counties }) {
  return (
    <EditableTable
      spec={COUNTIES}
      title="counties"
      stored={counties}
      columns={[
        { label: 'County', value: COUNTIES.nameOf },
        { label: 'FIPS', value: (row) => row.fips },
        ...['population', 'svi', 'prescribing_rate', 'facilities', 'otps'],
        ...['overdose_deaths', 'oud', 'rural', 'group'],
      ]}
      search="Find a county"
    />
  );
}

/** @param {{series: Row[]}} props */
export function SeriesTable({ series }) {
  const [added, setAdded] = useState(/** @type {number[]} */ ([]));
  const [text, setText] = useState('');
  const [error, setError] = useState(/** @type {string | undefined} */ (undefined));
  const blanks = added.filter((year) => series.every((row) => row.year !== year));
  const rows = [...withYearlyDeaths(series), ...blanks.map((year) => ({ year, isNew: true }))];
  rows.sort((a, b) => b.year - a.year);
  // Once a year is stored, removing it must not bring its blank row back.
  if (blanks.length < added.length) {
    setAdded(blanks);
  }

  function addYear() {
    const isNew = /^\d{4}$/.test(text.trim()) && rows.every((row) => row.year !== Number(text));
    setError(isNew ? undefined : 'Enter a four-digit year that is not in the table.');
    if (isNew) {
      setAdded([...added, Number(text)]);
      setText('');
    }
  }

  return (
    <EditableTable
      spec={SERIES}
      title="yearly counts"
      stored={series}
      rows={rows}
      columns={[
        { label: 'Year', value: (row) => row.year },
        ...['population', 'prescribed', 'illicit', 'oud', 'in_treatment', 'deaths'],
        { label: 'Running total', value: (row) => row.cumulative_deaths, format: plain },
      ]}
      onDropNew={(row) => setAdded(added.filter((year) => year !== row.year))}
    >
      <Form label="Add a year" class="add-year field-row" onSubmit={addYear}>
        <TextField label="Another year" value={text} error={error} onChange={setText} />
        <button type="submit">Add a row</button>
      </Form>
    </EditableTable>
  );
}

/** @param {{sites: Row[]}} props */
export function SitesTable({ sites }) {
  return (
    <EditableTable
      spec={SITES}
      title="treatment sites"
      stored={sites}
      columns={[
        { label: 'Site', value: SITES.nameOf },
        { label: 'Kind', value: (row) => SITE_KINDS[row.kind] ?? row.kind },
        { label: 'Town', value: (row) => [row.city, row.state].filter(Boolean).join(', ') || null },
        {
          label: 'Position',
          value: (row) => (row.approximate ? 'By ZIP code or town' : 'As given'),
        },
      ]}
      search="Find a site"
    />
  );
}

/** @type {TableSpec} */
const SCHEDULE = { table: 'schedule', keys: ['year'], nameOf: SERIES.nameOf };

/** @param {{schedule: Row[]}} props */
export function ScheduleTable({ schedule }) {
  return (
    <EditableTable
      spec={SCHEDULE}
      title="budgets by year"
      stored={schedule}
      columns={[{ label: 'Year', value: (row) => row.year }, 'annual_budget']}
    />
  );
}
