import { useEffect, useRef } from 'preact/hooks';
/** @import { ComponentChildren } from 'preact' */

const PIXELS_AN_INCH = 96;
const PAGE_HEIGHT = 9.85 * PIXELS_AN_INCH; // US Letter less its margins, and a little to spare
const ZOOM_STEP = 0.02;
const EASY_ZOOM = 0.8;
const LEAST_ZOOM = 0.7;

/** @param {HTMLElement} content */
function shrinkToPage(content) {
  let zoom = Number(content.style.zoom || 1);
  while (content.getBoundingClientRect().height > PAGE_HEIGHT && zoom > LEAST_ZOOM) {
    content.classList.toggle('crowded', zoom <= EASY_ZOOM);
    zoom -= ZOOM_STEP;
    content.style.zoom = String(zoom);
  }
}

/**
 * One printed page. Long names and many cautions make its type smaller rather than spill over,
 * and in the end take the room of what has the class "spare".
 * @param {{children: ComponentChildren}} props
 */
export function Sheet({ children }) {
  const content = useRef(/** @type {HTMLDivElement | null} */ (null));
  useEffect(() => {
    const element = /** @type {HTMLDivElement} */ (content.current);
    const fit = () => shrinkToPage(element);
    const observer = new ResizeObserver(() => requestAnimationFrame(fit));
    observer.observe(element);
    addEventListener('beforeprint', fit);
    return () => {
      observer.disconnect();
      removeEventListener('beforeprint', fit);
    };
  }, []);
  return (
    <article class="sheet">
      <div ref={content}>{children}</div>
    </article>
  );
}
