import { createContext } from 'preact';
import { useContext, useId, useMemo, useState } from 'preact/hooks';
import { INK, PAPER } from '../charts/colours.js';
import { neighbourTowards } from './layout.js';
/** @import { Layout, Shape } from './layout.js' */

/** @typedef {{name: string, latitude: number, longitude: number}} Town */

/** @type {Record<string, number[]>} */
export const ARROWS = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const DOT_RADIUS = 4.5;
const DOT_OUTLINE = '#6d767e';

/** @param {Shape} shape */
function outline({ path, x, y }) {
  const arc = `a${DOT_RADIUS},${DOT_RADIUS} 0 1,0`;
  return path ?? `M${x - DOT_RADIUS},${y}${arc} ${2 * DOT_RADIUS},0${arc} ${-2 * DOT_RADIUS},0`;
}

/** @param {{shape: Shape, layout: Layout, text: string}} props */
export function Tooltip({ shape, layout, text }) {
  const across = (100 * shape.x) / layout.width;
  const style = {
    left: `${across}%`,
    top: `${(100 * shape.y) / layout.height}%`,
    transform: `translate(-${across}%, calc(-100% - 14px))`,
  };
  return (
    <div class="map-tip" style={style} aria-hidden="true">
      <strong>{shape.name}</strong>
      {text}
    </div>
  );
}

/**
 * A map that is one tab stop: arrow keys move between places, and Enter chooses one.
 * @param {object} props
 * @param {Layout} props.layout
 * @param {string} props.label
 * @param {(id: string) => string} props.colourOf
 * @param {(id: string) => string} props.describe
 * @param {string} [props.selected]
 * @param {(id: string) => void} [props.onSelect]
 * @param {string[]} [props.named] places whose names are printed on the map
 * @param {Town[]} [props.towns] marked, and named in place of those
 */
export function Choropleth({ layout, label, colourOf, describe, selected, onSelect, ...names }) {
  const { named = [], towns = [] } = names;
  const prefix = useId();
  const [activeId, setActiveId] = useState(/** @type {string | undefined} */ (undefined));
  const find = (/** @type {string | undefined} */ id) => layout.shapes.find((s) => s.id === id);
  const idOf = (/** @type {Shape} */ shape) => `${prefix}-${encodeURIComponent(shape.id)}`;
  const [active, chosen] = [find(activeId), find(selected)];

  const size = NAME_SIZE[useContext(MapMedium)];
  const marks = towns.flatMap(({ name, longitude, latitude }) => {
    const [x, y] = layout.projection([longitude, latitude]) ?? [NaN, NaN];
    return Number.isFinite(x + y) ? [{ id: name, name, x, y, path: null }] : [];
  });
  const { labels, key } = labelsOf(
    marks.length > 0 ? marks : named.flatMap((id) => find(id) ?? []),
    layout,
    size,
  );

  // Kept apart from the pointer's state, so that hovering redraws two outlines and not every county.
  const places = useMemo(
    () =>
      layout.shapes.map((shape) => (
        <path
          key={shape.id}
          id={idOf(shape)}
          data-place={shape.id}
          role="option"
          aria-label={`${shape.name}: ${describe(shape.id)}`}
          aria-selected={shape.id === selected}
          d={outline(shape)}
          fill={colourOf(shape.id)}
          stroke={shape.path ? PAPER : DOT_OUTLINE}
        />
      )),
    [layout, colourOf, describe, selected, prefix],
  );

  /** @param {Event} event */
  const placeAt = (event) => /** @type {SVGElement} */ (event.target).dataset.place;

  /** @param {KeyboardEvent} event */
  function onKeyDown(event) {
    const from = active ?? chosen ?? layout.shapes[0];
    const direction = ARROWS[event.key];
    if (direction) {
      setActiveId(neighbourTowards(layout.shapes, from, direction).id);
    } else if (event.key === 'Enter' || event.key === ' ') {
      onSelect?.(from.id);
    } else if (event.key === 'Escape') {
      setActiveId(undefined);
    } else {
      return;
    }
    event.preventDefault();
  }

  return (
    <div class={onSelect ? 'map selectable' : 'map'}>
      <svg
        viewBox={`0 0 ${layout.width} ${layout.height}`}
        role="listbox"
        tabindex={0}
        aria-label={`${label}. Arrow keys move across the map.`}
        aria-activedescendant={active && idOf(active)}
        stroke-width={layout.isGrouped ? 6 : 0.8}
        paint-order={layout.isGrouped ? 'stroke' : undefined}
        stroke-linejoin="round"
        onPointerOver={(event) => setActiveId(placeAt(event))}
        onPointerLeave={() => setActiveId(undefined)}
        onFocus={() => setActiveId(activeId ?? selected ?? layout.shapes[0].id)}
        onBlur={() => setActiveId(undefined)}
        onKeyDown={onKeyDown}
        onClick={(event) => placeAt(event) && onSelect?.(placeAt(event) ?? '')}
      >
        {places}
        <g aria-hidden="true" pointer-events="none" fill="none" stroke={INK}>
          {active && <path d={outline(active)} stroke-width="1.5" />}
          {chosen && <path d={outline(chosen)} stroke={PAPER} stroke-width="5" />}
          {chosen && <path d={outline(chosen)} stroke-width="2.5" />}
          {!layout.isGrouped && labels.map(({ shape }) => <Dot {...shape} size={size / 2} />)}
          <Names labels={labels} size={size} />
          {marks.map((mark) => (
            <Dot {...mark} size={size} kind="town" />
          ))}
        </g>
      </svg>
      {key && <p class="note map-key">{key}</p>}
      {active && <Tooltip shape={active} layout={layout} text={describe(active.id)} />}
    </div>
  );
}

