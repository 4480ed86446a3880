import { setQuery, useRoute } from '../../app/router.js';
import { BLUES, GREENS, ORANGES, PURPLES } from '../../charts/colours.js';
import { Figure } from '../../charts/Figure.jsx';
import { CountyMap } from '../../maps/CountyMap.jsx';
import { sequentialScale } from '../../maps/scales.js';
import { useCountyLayout } from '../../maps/useLayout.js';
import { compact, oneDecimal, threeFigures, twoDecimals, whole } from '../../text/numbers.js';
import { Segments } from '../../ui/controls.jsx';

const LAYERS = [
  {
    value: 'svi',
    label: 'Vulnerability',
    title: 'Social vulnerability',
    unit: 'The CDC’s index (SVI), from 0 to 1, where 1 is the most vulnerable',
    exact: twoDecimals,
    format: twoDecimals,
    ramp: PURPLES,
  },
  {
    value: 'prescribing_rate',
    label: 'Prescribing',
    title: 'Opioid prescribing',
    unit: 'Prescriptions a year for every 100 people',
    exact: oneDecimal,
    format: threeFigures,
    ramp: GREENS,
  },
  {
    value: 'overdose_deaths',
    label: 'Overdose deaths',
    title: 'Overdose deaths',
    unit: 'Deaths in a year',
    exact: whole,
    format: whole,
    ramp: ORANGES,
    zeroLabel: 'None',
  },
  {
    value: 'population',
    label: 'Population',
    title: 'Population',
    unit: 'People',
    exact: whole,
    format: compact,
    ramp: BLUES,
  },
  {
    value: 'facilities',
    label: 'Facilities',
    title: 'Treatment facilities today',
    unit: 'Facilities that offer medication for opioid use disorder',
    exact: whole,
    format: whole,
    ramp: BLUES,
    zeroLabel: 'None',
  },
];

/** @param {{counties: ({fips: string, county: string} & Record<string, any>)[]}} props */
export function CountyMaps({ counties }) {
  const { query } = useRoute();
  const layout = useCountyLayout(counties);
  /** @param {string} field */
  const isKnown = (field) => counties.some((county) => county[field] != null);
  const layer =
    LAYERS.find(({ value }) => value === query.map) ??
    LAYERS.find(({ value }) => isKnown(value)) ??
    LAYERS[0];
  const values = new Map(counties.map((county) => [county.fips, county[layer.value]]));
  return (
    <div>
      <Segments
        label="Map"
        options={LAYERS}
        value={layer.value}
        onChange={(map) => setQuery({ map })}
      />
      <Figure
        title={layer.title}
        subtitle={isKnown(layer.value) ? layer.unit : 'No county has this yet'}
      >
        <CountyMap
          layout={layout}
          label={layer.title}
          values={values}
          scale={sequentialScale([...values.values()], layer)}
          format={layer.exact}
        />
      </Figure>
    </div>
  );
}
