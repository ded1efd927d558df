const SYLLABLES = 'an ber cal do en far gi hol is jo ka lu mer no or pa qui ros sta tu ul ven wa yor ze the ing'.split(
  ' ',
);
const GOODS = 'bolts brackets cable filters gaskets hinges lamps paint panels pumps sensors valves'.split(' ');

/** Made-up data, the same for the same seed. Names and figures are new each time, so no cache has seen them. */
export function dataFrom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = (list) => list[below(list.length)];
  const word = (syllables = 2 + below(3)) => times(syllables, () => pick(SYLLABLES)).join('');
  const name = () => word().replace(/^./, (letter) => letter.toUpperCase());
  const date = () => `${10 + below(19)}.0${1 + below(9)}.2026`;
  return { below, word, name, date, goods: () => `${name()} ${pick(GOODS)}, size ${1 + below(90)}` };
}

export function times(count, make) {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function money(cents) {
  return `$${(cents / 100).toFixed(2).replace(/\B(?=(\d{3})+\.)/g, ',')}`;
}

export function order(seed) {
  const { below, name, date, goods } = dataFrom(seed);
  const lines = times(10, () => ({ what: goods(), count: 1 + below(20), cents: 100 + below(50_000) }));
  const net = lines.reduce((sum, { count, cents }) => sum + count * cents, 0);
  const tax = Math.round(net / 5);
  return {
    id: `INV${100_000 + seed}`,
    issued: date(),
    customer: `${name()} ${name()}`,
    street: `${1 + below(200)} ${name()} Street`,
    town: `${10_000 + below(90_000)} ${name()}`,
    items: lines.map(({ what, count, cents }) => ({ what, count, price: money(cents), amount: money(count * cents) })),
    net: money(net),
    tax: money(tax),
    total: money(net + tax),
  };
}
