import { plot } from '@observablehq/plot';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { INK } from './colours.js';
/** @import { PlotOptions } from '@observablehq/plot' */

/** @type {PlotOptions} */
const DEFAULTS = {
  height: 240,
  marginTop: 28,
  marginRight: 16,
  marginBottom: 40,
  marginLeft: 52,
  style: { fontFamily: 'inherit', fontSize: '12px', color: INK, overflow: 'visible' },
};

/** @type {PlotOptions['x']} */
const X_AXIS = { tickSize: 4, labelAnchor: 'center', labelArrow: 'none', labelOffset: 36 };
/** @type {PlotOptions['y']} */
const Y_AXIS = { tickSize: 0, grid: true, ticks: 5, nice: true, labelArrow: 'none' };

/** @param {{current: HTMLElement | null}} ref */
function useWidth(ref) {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const element = /** @type {HTMLElement} */ (ref.current);
    const measure = () => setWidth(element.clientWidth);
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(element);
    return () => observer.disconnect();
  }, [ref]);
  return width;
}

/**
 * An Observable Plot chart at the width of its container.
 * @param {object} props
 * @param {string} props.summary what the chart shows, for those who cannot see it
 * @param {(width: number) => PlotOptions} props.options
 * @param {unknown[]} props.of all that `options` reads: the chart is redrawn when one changes
 */
export function Chart({ summary, options, of }) {
  const holder = useRef(/** @type {HTMLDivElement | null} */ (null));
  const width = useWidth(holder);
  useLayoutEffect(() => {
    if (width === 0) {
      return;
    }
    const { x, y, ...rest } = options(width);
    const axes = { x: { ...X_AXIS, ...x }, y: { ...Y_AXIS, ...y } };
    const chart = plot({ ...DEFAULTS, width, ...rest, ...axes });
    // Plot labels its groups, which ARIA forbids on elements without a role.
    chart.querySelectorAll('[aria-label]').forEach((part) => part.removeAttribute('aria-label'));
    chart.setAttribute('aria-hidden', 'true');
    holder.current?.replaceChildren(chart);
  }, [width, ...of]);
  return <div class="chart" role="img" aria-label={summary} ref={holder} />;
}
