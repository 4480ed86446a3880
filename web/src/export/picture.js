// Saves a figure as it stands on the page, with its title, legend and notes.
import { PAPER } from '../charts/colours.js';
import { saveFile } from './file.js';

const SVG = 'http://www.w3.org/2000/svg';
const PADDING = 16;
const PNG_SCALE = 2;
const LEFT_OUT = '.screen-only, .map-tip, .visually-hidden';

/**
 * @param {Element} element
 * @param {Record<string, string | number>} attributes
 */
function withAttributes(element, attributes) {
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, String(value)));
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
const create = (tag, attributes) => withAttributes(document.createElementNS(SVG, tag), attributes);

/**
 * The lines that the browser has broken a text into.
 * @param {Text} node
 */
function linesOf(node) {
  /** @type {{text: string, box: DOMRect}[]} */
  const lines = [];
  const range = document.createRange();
  for (const { 0: word, index = 0 } of node.data.matchAll(/\S+\s*/g)) {
    range.setStart(node, index);
    range.setEnd(node, index + 1);
    const box = range.getBoundingClientRect();
    const line = lines.at(-1);
    if (line?.box.top === box.top) {
      line.text += word;
    } else {
      lines.push({ text: word, box });
    }
  }
  return lines;
}

/**
 * @param {Node} node
 * @returns {Element[]} its drawings and texts, in the window's coordinates
 */
function copyOf(node) {
  if (node instanceof SVGSVGElement) {
    const { x, y, width, height } = node.getBoundingClientRect();
    return [withAttributes(/** @type {Element} */ (node.cloneNode(true)), { x, y, width, height })];
  }
  if (node instanceof Text && node.parentElement) {
    const { color, fontSize, fontWeight } = getComputedStyle(node.parentElement);
    const font = { fill: color, 'font-size': fontSize, 'font-weight': fontWeight };
    return linesOf(node).map(({ text, box }) => {
      const line = create('text', { x: box.left, y: box.top + 0.8 * box.height, ...font });
      line.textContent = text;
      return line;
    });
  }
  const isShown = node instanceof Element && !node.matches(LEFT_OUT);
  return isShown ? [...node.childNodes].flatMap(copyOf) : [];
}

/** @param {HTMLElement} figure */
function pictureOf(figure) {
  const box = figure.getBoundingClientRect();
  const [x, y] = [box.left - PADDING, box.top - PADDING];
  const [width, height] = [box.width + 2 * PADDING, box.height + PADDING].map(Math.ceil);
  const picture = create('svg', {
    width,
    height,
    viewBox: `${x} ${y} ${width} ${height}`,
    'font-family': 'Helvetica, Arial, sans-serif',
  });
  picture.append(create('rect', { x, y, width, height, fill: PAPER }), ...copyOf(figure));
  return { text: new XMLSerializer().serializeToString(picture), width, height };
}

/**
 * @param {HTMLElement} figure
 * @param {string} title
 */
export function saveSvg(figure, title) {
  saveFile(new Blob([pictureOf(figure).text], { type: 'image/svg+xml' }), title, 'svg');
}

/**
 * @param {HTMLElement} figure
 * @param {string} title
 */
export async function savePng(figure, title) {
  const { text, width, height } = pictureOf(figure);
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(width * PNG_SCALE, height * PNG_SCALE);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  saveFile(await canvas.convertToBlob(), title, 'png');
}
