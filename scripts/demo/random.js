/** Seeded random numbers, so that the demo region comes out the same every time. */

const MULTIPLIER = 48271;
const MODULUS = 2 ** 31 - 1;

export class Random {
  /** @param {number} seed a whole number above 0 */
  constructor(seed) {
    this.state = seed;
  }

  /**
   * @param {number} low
   * @param {number} high
   */
  between(low, high) {
    this.state = (this.state * MULTIPLIER) % MODULUS;
    return low + ((high - low) * this.state) / MODULUS;
  }

  /**
   * A log-normal factor around 1.
   * @param {number} spread
   */
  factor(spread) {
    const radius = Math.sqrt(-2 * Math.log(this.between(0, 1)));
    return Math.exp(spread * radius * Math.cos(this.between(0, 2 * Math.PI)));
  }
}
