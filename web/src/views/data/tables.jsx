import { useState } from 'preact/hooks';
import { useRegion } from '../../app/region.js';
import { COMPARTMENTS } from '../../text/terms.js';
import { Form, TextField } from '../../ui/controls.jsx';
import { EditableTable } from './EditableTable.jsx';
/** @import { Row } from './EditableTable.jsx' */

export const COUNTY_FIELDS = {
  population: 'Population',
  svi: 'SVI',
  prescribing_rate: 'Prescribing rate',
  facilities: 'Facilities',
  overdose_deaths: 'Overdose deaths',
  oud: 'People with OUD',
};

export const SERIES_FIELDS = {
  population: 'Population',
  prescribed: COMPARTMENTS.prescribed,
  illicit: COMPARTMENTS.illicit,
  oud: COMPARTMENTS.oud,
  in_treatment: COMPARTMENTS.in_treatment,
  cumulative_deaths: COMPARTMENTS.cumulative_deaths,
};

/** @param {{counties: Row[]}} props */
export function CountiesTable({ counties }) {
  return (
    <EditableTable
      table="counties"
      title={`${useRegion().name}: counties`}
      rows={counties}
      keyField="fips"
      leading={[
        { label: 'County', value: (row) => row.county ?? row.fips },
        { label: 'FIPS', value: (row) => row.fips },
      ]}
      fields={COUNTY_FIELDS}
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
  const rows = [...series, ...blanks.map((year) => ({ year }))].sort((a, b) => b.year - a.year);

  function addYear() {
    const isNew = /^\d{4}$/.test(text.trim()) && rows.every((row) => row.year !== Number(text));
    setError(isNew ? undefined : 'Enter a four-digit year that is not in the table.');
    if (!isNew) {
      return;
    }
    setAdded([...added, Number(text)]);
    setText('');
  }

  return (
    <EditableTable
      table="series"
      title={`${useRegion().name}: yearly counts`}
      rows={rows}
      keyField="year"
      leading={[{ label: 'Year', value: (row) => row.year }]}
      fields={SERIES_FIELDS}
    >
      <Form label="Add a year" class="add-year field-row" onSubmit={addYear}>
        <TextField label="Another year" value={text} error={error} onChange={setText} />
        <button type="submit">Add a row</button>
      </Form>
    </EditableTable>
  );
}
