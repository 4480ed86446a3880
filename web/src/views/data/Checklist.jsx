// What a region still lacks, and where to get it.
import { useRegion, useRegionTable } from '../../app/region.js';
import { href } from '../../app/route.js';

/**
 * @typedef {object} Lack
 * @property {string[]} needed_for
 * @property {string} message
 * @property {string} source
 * @property {string | null} url
 */

/** @typedef {{can_fit: boolean, can_solve: boolean, lacks: Lack[], would_help: Lack[]}} Needs */

/** @param {{lacks: Lack[], isNeeded: boolean}} props */
function Lacks({ lacks, isNeeded }) {
  return (
    <ul class="checklist">
      {lacks.map(({ message, source, url }) => (
        <li class={isNeeded ? 'needed' : undefined}>
          <span class="mark" aria-hidden="true">
            {isNeeded ? '✕' : '○'}
          </span>
          <span>
            {message}
            <small>
              {source}{' '}
              {url && (
                <a href={url} target="_blank" rel="noreferrer">
                  {new URL(url).hostname}
                </a>
              )}
            </small>
          </span>
        </li>
      ))}
    </ul>
  );
}

/** @param {{needs: Needs}} props */
export function Checklist({ needs }) {
  return (
    <section class="panel" aria-label="Checklist">
      <h2>{needs.can_solve ? 'Nothing more is needed' : 'Still needed'}</h2>
      {needs.can_solve ? (
        <p class="note">There is enough here to fit the epidemic and make a plan.</p>
      ) : (
        <Lacks lacks={needs.lacks} isNeeded />
      )}
      {needs.would_help.length > 0 && (
        <details open={needs.can_solve && needs.would_help.length <= 2}>
          <summary>What would also help ({needs.would_help.length})</summary>
          <Lacks lacks={needs.would_help} isNeeded={false} />
        </details>
      )}
    </section>
  );
}

/**
 * Says so above a form whose job would be refused as the region stands.
 * @param {{purpose: 'fit' | 'solve'}} props
 */
export function Lacking({ purpose }) {
  const region = useRegion();
  /** @type {Lack[]} */
  const lacks = useRegionTable('').data?.lacks ?? [];
  const stopping = lacks.filter((lack) => lack.needed_for.includes(purpose));
  if (stopping.length === 0) {
    return null;
  }
  return (
    <div class="warnings" role="note">
      <strong>{region.name} still lacks some data</strong>
      <ul>
        {stopping.map(({ message }) => (
          <li>{message}</li>
        ))}
      </ul>
      <a href={href({ view: 'data', region: region.id })}>See where to get it</a>
    </div>
  );
}
