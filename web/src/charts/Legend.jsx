/** @typedef {{colour: string, label: string, mark?: 'line' | 'dashed' | 'dot'}} Key */

/** @param {Key} key */
function Swatch({ colour, mark }) {
  const dashes = mark === 'dashed' ? '4 3' : undefined;
  return (
    <svg width="18" height="12" viewBox="0 0 18 12" aria-hidden="true">
      {!mark && <rect width="18" height="12" fill={colour} />}
      {mark === 'dot' && <circle cx="9" cy="6" r="3.5" fill={colour} />}
      {(mark === 'line' || mark === 'dashed') && (
        <path d="M0,6H18" stroke={colour} stroke-width="2.5" stroke-dasharray={dashes} />
      )}
    </svg>
  );
}

/** @param {{keys: Key[]}} props */
export function Legend({ keys }) {
  return (
    <ul class="legend" aria-label="Legend">
      {keys.map((key) => (
        <li>
          <Swatch {...key} />
          {key.label}
        </li>
      ))}
    </ul>
  );
}
