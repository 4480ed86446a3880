import { useRegion, useRegionTable } from '../../app/region.js';
import { href } from '../../app/route.js';
import { Warnings } from '../../ui/page.jsx';

/** @param {{purpose: 'fit' | 'solve'}} props */
export function Lacking({ purpose }) {
  return null;
}
