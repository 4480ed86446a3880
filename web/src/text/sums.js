/** @param {number[]} amounts */
export const sum = (amounts) => amounts.reduce((total, amount) => total + amount, 0);

/**
 * What left some places for others, apart from the change in the total.
 * @param {number[]} changes
 */
export const moved = (changes) =>
  Math.min(...[1, -1].map((sign) => sum(changes.map((one) => Math.max(sign * one, 0)))));
