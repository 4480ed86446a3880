// Tracts are dots in one path for each band, so that nine thousand cost the browser four elements.
import { geoCircle, geoPath } from 'd3-geo';
import { useMemo, useState } from 'preact/hooks';
import { ACCENT, BLUES, INK, ORANGES, PAPER } from '../../charts/colours.js';
import { ARROWS, Tooltip } from '../../maps/Choropleth.jsx';
import { neighbourTowards } from '../../maps/layout.js';
import { useZoom } from '../../maps/useZoom.js';
import { LABEL_SIZE, placeLabels } from './labels.js';
import { EARTH_MILES, bandOf, coordinatesOf, milesWith } from './tracts.js';
/** @import { Layout, Shape } from '../../maps/layout.js' */
/** @import { ExistingSite, NewSite, Position, Tract } from './types.js' */

/**
 * Something on the map that can be pointed at.
 * @typedef {Shape & {tract?: Tract, site?: NewSite, existing?: ExistingSite}} Spot
 */

export const BAND_COLOURS = [BLUES[2], BLUES[1], ORANGES[2], ORANGES[4]];

const LAND = '#f6f5f1';
const BORDER = '#cfd2d3';
// In the drawing's units.
const SURROUND = 22;
const POINTER_REACH = { site: 11, tract: 14 };
const KEY_STEP = 9;
/** @type {Record<string, number>} */
const ZOOM_KEYS = { '+': 2, '=': 2, '-': 0.5 };
const MOST_CIRCLES = 40; // more would bury the tracts

// Today's sites are larger than a tract's dot, unless so many would hide the tracts.
const SQUARE = { few: 10, many: 5.5 };
const FEW_SITES = 150;

/** @type {(fill: string, stroke: string) => typeof MARKERS[string]} */
const square =
  (fill, stroke) =>
  ({ x, y }, side = SQUARE.few) => (
    <rect
      x={x - side / 2}
      y={y - side / 2}
      width={side}
      height={side}
      fill={fill}
      stroke={stroke}
      stroke-width={side / 7}
    />
  );

/** @type {Record<string, (spot: {x: number, y: number}, side?: number) => import('preact').VNode>} */
export const MARKERS = {
  today: square(INK, PAPER),
  outside: square(PAPER, INK),
  chosen: ({ x, y }) => (
    <path d={`M${x},${y - 7}l7,7l-7,7l-7,-7z`} fill={ACCENT} stroke={PAPER} stroke-width="1.5" />
  ),
};

/**
 * @template {Position} Item
 * @param {Layout & Pick<ReturnType<typeof useZoom>, 'place'>} layout
 * @param {Item[]} items
 * @param {(item: Item) => Omit<Spot, 'x' | 'y' | 'path'>} describe
 * @returns {Spot[]}
 */
function spotsOf({ projection, place, width, height }, items, describe) {
  return items.flatMap((item) => {
    const { x, y } = place(projection(coordinatesOf(item)) ?? [NaN, NaN]);
    const isShown = x > -SURROUND && x < width + SURROUND && y > -SURROUND && y < height + SURROUND;
    return isShown ? [{ ...describe(item), x, y, path: null }] : [];
  });
}

/**
 * @param {Spot[]} spots
 * @param {{x: number, y: number}} point
 * @param {number} reach
 */
function nearestWithin(spots, { x, y }, reach) {
  let nearest;
  for (const spot of spots) {
    const distance = Math.hypot(spot.x - x, spot.y - y);
    if (distance < reach) {
      [nearest, reach] = [spot, distance];
    }
  }
  return nearest;
}

/** @param {{layout: Layout, view: ReturnType<typeof useZoom>['view'], dots: Spot[], sites: NewSite[], miles: number}} props */
function Ground({ layout, view, dots, sites, miles }) {
  const paths = BAND_COLOURS.map(() => '');
  const strokes = useMemo(
    () => dots.map(({ x, y }) => `M${x.toFixed(1)},${y.toFixed(1)}h0`),
    [dots],
  );
  for (const [index, { tract }] of dots.entries()) {
    const band = bandOf(milesWith(/** @type {Tract} */ (tract), sites), miles);
    paths[band] += strokes[index];
  }
  const size = Math.min(Math.max(190 / Math.sqrt(dots.length), 3.4), 7);
  const draw = geoPath(layout.projection);
  const circle = geoCircle().radius(((miles / EARTH_MILES) * 180) / Math.PI);
  return (
    <>
      <g
        class="land"
        transform={`translate(${view.x} ${view.y}) scale(${view.scale})`}
        stroke-width={0.8 / view.scale}
      >
        {layout.shapes.map(({ path }) => path && <path d={path} fill={LAND} stroke={BORDER} />)}
        {sites.length <= MOST_CIRCLES &&
          sites.map((site) => (
            <path
              d={draw(circle.center(coordinatesOf(site))()) ?? ''}
              fill={ACCENT}
              fill-opacity="0.06"
              stroke={ACCENT}
              stroke-dasharray={`${3 / view.scale} ${2 / view.scale}`}
            />
          ))}
      </g>
      {paths.map((d, band) => (
        <path
          d={d}
          data-band={band}
          stroke={BAND_COLOURS[band]}
          stroke-width={size}
          stroke-linecap="round"
        />
      ))}
    </>
  );
}

/**
 * One tab stop: arrow keys move among the tracts and the new sites, and Enter chooses one.
 * @param {object} props
 * @param {Layout} props.layout
 * @param {Tract[]} props.tracts
 * @param {ExistingSite[]} props.existing
 * @param {NewSite[]} props.sites
 * @param {number} props.miles
 * @param {(spot: Spot) => string} props.describe
 * @param {string} [props.selected] a candidate, or a tract
 * @param {(id: string | undefined) => void} props.onSelect
 */
