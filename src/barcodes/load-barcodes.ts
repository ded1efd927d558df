import { utf8 } from '../core/bytes.js';
import { ScampiError } from '../core/diagnostics.js';
import { didYouMean } from '../core/did-you-mean.js';
import type { Picture } from '../graphics/picture.js';
import { keywordAttribute } from '../html/attribute-values.js';
import { attribute, type Element } from '../html/element.js';
import { barcodePicture } from './barcode-picture.js';
import { SYMBOLOGIES } from './symbologies.js';
import type { Encoder, Modules, Symbology } from './symbology.js';

/** Loads the encoders that these `<img data-barcode>` need, and gives the function that makes the picture of each. */
export async function loadBarcodes(elements: readonly Element[]): Promise<(element: Element) => Picture> {
  const encoders = new Map<Symbology, Encoder>();
  for (const kind of new Set(elements.map(kindOf))) {
    const symbology = SYMBOLOGIES.get(kind);
    if (symbology) encoders.set(symbology, await symbology.loadEncoder());
  }
  return (element) => {
    const symbology = symbologyOf(element);
    const modules = encodeValue(element, symbology, encoders.get(symbology) as Encoder);
    return barcodePicture(modules, symbology, quietZoneOf(element) ?? symbology.quietZone);
  };
}

function kindOf(element: Element): string {
  return keywordAttribute(element, 'data-barcode');
}

function symbologyOf(element: Element): Symbology {
  const kind = kindOf(element);
  const symbology = SYMBOLOGIES.get(kind);
  if (symbology) return symbology;
  const kinds = [...SYMBOLOGIES.keys()];
  throw invalid(element, `data-barcode="${kind}" is not one of ${kinds.join(', ')}.${didYouMean(kind, kinds)}`);
}

function encodeValue(element: Element, { name, capacity, objection }: Symbology, encode: Encoder): Modules {
  const value = attribute(element, 'data-value');
  if (!value) throw invalid(element, `Cannot draw ${name}: its data-value is ${value === '' ? 'empty' : 'missing'}.`);
  const [longest, limit] = capacity;
  const reason = /\p{Surrogate}/u.test(value) ? 'it has half of a surrogate pair' : objection?.(value);
  const modules = reason || value.length > longest ? undefined : encode(value);
  if (modules) return modules;
  const excerpt = JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  const why = reason ?? `it is ${utf8(value).length} bytes long, and the code holds ${limit}`;
  throw invalid(element, `Cannot draw ${excerpt} as ${name}: ${why}.`);
}

function quietZoneOf(element: Element): number | undefined {
  const written = attribute(element, 'data-quiet-zone')?.trim();
  if (written === undefined) return undefined;
  if (/^\d{1,2}$/.test(written)) return Number(written);
  throw invalid(element, `data-quiet-zone="${written}" is not a whole number of modules from 0 to 99.`);
}

function invalid(element: Element, message: string): ScampiError {
  return new ScampiError('invalid-barcode', message, { place: element.locate() });
}
