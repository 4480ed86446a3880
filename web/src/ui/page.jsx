// The parts that every view is set in.
import { useEffect } from 'preact/hooks';
import { plainly } from '../settings/wording.js';
/** @import { ComponentChildren } from 'preact' */

/** @param {{kicker: ComponentChildren, title: string, children?: ComponentChildren}} props */
export function Headline({ kicker, title, children }) {
  useEffect(() => {
    document.title = `${title} · Haven`;
  }, [title]);
  return (
    <header class="headline">
      <p class="kicker">{kicker}</p>
      <h1>{title}</h1>
      {children && <p class="standfirst">{children}</p>}
    </header>
  );
}

/** @param {{title: string, intro?: ComponentChildren, children: ComponentChildren}} props */
export function Section({ title, intro, children }) {
  return (
    <section class="section">
      <h2>{title}</h2>
      {intro && <p class="intro">{intro}</p>}
      {children}
    </section>
  );
}

/** @param {{items: {value: string, label: string, note?: string}[]}} props */
export function KeyFigures({ items }) {
  return (
    <dl class="key-figures">
      {items.map(({ value, label, note }) => (
        <div>
          <dt>{label}</dt>
          <dd class="key-value">{value}</dd>
          {note && <dd class="key-note">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}

/** @param {{items: Record<string, string>}} props values by their labels */
export function Facts({ items }) {
  return (
    <dl class="facts">
      {Object.entries(items).map(([label, value]) => (
        <div>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

const WARNINGS_SHOWN = 4;

/** @param {{title: string, items: {message: string}[] | undefined}} props */
export function Warnings({ title, items }) {
  if (!items?.length) {
    return null;
  }
  const lines = items.map(({ message }) => <li>{plainly(message)}</li>);
  const shown = items.length > WARNINGS_SHOWN + 1 ? WARNINGS_SHOWN : items.length;
  return (
    <div class="warnings" role="note">
      <strong>{title}</strong>
      <ul>{lines.slice(0, shown)}</ul>
      {shown < items.length && (
        <details>
          <summary>{items.length - shown} more</summary>
          <ul>{lines.slice(shown)}</ul>
        </details>
      )}
    </div>
  );
}
