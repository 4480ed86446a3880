import { listed } from '../text/words.js';
import { Legend } from '../charts/Legend.jsx';
import { Loaded } from '../ui/states.jsx';
import { Choropleth } from './Choropleth.jsx';
/** @import { Loadable } from '../api/hooks.js' */
/** @import { Format } from '../text/numbers.js' */
/** @import { Layout } from './layout.js' */
/** @import { Scale } from './scales.js' */

const NAMES_ON_MAP = 4;

/** @param {Map<string, number | null | undefined>} values */
function largest(values) {
  const sizes = [...values].map(([id, value]) => ({ id, size: Math.abs(value ?? 0) }));
  const ranked = sizes.filter(({ size }) => size > 0).sort((a, b) => b.size - a.size);
  return ranked.slice(0, NAMES_ON_MAP).map(({ id }) => id);
}

/**
 * Says which counties a map cannot show in full.
 * @param {{layout: Layout | undefined}} props
 */
export function MapGaps({ layout }) {
  if (!layout || layout.shapes.length === 0) {
    return null;
  }
  const gaps = { 'Drawn as a dot': layout.unshaped, 'Not on the map': layout.unplaced };
  return Object.entries(gaps)
    .filter(([, names]) => names.length > 0)
    .map(([fate, names]) => (
      <p class="note">{`${fate}, for want of an outline: ${listed(names)}.`}</p>
    ));
}

/**
 * One value for each county, with the largest named.
 * @param {object} props
 * @param {Loadable<Layout>} props.layout
 * @param {string} props.label
 * @param {Map<string, number | null | undefined>} props.values by FIPS code
 * @param {Scale} props.scale
 * @param {Format} props.format for the tooltip, with its unit
 * @param {boolean} [props.bare] without legend or notes, as one of a set that shares them
 * @param {import('./Choropleth.jsx').Town[]} [props.towns]
 * @param {string} [props.selected]
 * @param {(fips: string) => void} [props.onSelect]
 */
export function CountyMap({ layout, label, values, scale, format, bare, ...rest }) {
  /** @param {string} fips */
  const describe = (fips) => (values.get(fips) == null ? 'no data' : format(values.get(fips)));
  return (
    <Loaded value={layout} what="the map">
      {(drawn) =>
        drawn.shapes.length === 0 ? (
          <p class="no-map">
            There is no map, because no outline is known for {listed(drawn.unplaced, 8)}. Add a
            GeoJSON file of the counties, or their coordinates, to get one. The tables hold every
            figure.
          </p>
        ) : (
          <>
            {!bare && <Legend keys={scale.keys} />}
            <Choropleth
              layout={drawn}
              label={label}
              colourOf={(fips) => scale.colour(values.get(fips))}
              describe={describe}
              named={bare ? [] : drawn.isGrouped ? [...values.keys()] : largest(values)}
              {...rest}
            />
            {!bare && <MapGaps layout={drawn} />}
          </>
        )
      }
    </Loaded>
  );
}
