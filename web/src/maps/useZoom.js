import { useMemo, useRef, useState } from 'preact/hooks';

/** @typedef {{x: number, y: number}} Point */

const MOST_ZOOM = 64;
const LEAST_DRAG_PIXELS = 4;

/**
 * Magnifies a drawing about a point, and lets it be dragged.
 * @param {{width: number, height: number}} frame
 */
export function useZoom({ width, height }) {
  const [view, setView] = useState({ scale: 1, x: 0, y: 0 });
  const drag = useRef({ view, x: 0, y: 0, isMoved: false }).current;

  /** @param {typeof view} next which is kept from leaving the frame */
  const show = ({ scale, x, y }) =>
    setView({
      scale,
      x: Math.min(0, Math.max(x, width * (1 - scale))),
      y: Math.min(0, Math.max(y, height * (1 - scale))),
    });

  /**
   * @param {number} factor
   * @param {Point} [centre] as it is drawn now
   */
  function by(factor, centre = { x: width / 2, y: height / 2 }) {
    const scale = Math.min(Math.max(view.scale * factor, 1), MOST_ZOOM);
    const grown = scale / view.scale;
    show({
      scale,
      x: width / 2 - grown * (centre.x - view.x),
      y: height / 2 - grown * (centre.y - view.y),
    });
  }

  return {
    view,
    by,
    /** @type {(point: [number, number]) => Point} */
    place: useMemo(
      () =>
        ([x, y]) => ({ x: view.x + view.scale * x, y: view.y + view.scale * y }),
      [view],
    ),
    wasDragged: () => drag.isMoved,
    /** @param {PointerEvent} event */
    grab: ({ clientX: x, clientY: y }) => Object.assign(drag, { view, x, y, isMoved: false }),
    /** @param {PointerEvent} event */
    pull({ currentTarget, clientX, clientY }) {
      const [dx, dy] = [clientX - drag.x, clientY - drag.y];
      const pixels = /** @type {SVGSVGElement} */ (currentTarget).getScreenCTM()?.a ?? 1;
      drag.isMoved ||= Math.hypot(dx, dy) > LEAST_DRAG_PIXELS;
      if (drag.isMoved) {
        show({ ...view, x: drag.view.x + dx / pixels, y: drag.view.y + dy / pixels });
      }
    },
  };
}
