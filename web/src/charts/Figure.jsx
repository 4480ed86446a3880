import { useRef } from 'preact/hooks';
import { savePng, saveSvg } from '../export/picture.js';
import { Downloads } from '../ui/Downloads.jsx';
/** @import { ComponentChildren } from 'preact' */

/**
 * A titled chart or map that can be saved as a picture.
 * @param {object} props
 * @param {string} props.title
 * @param {ComponentChildren} [props.subtitle]
 * @param {ComponentChildren} [props.controls]
 * @param {ComponentChildren} [props.note]
 * @param {ComponentChildren} props.children
 */
export function Figure({ title, subtitle, controls, note, children }) {
  const figure = useRef(/** @type {HTMLElement | null} */ (null));
  const element = () => /** @type {HTMLElement} */ (figure.current);
  const formats = { SVG: () => saveSvg(element(), title), PNG: () => savePng(element(), title) };
  return (
    <figure ref={figure}>
      <figcaption>
        <span class="figure-title">{title}</span>
        {subtitle && <span class="figure-subtitle">{subtitle}</span>}
      </figcaption>
      {controls && <div class="figure-controls screen-only">{controls}</div>}
      {children}
      {note && <p class="note">{note}</p>}
      <Downloads what={title} formats={formats} />
    </figure>
  );
}