// In the drawing's units, of which a map in the brief has about three to the point.
const NAME_SIZE = { screen: 13, print: 26 };

/** The size of the names on the maps inside it. */
export const MapMedium = createContext(/** @type {keyof typeof NAME_SIZE} */ ('screen'));

/** @typedef {{name: string, x: number, y: number, half: number, shape: Shape}} Label */

/**
 * Names in order of importance, leaving out any that would run into an earlier one. Groups are known
 * by their names alone, so if one does not fit, all are numbered and listed in a key.
 * @param {Shape[]} shapes
 * @param {Layout} layout
 * @param {number} size
 */
function labelsOf(shapes, { width, isGrouped }, size) {
  /** @type {(shape: Shape, name: string) => Label} */
  function labelOf(shape, name) {
    const half = name.length * size * 0.3 + size / 4;
    const x = Math.min(Math.max(shape.x, half), width - half);
    return { name, x, y: isGrouped ? shape.y : Math.max(shape.y - size, size), half, shape };
  }
  /** @type {Label[]} */
  const labels = [];
  for (const shape of shapes) {
    const name = isGrouped ? shape.name : shape.name.replace(/ (County|Parish)$/, '');
    const label = labelOf(shape, name);
    const collides = labels.some(
      ({ x, y, half }) =>
        Math.abs(label.x - x) < label.half + half && Math.abs(label.y - y) < size * 1.3,
    );
    if (!collides && label.half < width / 4) {
      labels.push(label);
    }
  }
  if (!isGrouped || labels.length === shapes.length) {
    return { labels };
  }
  return {
    labels: shapes.map((shape, index) => labelOf(shape, String(index + 1))),
    key: shapes.map(({ name }, index) => `${index + 1}\u00a0${name}`).join(' · '),
  };
}

/** @param {{x: number, y: number, size: number, kind?: string}} props */
const Dot = ({ x, y, size, kind }) => (
  <circle class={kind} cx={x} cy={y} r={size / 3} fill={INK} stroke={PAPER} stroke-width="1.5" />
);

/** @param {{labels: Label[], size: number}} props */
function Names({ labels, size }) {
  return (
    <g stroke="none" text-anchor="middle" font-size={size} font-weight="600">
      {labels.map(({ name, x, y, half }) => (
        <>
          <rect
            x={x - half}
            y={y - 0.6 * size}
            width={2 * half}
            height={1.2 * size}
            rx="3"
            fill={PAPER}
            fill-opacity="0.9"
          />
          <text x={x} y={y} dy="0.35em" fill={INK}>
            {name}
          </text>
        </>
      ))}
    </g>
  );
}
