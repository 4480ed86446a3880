// The parts of the API's jobs and plans that the workbench reads. api/openapi.yaml has them in full.

/**
 * @typedef {object} Problem
 * @property {string} code
 * @property {string} detail
 * @property {number} [status]
 * @property {{pointer?: string, row?: number, column?: string, message: string}[]} [errors]
 * @property {number} [errors_left_out]
 */

/** @typedef {{code: string, message: string, fips?: string}} Warning */

/**
 * @template [Result=any]
 * @typedef {object} Job
 * @property {string} id
 * @property {string} kind
 * @property {string | null} region
 * @property {string | null} name
 * @property {string | null} based_on
 * @property {'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled'} status
 * @property {string} version
 * @property {string} inputs_digest
 * @property {string} created_at
 * @property {Record<string, any>} submitted as it was sent
 * @property {Record<string, any>} specified what the user set, with what `based_on` brought
 * @property {Record<string, any>} request the same, with every default
 * @property {{tasks_done: number, tasks_total: number, lower_bound: number | null,
 *   upper_bound: number | null}} progress
 * @property {Problem | null} error
 * @property {Result} result null until there is one
 */

/** @typedef {{low: number, high: number}} Interval */

/**
 * @typedef {object} Outcomes
 * @property {number} deaths_averted
 * @property {Interval & {level: number} | null} deaths_averted_interval
 * @property {number} [deaths_averted_by_care]
 * @property {number} deaths
 * @property {number} baseline_deaths
 * @property {number} patients_started
 * @property {number} in_treatment_added
 * @property {number} oud_reduced
 * @property {number} new_facilities
 * @property {number} facilities_allowed
 * @property {number} budget_available
 * @property {number} treatment_spending
 * @property {number} unspent
 * @property {number} facility_spending
 * @property {number} total_cost
 * @property {number | null} dollars_per_death_averted
 * @property {number | null} dollars_per_patient
 * @property {{status_quo_deaths: number, deaths_averted_alone: number,
 *   deaths_averted_with_plan: number} | null} what_if
 */

/** @typedef {{before: number, after: number}} Change */
/** @typedef {{quarter?: number, in_county: Change, within_distance: Change | null}} AccessGroup */
/** @typedef {{miles: number, basis?: string, overall: AccessGroup, by_svi_quarter: AccessGroup[], methadone?: Access}} Access */

/**
 * What every scored plan has, whether solved, uploaded or a rule of thumb.
 * @typedef {object} Outcome
 * @property {Outcomes} outcomes
 * @property {Record<string, number>} change_pct
 * @property {number} equity_loss
 * @property {number} facilities_over_allowance
 * @property {Access} access
 * @property {Warning[]} warnings
 */

/**
 * @typedef {object} PlannedCounty
 * @property {string} fips
 * @property {string} county
 * @property {number} existing_facilities
 * @property {number} new_facilities
 * @property {number} total_facilities
 * @property {number[]} budget
 * @property {number} total_budget
 * @property {number} patients
 * @property {number} budget_share
 * @property {number} need_share
 * @property {number} population
 * @property {number} svi
 * @property {string} reason
 */

/** @typedef {{period: number, date: string | null} & Record<string, any>} PeriodRow */

/**
 * @typedef {object} PlanDetail
 * @property {string} [termination] absent from an evaluation, as are the gaps
 * @property {number} gap
 * @property {number | null} benefit_gap
 * @property {number} seconds
 * @property {Warning[]} [violations]
 * @property {Record<string, number>} parameters
 * @property {Record<string, string>} parameter_sources
 * @property {{year: number | null, anchored: boolean, observed_deaths: number | null, deaths_counted?: string}} start
 * @property {true} [before_contracts]
 * @property {string} need_basis
 * @property {PeriodRow[]} trajectory
 * @property {PeriodRow[]} baseline
 * @property {{period: number, date: string | null, label: string | null, budget: number, spent: number,
 *   patients: number, expected_spending?: number}[]} quarters
 * @property {PlannedCounty[]} counties
 */

/** @typedef {Outcome & PlanDetail} Plan */

/** @typedef {Record<'dollars' | 'places' | 'patient_years' | 'patients' | 'new_sites' | 'deaths_averted', number>} Total */

/** @typedef {{id: string, units: number[], budget: number, deaths_averted: number}} MeasureOutcome */

/**
 * @typedef {{id: string, name: string, dollars: number, deaths_averted: number | null,
 *   deaths_averted_interval: Interval | null, dollars_per_death_averted: number | null,
 *   dollars_per_death_averted_interval: Interval | null}} NextDollar
 */

/**
 * @typedef {object} CountyOfLives
 * @property {string | null} group
 * @property {number} death_rate of the untreated, a year
 * @property {number} deaths_averted
 * @property {number} patient_years
 * @property {number} expected_spending
 * @property {number} set_aside
 * @property {MeasureOutcome[]} measures
 * @property {{id: string, new_sites: number, patients: number[], budget: number[]}[]} programmes
 * @property {Record<'by_need' | 'for_risk' | 'for_vulnerability' | 'for_commitments' | 'for_costs_and_limits', number> | null} award
 */

/** @typedef {PlannedCounty & CountyOfLives} LivesCounty */

/**
 * @typedef {object} LivesDetail
 * @property {Record<'patient_years' | 'paid_by_others' | 'deaths_averted_by_care' | 'places' |
 *   'expected_spending' | 'undrawn' | 'set_aside', number> & Record<'deaths_averted_if_uneven' |
 *   'deaths_averted_if_by_deaths' | 'to_continue' | 'dollars_per_death_averted_all_payers', number | null> &
 *   {deaths_averted_by_care_interval: Interval | null}} outcomes
 * @property {(MeasureOutcome & {name: string, unit: string, deaths_averted_interval: Interval | null})[]} measures
 * @property {NextDollar[]} [next_dollars]
 * @property {{county: string, programme: string, period: number, places: Change, patients_dropped: number,
 *   because: string}[]} falls
 * @property {LivesCounty[]} counties
 * @property {(Total & {id: string, name: string})[]} programmes
 * @property {(Total & {group: string | null, counties: number, need_share: number})[]} groups
 * @property {Total & {under: number, counties: string[]}} small_awards
 * @property {{name: string | null, counties: number, dollars: number[], binding: string[]}[]} limits
 * @property {{amends: string, from_period: number, unchanged: boolean, spent_above_plan: number[],
 *   counties: {fips: string, county: string, dollars: Change, new_sites: Change}[]} | null} amendment
 */

/** @typedef {Omit<Plan, 'counties'> & LivesDetail & import('../views/funds/types.js').Decided} LivesPlan */

export {};
