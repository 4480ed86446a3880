import { useMemo } from 'preact/hooks';
import { GREENS } from '../../charts/colours.js';
import { Figure } from '../../charts/Figure.jsx';
import { CountyMap } from '../../maps/CountyMap.jsx';
import { grouped } from '../../maps/layout.js';
import { facilityScale, moneyScale, sequentialScale } from '../../maps/scales.js';
import { dollars, dollarsAndCents } from '../../text/numbers.js';
import { counted } from '../../text/words.js';
import { fundedSites, newSitesLabel, townOf } from '../access/funded.jsx';
import { datesOf } from '../plan/story.js';
import { groupName, groupsOf, perResident } from './story.js';
/** @import { ComponentChildren } from 'preact' */
/** @import { LivesPlan } from '../../api/types.js' */
/** @import { Scale } from '../../maps/scales.js' */
/** @import { Format } from '../../text/numbers.js' */
/** @import { MapProps } from '../plan/PlanReport.jsx' */

/**
 * @typedef {object} Measure
 * @property {string} value its name in the address
 * @property {string} label
 * @property {(plan: LivesPlan) => string} title
 * @property {(plan: LivesPlan, place: {dollars: number, population: number, new_sites: number}) => number | null} read
 * @property {(values: (number | null)[]) => Scale} scale
 * @property {Format} format
 */

/** @type {Measure[]} */
export const MEASURES = [
  {
    value: 'resident',
    label: 'Per resident',
    title: () => 'Dollars a year for each resident',
    read: (plan, place) => perResident(plan, place.dollars, place.population),
    scale: (values) =>
      sequentialScale(values, { format: dollarsAndCents, ramp: GREENS, zeroLabel: 'No money' }),
    format: dollarsAndCents,
  },
  {
    value: 'dollars',
    label: 'Dollars',
    title: () => 'Dollars in all',
    read: (_, place) => place.dollars,
    scale: moneyScale,
    format: dollars,
  },
  {
    value: 'sites',
    label: 'New sites',
    title: newSitesLabel,
    read: (_, place) => place.new_sites,
    scale: facilityScale,
    format: (count) => counted(count ?? 0, 'new site'),
  },
];

/**
 * @param {MapProps & {plan: LivesPlan, measure: Measure, byGroup?: boolean,
 *   controls?: ComponentChildren}} props
 */
export function AwardMap({ plan, measure, byGroup, controls, layout, ...selection }) {
  const ofGroups = useMemo(
    () =>
      byGroup &&
      layout.data &&
      grouped(
        layout.data,
        new Map(plan.counties.map((county) => [county.fips, groupName(county)])),
      ),
    [byGroup, layout.data, plan],
  );
  const places = byGroup
    ? groupsOf(plan).map((group) => ({ ...group, id: group.name }))
    : plan.counties.map((county) => ({
        ...county,
        id: county.fips,
        dollars: county.total_budget,
        new_sites: county.new_facilities,
      }));
  const values = new Map(places.map((place) => [place.id, measure.read(plan, place)]));
  const title = `${measure.title(plan)}, by ${byGroup ? 'group' : 'county'}`;
  const towns = fundedSites({ result: plan }).map((site) => ({
    ...site.place,
    name: townOf(site),
  }));
  const note = !byGroup && towns.length > 0 && 'Each black dot is a site chosen for access.';
  return (
    <Figure title={title} subtitle={datesOf(plan)} note={note} controls={controls}>
      <CountyMap
        {...(!byGroup && { ...selection, towns })}
        layout={ofGroups ? { data: ofGroups } : layout}
        label={title}
        values={values}
        scale={measure.scale([...values.values()])}
        format={measure.format}
      />
    </Figure>
  );
}
