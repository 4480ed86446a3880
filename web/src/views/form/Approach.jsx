import { settingAt } from '../../settings/catalogue.js';
import { Segments } from '../../ui/controls.jsx';

export const RECOMMENDED = 'lives';
const OFFERED = [RECOMMENDED, 'paper'];

/** @type {Record<string, string>} */
const NOTES = {
  lives:
    'One budget pays for care and for any new sites. It goes where it averts the most overdose deaths, with each county near its share of the need.',
  practical:
    'The paper’s problem from the latest data, within the facilities paid for. It charges a patient for one quarter only, and so overstates what the money buys.',
  paper:
    'Luo and Stellato’s model as published: every county gets a facility, only new facilities add patients, and the plan may open more than are paid for.',
};

/**
 * @param {object} props
 * @param {string} props.value
 * @param {string} [props.original] offered too, so that a saved plan of any preset can be varied
 * @param {(preset: string) => void} props.onChange
 */
export function Approach({ value, original = value, onChange }) {
  const known = settingAt('preset')?.choices ?? [];
  const options = [...new Set([...OFFERED, original])].flatMap((preset) =>
    known.filter((option) => option.value === preset),
  );
  return (
    <>
      <Segments label="Approach" options={options} value={value} onChange={onChange} />
      <p class="note approach">{NOTES[value]}</p>
    </>
  );
}
