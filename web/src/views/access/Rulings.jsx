// Keeping and excluding places.
import { setQuery } from '../../app/router.js';
import { rule } from './choices.js';
/** @import { Choices } from './choices.js' */
/** @import { NewSite, Siting, Tract } from './types.js' */

/**
 * A ruling takes its own button away, or gives its place to another site's. So the keyboard waits at
 * the table or panel that the button is in.
 * @param {{label?: string, onClick: () => void, children: string}} props
 */
export function RulingButton({ label, onClick, children }) {
  /** @param {{currentTarget: HTMLElement}} event */
  function click({ currentTarget }) {
    /** @type {HTMLElement | null} */
    const holder = currentTarget.closest('[tabindex]');
    holder?.focus({ preventScroll: true });
    onClick();
  }
  return (
    <button type="button" class="link" aria-label={label} onClick={click}>
      {children}
    </button>
  );
}

/** @param {{site: NewSite, choices: Choices}} props */
export function Rulings({ site, choices }) {
  if (site.funded) {
    return <span>Funded already</span>;
  }
  const isKept = choices.keep.includes(site.candidate);
  /** @type {(ruling: Parameters<typeof rule>[2], label: string, id?: string) => import('preact').VNode} */
  const button = (ruling, label, id = site.candidate) => (
    <RulingButton label={`${label}: ${site.place}`} onClick={() => rule(choices, id, ruling)}>
      {label}
    </RulingButton>
  );
  // The next tract of the same town is no real alternative.
  const isTown = choices.candidates === 'tracts';
  const hasKeptNeighbour = choices.keep.some((kept) => kept.startsWith(site.fips));
  return (
    <span class="rulings screen-only">
      {isKept ? button('free', 'Stop keeping') : button('keep', 'Keep')}
      {!isKept && button('exclude', 'Exclude', isTown ? site.place : site.candidate)}
      {!choices.isPlacing &&
        !isKept &&
        !hasKeptNeighbour &&
        button('exclude', 'Exclude its county', site.fips)}
    </span>
  );
}

/** @param {{choices: Choices, siting: Siting, tracts: Tract[]}} props */
export function RulingList({ choices, siting, tracts }) {
  const places = [...siting.sites, ...siting.excluded];
  /** @param {string} id */
  function nameOf(id) {
    const tract = tracts.find((other) => other.tract === id);
    const county = tracts.find(({ fips }) => fips === id)?.county;
    const town = places.find(({ candidate }) => candidate === id)?.place;
    if (county) {
      return `all of ${county}`;
    }
    // A town can have many tracts, and a ruling is about one.
    const which = tract ? `tract ${id}` : id;
    return town ? `${town} (${which})` : which;
  }
  const rulings = [
    ...choices.keep.map((id) => ({ id, text: `Kept: ${nameOf(id)}` })),
    ...choices.exclude.map((id) => ({ id, text: `Excluded: ${nameOf(id)}` })),
  ];
  if (rulings.length === 0) {
    return null;
  }
  return (
    <section class="panel">
      <h2>Kept and excluded</h2>
      <ul class="ruling-list">
        {rulings.map(({ id, text }) => (
          <li key={id}>
            {text}{' '}
            <RulingButton label={`Undo. ${text}`} onClick={() => rule(choices, id, 'free')}>
              Undo
            </RulingButton>
          </li>
        ))}
      </ul>
      <RulingButton onClick={() => setQuery({ keep: null, exclude: null })}>Undo all</RulingButton>
    </section>
  );
}
