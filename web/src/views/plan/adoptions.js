import { send } from '../../api/client.js';
import { refresh } from '../../api/hooks.js';
import { apiPath } from '../../api/paths.js';
import { useRegionTable } from '../../app/region.js';
/** @import { Job } from '../../api/types.js' */

/** @typedef {{job: string, fund: string | null, current: boolean}} Adoption */

export const ADOPTED = 'Adopted';

/** @returns {Adoption[]} the region's, newest first */
export const useAdoptions = () => useRegionTable('adoptions').data?.adoptions ?? [];

/**
 * @param {Job} job
 * @param {Adoption[]} adoptions
 */
export function standingOf(job, adoptions) {
  if (adoptions.some((adoption) => adoption.current && adoption.job === job.id)) {
    return ADOPTED;
  }
  return adoptions.some((adoption) => adoption.job === job.id) ? 'Adopted earlier' : null;
}

/** @param {Job} job */
export const adopt = ({ id, region }) =>
  send('PUT', apiPath(['regions', region ?? '', 'adopted']), { job: id }).then(refresh);

/**
 * @param {string} region
 * @param {Adoption} adoption
 */
export const withdraw = (region, { fund }) =>
  send('DELETE', apiPath(['regions', region, 'adopted'], { fund })).then(refresh);
