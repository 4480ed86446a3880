// The sites that a plan pays for at places already chosen.
import { dollars, money, people } from '../../text/numbers.js';
import { sum } from '../../text/sums.js';
import { counted, listed } from '../../text/words.js';
import { Table } from '../../ui/Table.jsx';

/**
 * @typedef {{name: string | null, programme: string | null, other_fund: boolean, places: number,
 *   patients: number, dollars: number,
 *   place: import('./types.js').Position & {town: string | null, tract: string | null}}} FundedSite
 * @typedef {{result: any}} Funder
 */

const TOWNS_NAMED = 8;
const ROWS_SHOWN = 10;

/** @type {(job: Funder) => FundedSite[]} */
export const fundedSites = ({ result }) =>
  (result.commitments ?? []).filter(
    (/** @type {FundedSite} */ one) => one.place && !one.other_fund,
  );

/** @param {Funder['result']} plan whose counts of new sites leave the funded ones out */
export const newSitesLabel = (plan) =>
  fundedSites({ result: plan }).length > 0 ? 'Other new sites' : 'New sites';

/** @param {FundedSite} site */
export const townOf = ({ place, name }) => place.town ?? name ?? 'an unnamed place';

/** @param {Funder} job */
export function fundedSentence(job) {
  const sites = fundedSites(job);
  const towns = listed([...new Set(sites.map(townOf))], TOWNS_NAMED);
  const total = money(sum(sites.map((site) => site.dollars)));
  return sites.length > 0
    ? `${total} pays for ${counted(sites.length, 'site')} chosen for access, in or near ${towns}.`
    : '';
}

/** @param {{job: Funder}} props */
export function FundedSites({ job }) {
  const sites = fundedSites(job);
  /** @type {{id: string, name: string}[]} */
  const programmes = job.result.programmes;
  return sites.length === 0 ? null : (
    <Table
      title="Funded sites"
      rows={sites}
      limit={ROWS_SHOWN}
      columns={[
        { label: 'In or near', value: townOf },
        {
          label: 'Care',
          value: (site) => programmes.find(({ id }) => id === site.programme)?.name,
        },
        { label: 'Places', value: (site) => site.places, format: people },
        { label: 'Patients at the end', value: (site) => site.patients, format: people },
        { label: 'Dollars', value: (site) => site.dollars, format: dollars },
      ]}
    />
  );
}
