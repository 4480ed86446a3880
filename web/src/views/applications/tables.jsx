import { apiPath } from '../../api/paths.js';
import { createStore, useStore } from '../../app/store.js';
import { saveExport } from '../../export/file.js';
import { dollars, people, plain, whole } from '../../text/numbers.js';
import { capitalised } from '../../text/words.js';
import { Section } from '../../ui/page.jsx';
import { Table, filled } from '../../ui/Table.jsx';
import { NO_ESTIMATE, averted, nameOf } from './story.js';
/** @import { Column } from '../../ui/Table.jsx' */
/** @import { Rulings } from './rulings.js' */
/** @import { Change, Round, Selection, Verdict } from './types.js' */

const ROWS_AT_FIRST = 25;
const LISTS = { funded: 'Funded', waiting: 'Waiting list', declined: 'Declined' };

/** @type {(label: string, field: string, format?: Column<any>['format']) => Column<any>} */
const column = (label, field, format = dollars) => ({ label, value: (row) => row[field], format });

/** @type {Column<any>} */
const DEATHS = {
  ...column('Deaths averted', 'deaths_averted', people),
  render: (row) => averted(row.deaths_averted),
};

const printing = createStore(false);
addEventListener('beforeprint', () => printing.set(true));
addEventListener('afterprint', () => printing.set(false));

/** Nothing is drawn during print(), so the rows come first. */
export function printAll() {
  printing.set(true);
  setTimeout(print);
}

/**
 * The screen shows its first rows, and paper has them all.
 * @template Row
 * @param {Parameters<typeof Table<Row>>[0]} props
 */
function LongTable(props) {
  const limit = useStore(printing) ? Infinity : ROWS_AT_FIRST;
  return <Table key={limit} sortable limit={limit} {...props} />;
}

/** @param {{row: Verdict, rulings: Rulings}} props */
function RulingButtons({ row, rulings }) {
  /** @type {(label: string, letter: import('./rulings.js').Ruling) => import('preact').VNode} */
  const button = (label, letter) => (
    <button
      type="button"
      class="link"
      aria-label={`${label}: ${nameOf(row)}`}
      onClick={() => rulings.set(row.id, letter)}
    >
      {label}
    </button>
  );
  const ruling = rulings.of(row.id);
  return (
    <span class="actions screen-only">
      {ruling !== 'k' && button('Keep', 'k')}
      {ruling !== 'x' && button('Exclude', 'x')}
      {ruling !== 'r' && button('Rank as usual', 'r')}
    </span>
  );
}

/**
 * @param {Selection} result
 * @param {Rulings} rulings
 * @returns {Column<Verdict>[]}
 */
function verdictColumns({ programmes }, rulings) {
  const names = new Map(programmes.map(({ id, name }) => [id, id && name]));
  /** @param {Verdict} row */
  const about = (row) =>
    [
      row.applicant && row.id,
      names.get(row.programme),
      row.county_names?.replaceAll(/ County(?=;|$)/g, '') ?? row.group ?? 'All counties',
    ]
      .filter(Boolean)
      .join(' · ');
  return [
    {
      label: 'Application',
      value: (row) => `${nameOf(row)} ${about(row)}`,
      render: (row) => [nameOf(row), <small>{about(row)}</small>],
    },
    column('Rank', 'rank', whole),
    column('Score', 'score', plain),
    column('Asked', 'annual_budget'),
    { label: 'Award', value: (row) => row.award || null, format: dollars },
    { ...DEATHS, value: (row) => (row.award > 0 ? row.deaths_averted : null) },
    {
      label: 'Reason',
      value: (row) => row.reason,
      render: (row) => [row.reason, <RulingButtons row={row} rulings={rulings} />],
      prose: true,
    },
  ];
}

/**
 * @param {Round} round
 * @param {string} title
 */
export function downloadsOf({ id }, title) {
  /** @param {string} file */
  const saver = (file) => () => saveExport(apiPath(['jobs', id, file]), title);
  return { CSV: saver('applications.csv'), Excel: saver('applications.xlsx') };
}

/** @param {{round: Round, rulings: Rulings, formats: Record<string, () => unknown>}} props */
export function Lists({ round: { result }, rulings, formats }) {
  const columns = verdictColumns(result, rulings);
  return Object.entries(LISTS).map(([status, title]) => {
    const rows = result.applications.filter((row) => row.status === status);
    return (
      rows.length > 0 && (
        <Section
          key={status}
          title={`${title}: ${whole(rows.length)}`}
          intro={rows.some((row) => row.award > 0 && row.deaths_averted === null) && NO_ESTIMATE}
        >
          <LongTable {...{ title, rows, formats }} columns={filled(columns, rows)} search="Find" />
        </Section>
      )
    );
  });
}

/** @param {{title: string, rows: Change[], before: string, after: string}} props */
export function Changes({ title, rows, before, after }) {
  const columns = [
    { label: 'Application', value: nameOf },
    column(before, 'before'),
    column(after, 'after'),
  ];
  return rows.length > 0 ? <LongTable {...{ title, rows, columns }} /> : null;
}

/** @param {{result: Selection}} props */
export function LimitTable({ result }) {
  /** @type {Column<Selection['limits'][number]>[]} */
  const columns = [
    { label: 'Limit', value: ({ label }) => capitalised(label) },
    column('Least', 'least'),
    column('Most', 'most'),
    column('It has', 'dollars'),
  ];
  return <LongTable title="Limits" columns={columns} rows={result.limits} />;
}

/** @param {{result: Selection}} props */
export function WorkTable({ result }) {
  /** @type {Column<Selection['programmes'][number]>[]} */
  const columns = [
    { label: 'Kind of work', value: ({ name }) => name },
    column('Applications', 'applications', whole),
    column('Funded', 'funded', whole),
    column('Asked', 'asked'),
    column('Awarded', 'dollars'),
    DEATHS,
  ];
  return <LongTable title="Kinds of work" columns={columns} rows={result.programmes} />;
}

/** @param {{result: Selection}} props */
export function CountyTable({ result }) {
  /** @type {Column<Selection['counties'][number]>[]} */
  const columns = [
    { label: 'County', value: ({ county }) => county },
    column('Applications that name it', 'local_applications', whole),
    column('Awarded', 'dollars'),
    { label: 'By need', value: (row) => row.need_share * result.awarded, format: dollars },
  ];
  const order = { label: 'By need', descending: true };
  return (
    <LongTable title="Counties" {...{ columns, order }} rows={result.counties} search="Find" />
  );
}
