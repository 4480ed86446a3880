// The model's terms in an analyst's words.

/** @type {Record<string, string>} */
export const COMPARTMENTS = {
  cumulative_deaths: 'Overdose deaths, running total',
  oud: 'Opioid use disorder, untreated',
  in_treatment: 'In treatment',
  prescribed: 'On prescribed opioids',
  illicit: 'Using illicit opioids',
  susceptible: 'Everyone else',
};

/** @type {Record<string, string>} */
export const RATES = {
  mu: 'Dying of an overdose',
  zeta: 'Entering treatment',
  epsilon: 'Ending a prescription',
  beta: 'Turning to illicit use',
  phi: 'Disorder after illicit use',
  alpha: 'Starting a prescription',
  gamma: 'Disorder after a prescription',
  delta: 'Recovering in treatment',
  sigma: 'Relapsing from treatment',
};

/** @type {Record<string, string>} */
export const RATE_SOURCES = {
  fitted: 'Fitted to the data',
  unidentified: 'Not pinned down by the data',
  anchored: 'Set from the latest year',
  median: 'Median of 42 states',
  default: 'From the literature',
  fixed: 'Held fixed',
  given: 'Set by you',
};

/** @type {Record<string, string>} */
export const NEED_BASES = {
  oud: 'its people with opioid use disorder',
  overdose_deaths: 'its overdose deaths and its population, in equal parts',
  population: 'its population alone, for want of county overdose deaths',
};

export const SVI_QUARTERS = ['Least vulnerable', 'Second', 'Third', 'Most vulnerable'];
