// The helper `totals`, which works out the amounts that an invoice's data leaves out. docs/templates.md has the rules.

import {
  compare,
  type Decimal,
  decimalOf,
  decimalText,
  divided,
  minus,
  negated,
  plus,
  rounded,
  sumOfAmounts,
  times,
  ZERO,
} from '../../core/decimal.js';
import { ScampiError } from '../../core/diagnostics.js';
import { quoted } from '../data/cells.js';
import { fieldOf, isBlank, isIterable, resultOf } from '../data/values.js';
import { amountOf, decimalsOfCurrency } from '../formats.js';
import { resultCell } from './arithmetic.js';
import { type BuiltInHelper, type HelperCall, needs } from './helper.js';

const [ONE, HUNDRED, HUNDREDTH] = ['1', '100', '0.01'].map(decimalOf);

interface Discount {
  readonly amount: Decimal;
  /** Undefined if the data gives an amount. */
  readonly percent?: Decimal;
}

interface Line {
  /** What the template gets. */
  readonly fields: object;
  readonly amount: Decimal;
  /** In percent. */
  readonly vat: Decimal | undefined;
  readonly hasDiscount: boolean;
}

interface Tax {
  readonly vat: Decimal;
  readonly base: Decimal;
  readonly amount: Decimal;
}

/** Returns undefined if the field is absent or blank. */
function given(owner: unknown, name: string): unknown {
  const value = isBlank(owner) ? undefined : resultOf(fieldOf(owner, name), owner);
  return isBlank(value) ? undefined : value;
}

function discountFields(discount: Discount | undefined): object {
  return {
    discountAmount: discount && resultCell(discount.amount),
    discountPercent: discount?.percent && resultCell(discount.percent),
  };
}

/** The helper's place in the template does not tell which item is wrong, so the error must. */
function inItem(number: number, reckon: () => Line): Line {
  try {
    return reckon();
  } catch (error) {
    if (!(error instanceof ScampiError) || error.code !== 'invalid-amount') throw error;
    throw new ScampiError(error.code, `Item ${number}: ${error.message}`);
  }
}

/** Every amount is rounded before it is added, so that the sums on the page are those of its printed figures. */
class Reckoner {
  readonly #call: HelperCall;
  readonly #decimals: number;
  #unit = '';

  constructor(call: HelperCall) {
    this.#call = call;
    this.#decimals = decimalsOfCurrency(call.options);
  }

