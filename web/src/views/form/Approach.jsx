import { settingAt } from '../../settings/catalogue.js';
import { Segments } from '../../ui/controls.jsx';
import { DEFAULT_PRESET, modelOf } from '../models.js';

/** @param {{value: string, onChange: (preset: string) => void}} props */
export function Approach({ value, onChange }) {
  const options = (settingAt('preset')?.choices ?? [])
    .filter((option) => !modelOf({ preset: option.value }).isRetired)
    .sort((a, b) => Number(b.value === DEFAULT_PRESET) - Number(a.value === DEFAULT_PRESET));
  return (
    <>
      <Segments label="Approach" options={options} value={value} onChange={onChange} />
      <p class="note approach">{modelOf({ preset: value }).note}</p>
    </>
  );
}
