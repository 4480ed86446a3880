import { useLayoutEffect, useRef, useState } from 'preact/hooks';
/** @import { ComponentChildren } from 'preact' */

/** @type {EventTarget | null} */
let lastUsed = null;
for (const type of ['click', 'input']) {
  addEventListener(type, ({ target }) => (lastUsed = target), { capture: true });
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
    const control = lastUsed instanceof Element ? lastUsed.getBoundingClientRect().top : 0;
    setEdge(control > innerHeight / 2 ? 'top' : 'bottom');
    // Its place, which is empty meanwhile, counts as seen once there is room below it.
    const observer = new IntersectionObserver(
      ([{ intersectionRatio }]) => intersectionRatio === 1 && setEdge(''),
      { threshold: 1, rootMargin: `0px 0px -${Math.ceil(height)}px` },
    );
    observer.observe(element);
    return () => {
      observer.disconnect();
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