  /** Amounts that are written with a currency sign must all have the same. */
  amount(value: unknown): Decimal {
    return rounded(this.#exactAmount(value), this.#decimals);
  }

  line(item: unknown, number: number, usualVat: unknown, isTaxed: boolean): Line {
    this.#call.step();
    const [written, quantity, price] = ['amount', 'quantity', 'price'].map((name) => given(item, name));
    const count = quantity === undefined ? ONE : decimalOf(amountOf(quantity, this.#call.options).exact);
    const full = price === undefined ? undefined : rounded(times(count, this.#exactAmount(price)), this.#decimals);
    // A line whose quantity and price are both blank is only text, such as a heading.
    const isText = ['quantity', 'price'].every((name) => [null, ''].includes(fieldOf(Object(item), name) as string));
    if (written === undefined && !isText && (quantity === undefined || price === undefined)) {
      const message = `Item ${number} has no ${price === undefined ? 'price' : 'quantity'}.`;
      this.#call.warnOfMissing(message, 'Give each item a quantity and a price, or else its amount.');
    }
    const discount = this.discount(given(item, 'discount'), full ?? ZERO);
    const computed = full && minus(full, discount?.amount ?? ZERO);
    const amount = written === undefined ? computed : this.amount(written);
    // A line that lacks the rate which others have is most likely a mistake, so it gets a warning.
    const hasOwnRate = fieldOf(Object(item), 'vat') !== undefined || (isTaxed && amount && usualVat === undefined);
    const rate = hasOwnRate ? this.#call.fieldOf(item, 'vat') : amount && usualVat;
    const vat = isBlank(rate) ? undefined : this.#percent(rate);
    const fields = {
      ...(item as object),
      quantity: quantity ?? null,
      price: price ?? null,
      amount: written ?? (amount ? resultCell(amount) : null),
      vat: vat ? resultCell(vat) : null,
      ...discountFields(discount),
    };
    return { fields, amount: amount ?? ZERO, vat, hasDiscount: discount !== undefined };
  }

  /** People write a discount with or without a minus sign, and mean the same. */
  discount(value: unknown, full: Decimal): Discount | undefined {
    if (value === undefined) return undefined;
    const { exact, unit } = amountOf(value, this.#call.options);
    const size = decimalOf(exact.replace('-', ''));
    if (size.units === 0n) return undefined;
    if (unit === '%') {
      if (compare(size, ONE) > 0)
        throw new ScampiError('invalid-amount', `The discount ${quoted(value)} is over 100%.`);
      return { amount: rounded(times(full, size), this.#decimals), percent: times(size, HUNDRED) };
    }
    const amount = this.amount(value);
    // On a returned item, a discount makes the refund smaller.
    return { amount: amount.units < 0n === full.units < 0n ? amount : negated(amount) };
  }

  /** One for each rate, from the highest. The rates share `discount` in proportion to their lines. */
  taxes(lines: readonly Line[], discount: Decimal): Tax[] {
    const rates = new Map<string, { vat: Decimal; net: Decimal }>();
    for (const { vat, amount } of lines) {
      if (vat === undefined) continue;
      const key = String(Number(decimalText(vat)));
      rates.set(key, { vat, net: plus(rates.get(key)?.net ?? ZERO, amount) });
    }
    const whole = sumOfAmounts(lines);
    let [netSoFar, sharedSoFar] = [ZERO, ZERO];
    return [...rates.values()]
      .sort((a, b) => compare(b.vat, a.vat))
      .map(({ vat, net }) => {
        // Rounding the running sum, and not each share, keeps the shares' sum equal to the discount.
        netSoFar = plus(netSoFar, net);
        const shared = whole.units === 0n ? discount : divided(times(discount, netSoFar), whole, this.#decimals);
        const base = minus(net, minus(shared, sharedSoFar));
        sharedSoFar = shared;
        return { vat, base, amount: rounded(times(base, times(vat, HUNDREDTH)), this.#decimals) };
      });
  }

  #exactAmount(value: unknown): Decimal {
    const { exact, unit } = amountOf(value, this.#call.options);
    this.#unit ||= unit;
    if (unit === '' || unit === this.#unit) return decimalOf(exact);
    throw new ScampiError('invalid-amount', `${quoted(value)} cannot be added to ${this.#unit}.`);
  }

  /** Both `19` and `19%` are nineteen percent. */
  #percent(value: unknown): Decimal {
    const { exact, unit } = amountOf(value, this.#call.options);
    return times(decimalOf(exact), unit === '%' ? HUNDRED : ONE);
  }
}

/** Returns a copy of the invoice. An amount that the data gives stays, so that the page agrees with the books. */
export const totals: BuiltInHelper = (values, call) => {
  const [invoice] = values;
  if (values.length !== 1 || typeof invoice !== 'object' || invoice === null) throw needs(call, 'an invoice', 'this');
  const reckoner = new Reckoner(call);
  const listOf = (name: string, value: unknown): unknown[] => {
    if (isBlank(value) || isIterable(value)) return [...((value || []) as Iterable<unknown>)];
    throw new ScampiError('invalid-input', `The field ${name} must be a list.`);
  };
  const withAmount = (owner: unknown): { amount: Decimal } => ({
    amount: reckoner.amount(call.fieldOf(owner, 'amount') || 0),
  });

  const items = listOf('items', call.fieldOf(invoice, 'items'));
  const [usualVat, subtotal, taxes, total] = ['vat', 'subtotal', 'taxes', 'total'].map((name) => given(invoice, name));
  const isTaxed = taxes === undefined && items.some((item) => given(item, 'vat') !== undefined);
  const lines = items.map((item, index) => inItem(index + 1, () => reckoner.line(item, index + 1, usualVat, isTaxed)));
  const sum = subtotal === undefined ? sumOfAmounts(lines) : reckoner.amount(subtotal);
  const discount = reckoner.discount(given(invoice, 'discount'), sum);
  const net = minus(sum, discount?.amount ?? ZERO);
  const givenTaxes = taxes === undefined ? undefined : listOf('taxes', taxes);
  const computedTaxes = givenTaxes ? [] : reckoner.taxes(lines, discount?.amount ?? ZERO);
  return {
    ...invoice,
    items: lines.map(({ fields }) => fields),
    subtotal: subtotal ?? resultCell(sum),
    ...discountFields(discount),
    net: resultCell(net),
    taxes:
      givenTaxes ??
      computedTaxes.map(({ vat, base, amount }) => ({
        vat: resultCell(vat),
        base: resultCell(base),
        amount: resultCell(amount),
      })),
    total: total ?? resultCell(plus(net, sumOfAmounts(givenTaxes?.map(withAmount) ?? computedTaxes))),
    hasLineDiscounts: lines.some(({ hasDiscount }) => hasDiscount),
    hasLineVat: lines.some(({ vat }) => vat !== undefined),
  };
};
