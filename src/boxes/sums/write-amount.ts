// Writes a sum as the amounts that went into it are written.

import type { Decimal } from '../../core/decimal.js';
import { numberStyles } from './number-style.js';
import { type Amount, withoutSigns } from './read-amount.js';

export type AmountWriter = (value: Decimal) => string;

/** The currency or unit that an amount names; empty for none. */
export function unitOf({ before, after }: Amount): string {
  return withoutSigns(before + after).replace(/\s/gu, '');
}

export function writerLike(models: readonly Amount[], lang: string): AmountWriter {
  // A ledger may show the currency on its first line alone.
  const named = models.filter((amount) => unitOf(amount) !== '');
  const candidates = named.length > 0 ? named : models;
  const model = candidates.find((amount) => !amount.hasMinus) ?? candidates.at(0);
  const before = withoutSigns(model?.before ?? '').trimStart();
  const after = withoutSigns(model?.after ?? '').trimEnd();
  const negative = candidates.find((amount) => amount.hasMinus) ?? signedLike(models, before, after);

  const style = model?.style ?? numberStyles(lang)[0];
  const grouped = models.find((amount) => amount.group !== undefined);
  const shunsGroups = models.some((amount) => amount.wholeDigits >= style.groupsFrom);
  const group = grouped?.group ?? (shunsGroups ? '' : style.group);
  const groupsFrom = models.some((amount) => amount.group && amount.wholeDigits === 4) ? 4 : style.groupsFrom;
  const groupSize = models.find((amount) => amount.groupSize)?.groupSize ?? style.groupSize;
  const groupEnds = new RegExp(String.raw`\B(?=(?:\d{${groupSize}})*\d{3}$)`, 'g');

  return ({ units, scale }) => {
    const digits = (units < 0n ? -units : units).toString().padStart(scale + 1, '0');
    const whole = digits.slice(0, digits.length - scale);
    const fraction = scale > 0 ? style.decimal + digits.slice(-scale) : '';
    const number = (whole.length >= groupsFrom ? whole.replace(groupEnds, group) : whole) + fraction;
    const local = number.replace(/\d/g, (digit) => style.digits[Number(digit)]);
    return units < 0n ? negative.before + local + negative.after : before + local + after;
  };
}

/** Takes the signs from a negative amount that has no currency, and puts them around the currency. */
function signedLike(models: readonly Amount[], before: string, after: string): Pick<Amount, 'before' | 'after'> {
  const signs = models.find((amount) => amount.hasMinus) ?? { before: '-', after: '' };
  return { before: signs.before + before, after: after + signs.after };
}
