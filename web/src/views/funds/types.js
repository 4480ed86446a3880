// What a plan says of things that were decided before it.

/** @typedef {{planned: number, actual: number}} Reported */

/**
 * @typedef {{county: string | null, programme: string | null, awarded: number, verified: boolean} &
 *   Record<'spent' | 'patients' | 'deaths_averted', Reported>} Variance
 */

/**
 * @typedef {Record<'name' | 'category' | 'programme', string | null> &
 *   Record<'dollars' | 'patients' | 'deaths_averted', number> &
 *   {counties: string[] | null, place: object | null, other_fund: boolean, ended: boolean}} Commitment
 */

/**
 * @typedef {Record<'fips' | 'programme', string | null> &
 *   Partial<Record<'budget' | 'returned' | 'spending' | 'patients', number[]>>} LedgerLine
 */

/**
 * @typedef {{fund: string | null, alongside: {job: string, fund: string | null}[],
 *   commitments: Commitment[], variances: Variance[], ledger: LedgerLine[]}} Decided
 */

export {};
