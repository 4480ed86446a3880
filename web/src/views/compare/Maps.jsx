import { setQuery, useRoute } from '../../app/router.js';
import { Figure } from '../../charts/Figure.jsx';
import { Legend } from '../../charts/Legend.jsx';
import { CountyMap, MapGaps } from '../../maps/CountyMap.jsx';
import { divergingScale, facilityScale, moneyScale } from '../../maps/scales.js';
import { useCountyLayout } from '../../maps/useLayout.js';
import { compactDollars, dollars, signed, whole } from '../../text/numbers.js';
import { counted } from '../../text/words.js';
import { SelectField, useChoice } from '../../ui/controls.jsx';
import { Table } from '../../ui/Table.jsx';
/** @import { Loadable } from '../../api/hooks.js' */
/** @import { Layout } from '../../maps/layout.js' */
/** @import { Column } from '../../ui/Table.jsx' */
/** @import { ComparedCounty, Comparison } from './comparison.js' */

/** @typedef {(county: ComparedCounty, scenario: number) => number | null} Reading */

const FACILITIES = {
  value: 'facilities',
  label: 'New sites',
  /** @type {Reading} */
  amount: (county, index) => county.new_facilities[index],
  /** @type {Reading} */
  difference({ new_facilities: counts }, index) {
    const [first, other] = [counts[0], counts[index]];
    return first === null || other === null ? null : other - first;
  },
  scale: facilityScale,
  format: whole,
  shortFormat: whole,
  less: 'fewer',
};

/** @type {typeof FACILITIES} */
const MONEY = {
  value: 'money',
  label: 'Money',
  amount: (county, index) => county.total_budget[index],
  difference(county, index) {
    const difference = county.budget_difference[index];
    return difference === null ? null : Math.round(difference);
  },
  scale: moneyScale,
  format: dollars,
  shortFormat: compactDollars,
  less: 'less',
};

/** @typedef {{comparison: Comparison, measure: typeof FACILITIES, layout: Loadable<Layout>}} MapProps */

/** @param {MapProps} props */
function SideBySide({ comparison: { scenarios, counties }, measure, layout }) {
  const maps = scenarios.map(
    (_, i) => new Map(counties.map((c) => [c.fips, measure.amount(c, i)])),
  );
  const scale = measure.scale(maps.flatMap((values) => [...values.values()]));
  return (
    <Figure
      title={`${measure.label} under each scenario`}
      subtitle="Every map is on the same scale"
    >
      <Legend keys={scale.keys} />
      <div class="small-maps" data-count={scenarios.length}>
        {scenarios.map(({ id, name, colour }, index) => (
          <div key={id}>
            <p class="small-map-title" style={{ borderColor: colour }}>
              {name}
            </p>
            <CountyMap
              bare
              layout={layout}
              label={`${measure.label}: ${name}`}
              values={maps[index]}
              scale={scale}
              format={measure.format}
            />
          </div>
        ))}
      </div>
      <MapGaps layout={layout.data} />
    </Figure>
  );
}

/** @param {MapProps & {index: number}} props */
function Difference({ comparison: { scenarios, counties }, measure, layout, index }) {
  const [first, other] = [scenarios[0], scenarios[index]];
  const values = new Map(
    counties.map((county) => [county.fips, measure.difference(county, index)]),
  );
  const changed = counties.filter((county) => values.get(county.fips));
  const size = (/** @type {ComparedCounty} */ county) => Math.abs(values.get(county.fips) ?? 0);
  const { format } = measure;
  /** @type {Column<ComparedCounty>[]} */
  const columns = [
    { label: 'County', value: (county) => county.county },
    { label: first.name, value: (county) => measure.amount(county, 0), format },
    { label: other.name, value: (county) => measure.amount(county, index), format },
    { label: 'Difference', value: (county) => values.get(county.fips), format: signed(format) },
  ];
  const picker = scenarios.length > 2 && (
    <SelectField
      label={`Set against “${first.name}”`}
      value={String(index)}
      options={scenarios.map(({ name }, i) => ({ value: String(i), label: name })).slice(1)}
      onChange={(against) => setQuery({ against })}
    />
  );
  return (
    <div class="columns">
      <Figure
        title={`The difference in ${measure.label.toLowerCase()}`}
        subtitle={`“${other.name}” against “${first.name}”: ${counted(changed.length, 'county differs', 'counties differ')}`}
        controls={picker}
      >
        <CountyMap
          layout={layout}
          label={`Difference in ${measure.label.toLowerCase()}`}
          values={values}
          scale={divergingScale([...values.values()], {
            format: measure.shortFormat,
            less: measure.less,
            more: 'more',
          })}
          format={signed(format)}
        />
      </Figure>
      {changed.length > 0 && (
        <Table
          title={`Counties that differ in ${measure.label.toLowerCase()}`}
          columns={columns}
          rows={changed.sort((a, b) => size(b) - size(a))}
          sortable
          limit={12}
        />
      )}
    </div>
  );
}

/** @param {{comparison: Comparison}} props */
export function Maps({ comparison }) {
  const { query } = useRoute();
  const [measure, measures] = useChoice('map', [MONEY, FACILITIES]);
  const layout = useCountyLayout(comparison.counties);
  const against = Number(query.against);
  const index = against > 0 && against in comparison.scenarios ? against : 1;
  const props = { comparison, measure, layout };
  return (
    <>
      {measures}
      {layout.data?.shapes.length !== 0 && <SideBySide {...props} />}
      <Difference {...props} index={index} />
    </>
  );
}
