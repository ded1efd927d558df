// The fields that controls become with the option `forms`.
// https://html.spec.whatwg.org/multipage/form-control-infrastructure.html#attributes-common-to-form-controls

import type { Warn } from '../../core/diagnostics.js';
import type { ComputedStyle } from '../../css/computed-style.js';
import type { StyledDocument } from '../../css/styled-document.js';
import type {
  ChoiceField,
  ControlField,
  FieldBase,
  TextField,
  ToggleField,
  TypingStyle,
} from '../../graphics/form-field.js';
import { hasAttribute, integerAttribute, keywordAttribute } from '../../html/attribute-values.js';
import { attribute, type Element, textContent } from '../../html/element.js';
import type { FontSet } from '../../text/font-set.js';
import { ControlLabels, closest, isControl } from './control-labels.js';
import { accentOf, togglePicture } from './control-pictures.js';
import { chosenOption, isListBox, isSelected, labelOf, optionsOf, optionText } from './form-controls.js';
import { isToggle } from './toggles.js';

/** PDF has no field for these, or one that would need a script. They are drawn as without the option. */
const ONLY_DRAWN = /^(?:hidden|submit|reset|button|image|file|range|color)$/;

/** Describes one document's controls. */
export class FillableFields {
  readonly #styled: StyledDocument;
  readonly #fonts: FontSet;
  readonly #warn: Warn;
  readonly #labels: ControlLabels;
  readonly #groups = new Map<string, ToggleField['group']>();

  constructor(styled: StyledDocument, fonts: FontSet, warn: Warn) {
    this.#styled = styled;
    this.#fonts = fonts;
    this.#warn = warn;
    this.#labels = new ControlLabels(styled.document);
  }

  /** Returns undefined for an element that is no control, or none that can be filled. */
  fieldOf(element: Element): ControlField | undefined {
    const style = isControl(element) ? this.#styled.stylesOf(element)?.style : undefined;
    if (!style || (element.tag === 'input' && ONLY_DRAWN.test(keywordAttribute(element, 'type')))) return undefined;
    const name = attribute(element, 'name') || attribute(element, 'id') || 'field';
    const base = {
      name,
      tooltip: this.#labels.of(element) || name,
      required: hasAttribute(element, 'required'),
      readOnly: hasAttribute(element, 'readonly') || isDisabled(element),
    };
    if (isToggle(element)) return this.#toggle(element, style, base);
    const typing = { font: this.#fonts.stackFor(style).primary, color: style.color, align: alignOf(style) };
    return element.tag === 'select' ? choiceField(element, base, typing) : textField(element, base, typing);
  }

  #toggle(input: Element, style: ComputedStyle, base: FieldBase): ToggleField {
    const type = keywordAttribute(input, 'type') === 'radio' ? 'radio' : 'checkbox';
    const checked = hasAttribute(input, 'checked');
    if (style.opacity === 0 || (style.position === 'absolute' && style.clip !== 'auto')) {
      const hint = 'Show the input itself. With appearance: none you can style it.';
      this.#warn('unsupported-css', `The ${type} "${base.name}" is hidden, so it cannot be filled.`, {
        origin: input,
        hint,
      });
    }
    const toggled = togglePicture(type, !checked, accentOf(style));
    const group = type === 'radio' ? this.#groupOf(input, base) : undefined;
    return { ...base, kind: 'toggle', value: attribute(input, 'value') || 'on', checked, toggled, group };
  }

  /** https://html.spec.whatwg.org/multipage/input.html#radio-button-group */
  #groupOf(radio: Element, { name, tooltip }: FieldBase): ToggleField['group'] {
    if (!attribute(radio, 'name')) return { name, tooltip };
    const formId = attribute(radio, 'form');
    const form = formId === undefined ? closest(radio, 'form') : this.#labels.byId(formId);
    const key = `${form?.index} ${name}`;
    if (!this.#groups.has(key)) this.#groups.set(key, { name, tooltip: this.#labels.ofGroup(radio) || name });
    return this.#groups.get(key);
  }
}

function textField(control: Element, base: FieldBase, typing: TypingStyle): TextField {
  const isMultiline = control.tag === 'textarea';
  const value = isMultiline ? textContent(control) : (attribute(control, 'value') ?? '').replace(/[\r\n]/g, '');
  const limit = integerAttribute(control, 'maxlength') ?? 0;
  // Readers would cut a value that is already longer.
  const maxLength = limit > 0 ? Math.max(limit, value.length) : undefined;
  const isPassword = !isMultiline && keywordAttribute(control, 'type') === 'password';
  return { ...base, kind: 'text', value, maxLength, isMultiline, isPassword, typing };
}

function choiceField(select: Element, base: FieldBase, typing: TypingStyle): ChoiceField {
  const all = optionsOf(select);
  const isDropDown = !isListBox(select);
  const isMultiple = hasAttribute(select, 'multiple');
  const chosen = isDropDown ? chosenOption(all) : all.findLast(isSelected);
  const options = all.flatMap((option) => {
    const selected = isMultiple ? isSelected(option) : option === chosen;
    // PDF has no option that shows but cannot be chosen.
    const isBarred = hasAttribute(option, 'disabled') || hasAttribute(option, 'hidden') || isInDisabledGroup(option);
    const value = attribute(option, 'value') ?? optionText(option);
    return isBarred && !selected ? [] : { value, label: labelOf(option), selected };
  });
  return { ...base, kind: 'choice', options, isDropDown, isMultiple, typing };
}

function isInDisabledGroup({ parent }: Element): boolean {
  return parent?.tag === 'optgroup' && hasAttribute(parent, 'disabled');
}

/** A disabled fieldset disables all in it but its legend. */
function isDisabled(control: Element): boolean {
  for (let inner = control; inner.parent; inner = inner.parent) {
    if (inner.parent.tag === 'fieldset' && hasAttribute(inner.parent, 'disabled') && inner.tag !== 'legend')
      return true;
  }
  return hasAttribute(control, 'disabled');
}

function alignOf({ textAlign, direction }: ComputedStyle): TypingStyle['align'] {
  if (textAlign.endsWith('center')) return 'center';
  if (textAlign.endsWith('left')) return 'left';
  return textAlign.endsWith('right') || (textAlign === 'end') !== (direction === 'rtl') ? 'right' : 'left';
}