export function TractMap({ layout, tracts, existing, sites, miles, describe, selected, onSelect }) {
  const [activeId, setActiveId] = useState(/** @type {string | undefined} */ (undefined));
  const zoom = useZoom(layout);
  const { view, place } = zoom;
  const zoomed = { ...layout, place };
  const dots = useMemo(
    () => spotsOf(zoomed, tracts, (tract) => ({ id: tract.tract, name: tract.county, tract })),
    [layout, view, tracts],
  );
  const ground = useMemo(
    () => <Ground layout={layout} view={view} dots={dots} sites={sites} miles={miles} />,
    [layout, dots, sites, miles],
  );
  const clinics = spotsOf(zoomed, existing, (site) => ({
    id: `${site.name} ${coordinatesOf(site)}`,
    name: site.name ?? 'A site today',
    existing: site,
  }));
  const side = clinics.length <= FEW_SITES ? SQUARE.few : SQUARE.many;
  const chosen = spotsOf(zoomed, sites, (site) => ({ id: site.candidate, name: site.place, site }));
  chosen.sort((a, b) => Number(b.site?.people_added) - Number(a.site?.people_added));
  const labels = useMemo(
    () => placeLabels(chosen, { clinics, dots }, layout.width),
    [layout, dots, existing, sites],
  );
  const find = (/** @type {string | undefined} */ wanted) =>
    [chosen, clinics, dots].map((spots) => spots.find(({ id }) => id === wanted)).find(Boolean);
  const [active, picked] = [find(activeId), find(selected)];
  const frame = {
    ...layout,
    width: layout.width + 2 * SURROUND,
    height: layout.height + 2 * SURROUND,
  };

  /** @param {MouseEvent} event */
  function spotAt({ currentTarget, clientX, clientY }) {
    const matrix = /** @type {SVGSVGElement} */ (currentTarget).getScreenCTM()?.inverse();
    const point = new DOMPoint(clientX, clientY).matrixTransform(matrix);
    return (
      nearestWithin(chosen, point, POINTER_REACH.site) ??
      nearestWithin(clinics, point, side * Math.SQRT1_2) ??
      nearestWithin(dots, point, POINTER_REACH.tract)
    );
  }

  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    const from = active ?? chosen[0] ?? dots[0];
    const direction = ARROWS[event.key];
    if (event.key in ZOOM_KEYS && !event.ctrlKey && !event.metaKey) {
      zoom.by(ZOOM_KEYS[event.key], active);
    } else if (!from) {
      return;
    } else if (direction) {
      const apart = dots.filter(({ x, y }) => Math.hypot(x - from.x, y - from.y) > KEY_STEP);
      const next = neighbourTowards(
        event.shiftKey ? chosen : [...chosen, ...apart],
        from,
        direction,
      );
      setActiveId(next.id);
    } else if (event.key === 'Enter' || event.key === ' ') {
      onSelect(from.existing ? undefined : from.id);
    } else if (event.key === 'Escape') {
      onSelect(undefined);
    } else {
      return;
    }
    event.preventDefault();
  }

  /** @param {MouseEvent} event */
  function onClick(event) {
    const spot = spotAt(event);
    if (!zoom.wasDragged()) {
      onSelect(spot?.existing ? undefined : spot?.id);
    }
  }

  return (
    <div class="map tract-map">
      <svg
        viewBox={`${-SURROUND} ${-SURROUND} ${frame.width} ${frame.height}`}
        role="application"
        tabindex={0}
        aria-label="Map of tracts. Arrow keys move across it, with Shift from one new site to the next. Enter chooses. Plus and minus zoom."
        stroke-width="0.8"
        stroke-linejoin="round"
        style={view.scale > 1 ? 'touch-action: none' : undefined}
        onPointerDown={zoom.grab}
        onPointerMove={(event) =>
          event.buttons ? zoom.pull(event) : setActiveId(spotAt(event)?.id)
        }
        onPointerLeave={() => setActiveId(undefined)}
        onFocus={() => setActiveId(activeId ?? (picked ?? chosen[0] ?? dots[0])?.id)}
        onBlur={() => setActiveId(undefined)}
        onKeyDown={onKeyDown}
        onClick={onClick}
      >
        <g aria-hidden="true" pointer-events="none">
          {ground}
          {clinics.map((spot) => MARKERS[spot.existing?.outside ? 'outside' : 'today'](spot, side))}
          <g
            font-size={LABEL_SIZE}
            font-weight="600"
            text-anchor="middle"
            paint-order="stroke"
            fill={INK}
            stroke={PAPER}
            stroke-width="3.5"
          >
            {labels.map(({ name, x, y }) => (
              <text x={x} y={y} dy="0.35em">
                {name}
              </text>
            ))}
          </g>
          {chosen.map((spot) => MARKERS.chosen(spot))}
          <g fill="none" stroke={INK}>
            {active && <circle cx={active.x} cy={active.y} r="9" stroke-width="1.5" />}
            {picked && <circle cx={picked.x} cy={picked.y} r="10" stroke-width="2.5" />}
          </g>
        </g>
      </svg>
      <div class="zoom screen-only">
        <button type="button" aria-label="Zoom in" onClick={() => zoom.by(2, picked)}>
          +
        </button>
        <button type="button" aria-label="Zoom out" onClick={() => zoom.by(0.5)}>
          −
        </button>
      </div>
      {active && (
        <Tooltip
          shape={{ ...active, x: active.x + SURROUND, y: active.y + SURROUND }}
          layout={frame}
          text={describe(active)}
        />
      )}
      <p class="visually-hidden" aria-live="polite">
        {active && `${active.name}: ${describe(active)}`}
      </p>
    </div>
  );
}
