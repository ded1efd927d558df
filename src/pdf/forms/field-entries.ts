// ISO 32000-2 §12.7.4.1 (field dictionaries) and §12.7.5 (field types): https://www.pdfa.org/resource/iso-32000-pdf/
import type { ChoiceField, FieldBase, TextField, ToggleField } from '../../graphics/form-field.js';
import { textString } from '../file/syntax.js';

/** The positions of the field flags, counted from 1. */
const FLAG_BITS = {
  readOnly: 1,
  required: 2,
  multiline: 13,
  password: 14,
  noToggleToOff: 15,
  radio: 16,
  combo: 18,
  multiSelect: 22,
};

type Flags = Partial<Record<keyof typeof FLAG_BITS, boolean>>;

function flagsEntry({ readOnly, required }: Pick<FieldBase, 'readOnly' | 'required'>, own: Flags): string {
  const flags: Flags = { readOnly, required, ...own };
  const bits = Object.entries(FLAG_BITS).map(([flag, bit]) => (flags[flag as keyof Flags] ? 1 << (bit - 1) : 0));
  return `/Ff ${bits.reduce((sum, bit) => sum + bit)}`;
}

/** Resetting the form brings the value back. */
function valueEntries(value: string | undefined): string {
  return value ? `/V${value}/DV${value}` : '';
}

export function textEntries(field: TextField): string {
  const { value, maxLength, isMultiline, isPassword } = field;
  const flags = flagsEntry(field, { multiline: isMultiline, password: isPassword });
  // §12.7.5.3: a password is never stored.
  const stored = valueEntries(isPassword ? undefined : textString(value));
  return `/FT/Tx${flags}${stored}${maxLength ? `/MaxLen ${Math.min(maxLength, 2 ** 31 - 1)}` : ''}`;
}

export function choiceEntries(field: ChoiceField): string {
  const { options, isDropDown, isMultiple } = field;
  const listed = options.map(({ value, label }) =>
    value === label ? textString(value) : `[${textString(value)}${textString(label)}]`,
  );
  const indices = options.flatMap(({ selected }, index) => (selected ? index : []));
  const values = indices.map((index) => textString(options[index].value));
  const stored = valueEntries(values.length > 1 ? `[${values.join('')}]` : values[0]);
  const flags = flagsEntry(field, { combo: isDropDown, multiSelect: isMultiple });
  return `/FT/Ch${flags}/Opt[${listed.join('')}]${stored}${isMultiple && stored ? `/I[${indices.join(' ')}]` : ''}`;
}

/** For a check box, or the buttons of a radio group. `state` is the name of the one that is checked, or `/Off`. */
export function toggleEntries(toggles: readonly ToggleField[], state: string): string {
  const isRadio = toggles[0].group !== undefined;
  const shared = { readOnly: toggles.every((each) => each.readOnly), required: toggles.some((each) => each.required) };
  return `/FT/Btn${flagsEntry(shared, { radio: isRadio, noToggleToOff: isRadio })}${valueEntries(state)}`;
}
