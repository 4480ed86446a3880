// What a region still lacks, and where to get it.
import { useRegion, useRegionTable } from '../../app/region.js';
import { href } from '../../app/route.js';

/**
 * @typedef {object} Lack
 * @property {string} table
 * @property {string[]} needed_for
 * @property {string} message
 * @property {string} source
 * @property {string | null} url
 */

/** @typedef {{lacks: Lack[], would_help: Lack[]}} Readiness */
/** @typedef {Readiness & {can_solve: boolean, can_solve_paper: boolean, paper: Readiness, siting: Readiness}} Needs */

/** @param {Needs} needs */
export const isReady = (needs) => needs.can_solve || needs.can_solve_paper;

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
              {source.replace(', with "impute"', '')}{' '}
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

/** @param {{title: string, lacks: Lack[]}} props */
function Further({ title, lacks }) {
  return lacks.length === 0 ? null : (
    <details>
      <summary>
        {title} ({lacks.length})
      </summary>
      <Lacks lacks={lacks} isNeeded={false} />
    </details>
  );
}

/** @param {{needs: Needs}} props */
export function Checklist({ needs }) {
  const { lacks, would_help: wouldHelp, paper, siting } = needs;
  /** @type {(some: Lack[], listed: Lack[]) => Lack[]} */
  const besides = (some, listed) =>
    some.filter((lack) => listed.every(({ message }) => message !== lack.message));
  const forPaper = besides(paper.lacks, lacks);
  const helpful = [...wouldHelp, ...besides(paper.would_help, wouldHelp)];
  return (
    <section class="panel" aria-label="Checklist">
      <h2>{lacks.length === 0 ? 'Nothing more is needed' : 'Still needed'}</h2>
      {lacks.length === 0 ? (
        <p class="note">There is enough here to plan for the most lives saved.</p>
      ) : (
        <Lacks lacks={lacks} isNeeded />
      )}
      <Further title="What would also help" lacks={helpful} />
      <Further title="Needed for the paper’s method" lacks={forPaper} />
      <Further
        title="To see who is far from treatment"
        lacks={[...siting.lacks, ...siting.would_help]}
      />
    </section>
  );
}

/**
 * Says so above a form whose job would be refused as the region stands.
 * @param {{purpose: 'fit' | 'solve' | 'paper'}} props
 */
export function Lacking({ purpose }) {
  const region = useRegion();
  const needs = useRegionTable('').data;
  /** @type {Lack[]} */
  const lacks = (purpose === 'solve' ? needs : needs?.paper)?.lacks ?? [];
  // A plan's form asks for the budget itself.
  const stopping = lacks.filter(
    (lack) => lack.needed_for.includes(purpose) && lack.table !== 'budget',
  );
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
