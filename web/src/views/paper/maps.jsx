import { Figure } from '../../charts/Figure.jsx';
import { CountyMap } from '../../maps/CountyMap.jsx';
import { facilityScale, moneyScale } from '../../maps/scales.js';
import { dollars, whole } from '../../text/numbers.js';
import { counted } from '../../text/words.js';
import { Slider } from '../../ui/controls.jsx';
import { quartersOf } from '../plan/story.js';

/** @typedef {import('../plan/PlanReport.jsx').MapProps & {plan: import('../../api/types.js').Plan}} PlanMapProps */

/** @param {PlanMapProps} props */
export function FacilitiesMap({ plan, ...map }) {
  const values = new Map(plan.counties.map((county) => [county.fips, county.new_facilities]));
  const gaining = plan.counties.filter((county) => county.new_facilities > 0).length;
  const { new_facilities: opened, facilities_allowed: allowed } = plan.outcomes;
  return (
    <Figure
      title="Where the new facilities go"
      subtitle={`${counted(opened, 'new facility')}, with ${whole(allowed)} paid for, in ${whole(gaining)} of ${counted(values.size, 'county')}`}
    >
      <CountyMap
        {...map}
        label="New facilities by county"
        values={values}
        scale={facilityScale([...values.values()])}
        format={(count) => counted(count ?? 0, 'new facility')}
      />
    </Figure>
  );
}

/** @param {PlanMapProps & {period: number, onPeriod: (period: number) => void}} props */
export function QuarterBudgetMap({ plan, period, onPeriod, ...map }) {
  const quarters = quartersOf(plan);
  const quarter = quarters[period] ?? quarters[0];
  const values = new Map(plan.counties.map(({ fips, budget }) => [fips, budget[quarter.period]]));
  const everyQuarter = plan.counties.flatMap(({ budget }) => budget.slice(0, quarters.length));
  const slider = (
    <Slider
      label="Quarter"
      min={0}
      max={quarters.length - 1}
      step={1}
      value={quarter.period}
      shown={quarter.label}
      onChange={onPeriod}
    />
  );
  return (
    <Figure
      title="Treatment money by county"
      subtitle={`Dollars in ${quarter.label}, on one scale for every quarter`}
      controls={slider}
    >
      <CountyMap
        {...map}
        label={`Treatment money by county in ${quarter.label}`}
        values={values}
        scale={moneyScale(everyQuarter)}
        format={dollars}
      />
    </Figure>
  );
}
