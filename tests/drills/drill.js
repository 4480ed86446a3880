// What the drills share.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { appendFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';

import { temporaryDirectory } from '../support/index.js';
import { startRigged } from '../support/rigged.js';

const OWN_MOUNTS = ['unshare', '--map-root-user', '--mount'];
const SMALL_DISK_BYTES = 4 << 20;
const canMount = spawnSync(OWN_MOUNTS[0], [...OWN_MOUNTS.slice(1), 'true']).status === 0;

export const needsSmallDisk = { skip: !canMount && 'needs user namespaces' };

export const unsanitized = {
  skip: process.env.HAVEN_SANITIZER ? 'a sanitizer takes over memory and faults' : false,
};

/**
 * A rigged daemon on a disk of its own, which `fill` and `free` treat as another program would.
 * It starts from a copy of the file `database`, if there is one.
 */
export async function startOnSmallDisk(t, database) {
  const disk = temporaryDirectory(t);
  const copy = database ? `cp '${database}' "$0/haven.db"` : 'true';
  const mount = `mount -t tmpfs -o size=${SMALL_DISK_BYTES} none "$0" && ${copy} && exec "$@"`;
  const wrapper = [...OWN_MOUNTS, 'sh', '-c', mount, disk];
  const haven = await startRigged(t, { db: join(disk, 'haven.db'), wrapper });
  const fromOutside = (name) => join(`/proc/${haven.pid}/root`, disk, name);
  const filler = fromOutside('filler');
  return {
    haven,
    db: fromOutside('haven.db'),
    fill: () =>
      assert.throws(() => appendFileSync(filler, Buffer.alloc(SMALL_DISK_BYTES)), /ENOSPC/),
    free: () => rmSync(filler),
  };
}

/** HAVEN_DRILLS=full runs each drill at length. */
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

export const PLAN = { region: 'demo', annual_budget: 2e6, start_date: '2026-01' };

/** A plan without what differs from run to run. */
export const planOf = ({ result }) => ({ objective: result.objective, counties: result.counties });
