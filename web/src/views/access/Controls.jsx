import { useRegion, useRegionTable } from '../../app/region.js';
import { href } from '../../app/route.js';
import { setQuery } from '../../app/router.js';
import { jobName } from '../../jobs/names.js';
import { whole } from '../../text/numbers.js';
import { SelectField, Slider } from '../../ui/controls.jsx';
import { MOST_SITES, moreQuery } from './choices.js';
import { fundedSites } from './funded.jsx';
import { RulingButton } from './Rulings.jsx';
import { inMiles } from './story.js';
/** @import { Job } from '../../api/types.js' */
/** @import { Choices } from './choices.js' */
/** @import { SitingJob } from './types.js' */

const MILES = [2, 5, 10, 17, 25, 34, 50];
const CARE = { otp: 'Methadone programmes', any: 'Those, and buprenorphine clinics' };
const WEIGHTS = {
  need: 'By their county’s need for treatment',
  population: 'Everyone alike',
  no_vehicle: 'Only those without a car',
};
const OBJECTIVES = {
  graded: 'At half, one and two times the reach',
  coverage: 'At the reach alone',
};
/** @type {Record<string, string>} */
const CANDIDATES = {
  tracts: 'In any inhabited tract',
  office: 'At today’s buprenorphine clinics',
  otp: 'At today’s methadone programmes',
  candidate: 'At the candidates in your list',
};

/** @param {Record<string, string>} labels */
const optionsOf = (labels) => Object.entries(labels).map(([value, label]) => ({ value, label }));

/** @typedef {{choices: Choices, plan: Job | undefined, siting: SitingJob}} Props */

/** @param {Props} props */
function OfPlan({ choices, plan, siting }) {
  const region = useRegion().id;
  /** @type {{id: string, name: string, new_sites: number}[]} */
  const programmes = plan?.result?.programmes ?? [];
  const funded = plan?.result ? fundedSites(plan).map(({ programme }) => programme) : [];
  const opened = programmes.filter(({ id, new_sites }) => new_sites > 0 || funded.includes(id));
  const hasFunded = siting.result.sites.some((site) => site.funded);
  return (
    <>
      <p>
        {choices.isPlacing
          ? 'These are the new sites of '
          : 'These are chosen beside those funded by '}
        <a href={href({ view: 'plan', region, job: choices.plan })}>
          {plan ? `“${jobName(plan)}”` : 'a plan'}
        </a>
        {choices.isPlacing && `, each in the ${hasFunded ? 'place or ' : ''}county that it chose`}.{' '}
        <span class="rulings">
          {choices.isPlacing && hasFunded && (
            <RulingButton onClick={() => setQuery({ ...moreQuery(choices.plan), keep: null })}>
              Choose more
            </RulingButton>
          )}
          <a href={href({ view: 'access', region })}>Choose freely</a>
        </span>
      </p>
      {opened.length > 1 && (
        <SelectField
          label="Programme"
          value={choices.programme ?? siting.request.programme ?? ''}
          options={opened.map(({ id, name }) => ({ value: id, label: name }))}
          onChange={(id) => setQuery({ programme: id, keep: null })}
        />
      )}
    </>
  );
}

/** @param {Props} props */
export function HowMany(props) {
  const { plan, isPlacing, sites } = props.choices;
  return (
    <div class="how-many" tabindex={-1}>
      {plan && <OfPlan {...props} />}
      {!isPlacing && (
        <Slider
          label={plan ? 'More sites' : 'New sites'}
          value={sites}
          min={0}
          max={Math.max(MOST_SITES, sites)}
          step={1}
          shown={whole(sites)}
          onChange={(count) => setQuery({ sites: count })}
        />
      )}
    </div>
  );
}

/** @param {{choices: Choices}} props */
export function Settings({ choices }) {
  /** @type {{kind: string}[]} */
  const sites = useRegionTable('sites').data?.sites ?? [];
  const kinds = [...new Set(['tracts', choices.candidates, ...sites.map(({ kind }) => kind)])];
  const miles = [...new Set([...MILES, choices.miles])].sort((a, b) => a - b);
  /** @param {'care' | 'miles' | 'weight' | 'objective' | 'candidates'} name */
  const choice = (name, cleared = {}) => ({
    value: String(choices[name]),
    onChange: (/** @type {string} */ value) => setQuery({ [name]: value, ...cleared }),
  });
  return (
    <section class="panel screen-only access-settings">
      <h2>The question</h2>
      {!choices.plan && (
        <SelectField label="Sites that count today" options={optionsOf(CARE)} {...choice('care')} />
      )}
      <SelectField
        label="Within reach means"
        options={miles.map((reach) => ({ value: String(reach), label: inMiles(reach) }))}
        {...choice('miles')}
      />
      <SelectField label="Count people" options={optionsOf(WEIGHTS)} {...choice('weight')} />
      <SelectField label="Count a gain" options={optionsOf(OBJECTIVES)} {...choice('objective')} />
      <SelectField
        label="A new site can go"
        options={kinds.map((kind) => ({
          value: kind,
          label: CANDIDATES[kind] ?? `At “${kind}” sites`,
        }))}
        {...choice('candidates', { keep: null, exclude: null })}
      />
    </section>
  );
}
