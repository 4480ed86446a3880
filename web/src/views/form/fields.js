// The settings of a solve, in an analyst's words. A placeholder says what a blank means.
import { RATES } from '../../text/terms.js';
/** @import { Field } from './values.js' */

/**
 * @param {string} practical
 * @param {string} paper
 * @returns {(preset: string) => string}
 */
const byPreset = (practical, paper) => (preset) => (preset === 'paper' ? paper : practical);

const YES_OR_NO = { '': 'As the approach has it', true: 'Yes', false: 'No' };
const VULNERABLE_QUARTER = 0.25;

/** @param {{svi_top_share?: number}} floor */
const isVulnerableFloor = (floor) => floor.svi_top_share === VULNERABLE_QUARTER;

/** @type {Field[]} */
export const MAIN_FIELDS = [
  { path: 'annual_budget', kind: 'numbers', label: 'Treatment budget, dollars a year' },
  { path: 'new_facilities', kind: 'number', label: 'New facilities you can pay for' },
  { path: 'periods', kind: 'number', label: 'Quarters to plan', blank: '8' },
  {
    path: 'rules.svi_priority',
    kind: 'number',
    label: 'Priority on vulnerable counties',
    hint: 'From 0 to 1. At 0.5 a patient in the most vulnerable county counts three times one in the least.',
    blank: byPreset('0.5', 'None'),
  },
  {
    path: 'start_date',
    kind: 'date',
    label: 'First day',
    hint: 'Optional. It only labels the quarters.',
  },
  { path: 'interval', kind: 'flag', label: 'Give a range for the deaths averted' },
];

/** @type {Field[]} */
const FAIRNESS = [
  {
    path: 'rules.hard_cap',
    kind: 'choice',
    label: 'Never exceed the facilities paid for',
    options: YES_OR_NO,
  },
  {
    path: 'rules.cover_every_county',
    kind: 'choice',
    label: 'A facility in every county',
    options: YES_OR_NO,
  },
  {
    path: 'rules.base_share',
    kind: 'percent',
    label: 'Budget shared out by need, %',
    blank: byPreset('50', 'None'),
  },
  {
    path: 'rules.group_floors',
    kind: 'percent',
    label: 'Least share for the most vulnerable quarter of counties, %',
    blank: 'None',
    unwrap: (floors) => floors.find(isVulnerableFloor)?.min_budget_share,
    wrap(share, floors = []) {
      const others = floors.filter((/** @type {object} */ floor) => !isVulnerableFloor(floor));
      const own =
        share === null ? [] : [{ svi_top_share: VULNERABLE_QUARTER, min_budget_share: share }];
      return own.length + others.length > 0 ? [...own, ...others] : null;
    },
  },
  {
    path: 'spatial',
    kind: 'choice',
    label: 'Skip counties that others serve',
    options: {
      '': 'No',
      true: 'If their neighbours have facilities',
      '{"radius_miles":15}': 'If a facility is within 15 miles',
      '{"radius_miles":30}': 'If a facility is within 30 miles',
      '{"radius_miles":60}': 'If a facility is within 60 miles',
    },
  },
  { path: 'access_miles', kind: 'number', label: 'Miles that count as within reach', blank: '30' },
];

