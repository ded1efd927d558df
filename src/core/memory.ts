// Helpers that keep V8's heap small.

/** A copy for a cache to keep. V8 holds a long substring as a view, which keeps alive the whole text that it was cut from. */
export function detached(text: string): string {
  return text.length > 12 ? [text[0], text.slice(1)].join('') : text;
}

/**
 * Returns a copy with no spare capacity. An array that grew by `push` has 16 spare slots, which is most of a small
 * box's memory.
 */
export function trimmed<Item>(list: readonly Item[]): Item[] {
  return list.slice();
}

// Once most objects from one literal or `new Array` have lived long, V8 puts all later ones in the old heap. Shaped
// words live long in a short document and die at once in a long one, where that would double the memory. So they are
// made by classes and by these functions, whose results V8 does not track.
const TEMPLATE_LENGTH = 64;
const FRACTIONS = Array.from({ length: TEMPLATE_LENGTH }, () => 0.5);
const INTEGERS = Array.from({ length: TEMPLATE_LENGTH }, () => 0);
const OBJECTS: unknown[] = Array.from({ length: TEMPLATE_LENGTH }, () => '');

function slotsLike<Item>(template: readonly Item[], length: number): Item[] {
  return length <= TEMPLATE_LENGTH ? template.slice(0, length) : Array.from({ length }, () => template[0]);
}

/** An array of just this length. The caller must fill every slot. */
export function fractionSlots(length: number): number[] {
  return slotsLike(FRACTIONS, length);
}

export function integerSlots(length: number): number[] {
  return slotsLike(INTEGERS, length);
}

export function objectSlots<Item>(length: number): Item[] {
  return slotsLike(OBJECTS, length) as Item[];
}
