import { Checkbox, SelectField, TextField } from '../../ui/controls.jsx';
import { isByCounty } from './values.js';
/** @import { Field } from './values.js' */

/** @typedef {{field: Field, text: string, error?: string, onChange: (text: string) => void}} InputProps */

/** @param {[string, string][]} entries */
const asOptions = (entries) => entries.map(([value, label]) => ({ value, label }));

/**
 * Any number of a field's options.
 * @param {InputProps} props
 */
function Picks({ field: { label, blank, options = {} }, text, error, onChange }) {
  /** @type {string[]} */
  const picked = JSON.parse(text || '[]').map((/** @type {unknown} */ one) => JSON.stringify(one));
  /** @param {string[]} next */
  const pick = (next) => onChange(next.length > 0 ? `[${next}]` : '');
  const rest = Object.entries(options).filter(([value]) => !picked.includes(value));
  return (
    <div>
      <SelectField
        label={label}
        value=""
        isAction
        error={error}
        options={asOptions([
          ['', picked.length > 0 ? 'Add another' : (blank ?? 'Choose')],
          ...rest,
        ])}
        onChange={(value) => pick([...picked, value])}
      />
      <div class="picked">
        {picked.map((value) => (
          <button
            key={value}
            type="button"
            aria-label={`Remove ${options[value] ?? value}`}
            onClick={() => pick(picked.filter((other) => other !== value))}
          >
            {options[value] ?? value} ✕
          </button>
        ))}
      </div>
    </div>
  );
}

/** @param {InputProps} props */
function Choice({ field: { label, hint, blank, options = {} }, text, error, onChange }) {
  // The default stands once, as the choice of leaving it alone.
  const others = Object.entries(options).filter(
    ([value, name]) => name !== blank || value === text,
  );
  /** @type {[string, string][]} */
  const unset = '' in options ? [] : [['', blank ?? 'Choose']];
  /** @type {[string, string][]} */
  const own = text === '' || text in options ? [] : [[text, String(JSON.parse(text))]];
  const all = asOptions([...unset, ...others, ...own]);
  return <SelectField {...{ label, hint, error, onChange }} value={text} options={all} />;
}

/** @param {InputProps} props */
export function Input(props) {
  const { field, text, error, onChange } = props;
  const { kind, label, hint, blank } = field;
  if (kind === 'flag' || kind === 'switch') {
    return (
      <Checkbox
        checked={(text || blank) === 'true'}
        error={error}
        onChange={(on) => onChange(String(on))}
      >
        {label}
      </Checkbox>
    );
  }
  if (field.options) {
    return kind === 'picks' ? <Picks {...props} /> : <Choice {...props} />;
  }
  return (
    <TextField
      {...{ label, hint, error, onChange }}
      type={kind === 'date' ? 'date' : 'text'}
      value={isByCounty(text) ? '' : text}
      placeholder={isByCounty(text) ? 'Given county by county' : blank}
    />
  );
}