/** @type {Field[]} */
const MONEY = [
  {
    path: 'rules.funding',
    kind: 'choice',
    label: 'Money starts patients at',
    options: {
      '': YES_OR_NO[''],
      '"capacity"': 'Every facility, up to its capacity',
      '"new_facilities"': 'New facilities only',
    },
  },
  {
    path: 'rules.patients_per_facility',
    kind: 'number',
    label: 'Patients a quarter at a new facility',
    blank: byPreset('80', 'No limit'),
  },
  {
    path: 'rules.patients_per_existing_facility',
    kind: 'number',
    label: 'Added patients a quarter at an existing one',
    blank: byPreset('20', 'No limit'),
  },
  {
    path: 'rules.county_patient_share',
    kind: 'percent',
    label: 'Most of a county’s untreated to start in a quarter, %',
    blank: byPreset('10', 'No limit'),
  },
  {
    path: 'facility_cost',
    kind: 'number',
    label: 'Dollars to open a facility',
    blank: '1,000,000',
  },
  {
    path: 'treatment_cost',
    kind: 'number',
    label: 'Treatment cost, as in the paper',
    hint: 'Starting one patient costs four times this.',
    blank: '448',
  },
  {
    path: 'd_min',
    kind: 'number',
    label: 'Least dollars a quarter for a facility',
    blank: '5,000',
  },
  {
    path: 'd_max',
    kind: 'number',
    label: 'Most dollars a quarter for a facility',
    blank: byPreset('No limit', 'The region’s'),
  },
  {
    path: 'max_decrease',
    kind: 'number',
    label: 'Largest cut to a county between quarters, dollars',
    blank: '10,000',
  },
  {
    path: 'quarterly_budget',
    kind: 'numbers',
    label: 'A budget for each quarter',
    hint: 'In place of the yearly one: dollars with semicolons between, and one more for the quarter after the plan.',
  },
  {
    path: 'medication_mix.methadone',
    kind: 'percent',
    label: 'Patients on methadone, %',
    hint: 'The three shares replace the treatment cost.',
  },
  { path: 'medication_mix.buprenorphine', kind: 'percent', label: 'Patients on buprenorphine, %' },
  { path: 'medication_mix.naltrexone', kind: 'percent', label: 'Patients on naltrexone, %' },
];

/** @type {Field[]} */
const EPIDEMIC = [
  {
    path: 'start_year',
    kind: 'year',
    label: 'Start from the data of',
    hint: 'A year, or “latest”.',
    blank: byPreset('latest', 'The last complete year'),
  },
  {
    path: 'anchor_rates',
    kind: 'choice',
    label: 'Match that year’s deaths and treatment',
    options: YES_OR_NO,
  },
  {
    path: 'what_if.death_rate_cut',
    kind: 'percent',
    label: 'Suppose naloxone cuts the death rate by, %',
    blank: '0',
  },
  {
    path: 'what_if.prescribing_cut',
    kind: 'percent',
    label: 'Suppose prescribing falls by, %',
    blank: '0',
  },
  {
    path: 'impute',
    kind: 'choice',
    label: 'Where a county lacks a value',
    options: {
      '': 'Stop and name it',
      '"median"': 'Use the median county’s',
      '"mean"': 'Use the mean',
      '"neighbours"': 'Use its neighbours’',
    },
  },
  { path: 'robust', kind: 'flag', label: 'Plan for an epidemic worse than forecast' },
];

/** @type {Field[]} */
const OWN_RATES = Object.entries(RATES).map(([rate, label]) => ({
  path: `parameters.${rate}`,
  kind: 'number',
  label: `${label} (${rate})`,
  blank: 'From the fit',
}));

/** @type {Field[]} */
const SEARCH = [
  { path: 'weights.deaths', kind: 'number', label: 'Weight of a death', blank: '10' },
  { path: 'weights.oud', kind: 'number', label: 'Weight of a quarter untreated', blank: '9' },
  {
    path: 'weights.svi',
    kind: 'number',
    label: 'Weight of vulnerability in siting',
    blank: '0.009',
  },
  {
    path: 'weights.prescribing',
    kind: 'number',
    label: 'Weight of prescribing in siting',
    blank: '0.001',
  },
  {
    path: 'weights.population',
    kind: 'number',
    label: 'Weight of population in spending',
    blank: '0.001',
  },
  {
    path: 'weights.over_allowance',
    kind: 'number',
    label: 'Penalty for a facility not paid for',
    blank: '9 or 10',
  },
  {
    path: 'weights.health_scale',
    kind: 'number',
    label: 'Divisor of the health weights',
    blank: '100 or 1,000',
  },
  {
    path: 'method',
    kind: 'choice',
    label: 'Method',
    options: { '': 'Exact', '"mccormick"': 'The paper’s approximation' },
  },
  { path: 'gap', kind: 'percent', label: 'Stop within this of the best, %', blank: '0.0001' },
  { path: 'time_limit', kind: 'number', label: 'Stop after, seconds', blank: '60' },
];

export const ADVANCED_GROUPS = {
  'Fairness and coverage': FAIRNESS,
  'Costs and capacity': MONEY,
  'The epidemic': EPIDEMIC,
  'Your own rates, per year': OWN_RATES,
  'Scoring and search': SEARCH,
};

export const PLAN_FIELDS = [...MAIN_FIELDS, ...Object.values(ADVANCED_GROUPS).flat()];
