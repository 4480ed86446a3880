import { useLayoutEffect, useRef, useState } from 'preact/hooks';
/** @import { ComponentChildren } from 'preact' */

let lastUsedAt = 0;
for (const type of ['click', 'input']) {
  const note = (/** @type {Event} */ { target }) =>
    (lastUsedAt = /** @type {Element} */ (target).getBoundingClientRect().top);
  addEventListener(type, note, { capture: true });
}

/**
 * Content whose place on the page is out of sight when it appears floats at the window's edge, away
 * from the control in use, until it is dismissed or its place is scrolled to.
 * @param {{of: unknown, children: ComponentChildren}} props a new `of` is a new appearance
 */
export function InView({ of, children }) {
  const place = useRef(/** @type {HTMLDivElement | null} */ (null));
  const [edge, setEdge] = useState('');
  useLayoutEffect(() => {
    const element = /** @type {HTMLDivElement} */ (place.current);
    const { top, bottom, height } = element.getBoundingClientRect();
    if (top >= 0 && bottom <= innerHeight + 1) {
      return undefined;
    }
    element.style.minHeight = `${height}px`;
    setEdge(lastUsedAt > innerHeight / 2 ? 'top' : 'bottom');
    const observer = new IntersectionObserver(
      ([{ intersectionRatio }]) => intersectionRatio > 0.9 && setEdge(''),
      { threshold: 0.95 },
    );
    observer.observe(element);
    return () => {
      observer.disconnect();
      element.style.minHeight = '';
      setEdge('');
    };
  }, [of]);
  return (
    <div ref={place} class="in-view">
      <div class={edge && `floating ${edge}`}>
        {children}
        {edge && (
          <button type="button" class="link" onClick={() => setEdge('')}>
            Dismiss
          </button>
        )}
      </div>
    </div>
  );
}
