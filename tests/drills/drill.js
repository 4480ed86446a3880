// What the drills share.

/** HAVEN_DRILLS=full runs each drill at the size that docs/operations.md reports. */
export function drillSize({ quick, full }) {
  if (process.env.HAVEN_DRILLS === 'full') {
    return full;
  }
  return process.env.HAVEN_SANITIZER ? Math.ceil(quick / 4) : quick;
}

/** Numbers in [0, 1), the same on every run (the minimal standard generator). */
export function seededRandom(seed) {
  let state = seed;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

export const PLAN = { region: 'demo', preset: 'practical' };

/** A plan without what differs from run to run. */
export const planOf = ({ result }) => ({ objective: result.objective, counties: result.counties });
