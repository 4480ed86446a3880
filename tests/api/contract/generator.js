// Seeded values for the reference's schemas: mostly valid, often at an edge, now and then wrong.
import { follow } from '../../support/contract/reference.js';

const WRONG_CHANCE = 0.03;
const EDGE_CHANCE = 0.25;
const OPTIONAL_FIELDS_PER_OBJECT = 2.5;
const LONGEST_USUAL_LIST = 4;

const EXTREME_NUMBERS = [0, -1, 0.5, 1e-300, 5e-324, 1e308, -1e308, 2 ** 31, 2 ** 53];
const ODD_TEXTS = [
  '',
  ' ',
  'é☃😀',
  '=1+1',
  '%s%n',
  '"\'<b>\\',
  'a\r\nb',
  '\u0000',
  'x'.repeat(3000),
];
const WRONG_VALUES = [
  null,
  true,
  [],
  {},
  [[]],
  [null],
  { unknown: 1 },
  ...EXTREME_NUMBERS,
  ...ODD_TEXTS,
];

export class Generator {
  #state;

  /** `known` has lists of values that exist, by a schema's name or a field's. */
  constructor(seed, known) {
    this.#state = seed;
    this.known = known;
  }

  /** From 0 to 1, by a linear congruential step. */
  uniform() {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return this.#state / 2 ** 32;
  }

  chance(probability) {
    return this.uniform() < probability;
  }

  pick(choices) {
    return choices[Math.floor(this.uniform() * choices.length)];
  }

  value(schema, name) {
    if (this.chance(WRONG_CHANCE)) {
      return structuredClone(this.pick(WRONG_VALUES));
    }
    return this.#valid(schema, name);
  }

  #valid(schema, name) {
    const known = this.known[name] ?? this.known[schema.$ref?.split('/').at(-1)];
    if (known) {
      return this.pick(known);
    }
    const node = follow(schema);
    if (node.allOf) {
      return Object.assign({}, ...node.allOf.map((part) => this.#valid(part)));
    }
    if (node.oneOf ?? node.anyOf) {
      return this.#valid(this.pick(node.oneOf ?? node.anyOf));
    }
    if (node.const) {
      return node.const;
    }
    if (node.enum ?? node.examples) {
      return this.pick(node.enum ?? node.examples);
    }
    return this.#ofType([node.type].flat()[0], node);
  }

  #ofType(type, node) {
    switch (type) {
      case 'object':
        return this.#object(node);
      case 'array':
        return this.#list(node);
      case 'integer':
        return Math.round(this.#number(node));
      case 'number':
        return this.#number(node);
      case 'boolean':
        return this.chance(0.5);
      case 'string':
        return node.format === 'date' ? '2026-07-01' : this.pick(['a name', ...ODD_TEXTS]);
      default:
        return null;
    }
  }

  #object({ properties = {}, required = [] }) {
    const names = Object.keys(properties);
    const share = Math.min(0.5, OPTIONAL_FIELDS_PER_OBJECT / names.length);
    const chosen = names.filter((name) => required.includes(name) || this.chance(share));
    return Object.fromEntries(chosen.map((name) => [name, this.value(properties[name], name)]));
  }

  #list({ items = {}, minItems = 0, maxItems = Infinity }) {
    const longest = Math.min(maxItems, LONGEST_USUAL_LIST);
    const length = minItems + Math.floor(this.uniform() * (longest - minItems + 1));
    return Array.from({ length }, () => this.value(items));
  }

  #number(node) {
    const low = node.minimum ?? node.exclusiveMinimum ?? 0;
    const high = node.maximum ?? 1e6;
    const clamp = (number) => Math.min(high, Math.max(low, number));
    if (this.chance(EDGE_CHANCE)) {
      return clamp(this.pick(EXTREME_NUMBERS));
    }
    if (node['x-default'] && this.chance(0.5)) {
      return clamp(node['x-default'] * 4 ** (2 * this.uniform() - 1));
    }
    // Evenly over the orders of magnitude, so that a wide range also gives ordinary values.
    return clamp(low - 1 + (high - low + 1) ** this.uniform());
  }
}
