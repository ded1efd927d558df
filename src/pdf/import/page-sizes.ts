// Finds a PDF's page sizes without the full reader, which is large and asynchronous: a `Document` that is drawn on a
// template needs them at once. ISO 32000-2 §7.7.3 (the page tree): https://www.pdfa.org/resource/iso-32000-pdf/

import { fromLatin1 } from '../../core/bytes.js';
import type { Size } from '../../core/geometry.js';
import type { Limits } from '../../core/limits.js';
import type { Platform } from '../../core/platform.js';

/** Each object's text, without its stream, by its number. */
type Objects = Map<string, string>;

const REFERENCE = /(\d+)\s+\d+\s+R\b/g;

/** The sizes in points at which a file's pages show, found by a plain scan. Empty if that does not find them all. */
export function peekPageSizes(bytes: Uint8Array, platform: Platform, limits: Limits): Size[] {
  try {
    const text = fromLatin1(bytes);
    const objects = scanObjects(text, (start, end) =>
      fromLatin1(platform.inflate(bytes.subarray(start, end), limits.decompressedBytes)),
    );
    const catalog = objects.get([...text.matchAll(/\/Root\s+(\d+)\s+\d+\s+R/g)].at(-1)?.[1] ?? '') ?? '';
    return pageSizes(objects, entry(objects, catalog, 'Pages') ?? '', [], new Set());
  } catch {
    return [];
  }
}

/** A later object replaces an earlier one of its number, as after an incremental update. */
export function scanObjects(text: string, inflate: (start: number, end: number, id: number) => string): Objects {
  const objects: Objects = new Map();
  const opening = /(?<!\d)(\d{1,10})\s+\d{1,5}\s+obj\b/g;
  const closing = /\bendobj|\bstream\r?\n?/g;
  for (let match = opening.exec(text); match; match = opening.exec(text)) {
    closing.lastIndex = opening.lastIndex;
    const end = closing.exec(text);
    if (!end) break;
    const body = text.slice(opening.lastIndex, end.index);
    const start = closing.lastIndex;
    objects.set(match[1], body);
    opening.lastIndex = end[0] === 'endobj' ? start : Math.max(start, text.indexOf('endstream', start));
    if (!/\/Type\s*\/ObjStm/.test(body)) continue;
    const content = body.includes('/Filter')
      ? inflate(start, opening.lastIndex, Number(match[1]))
      : text.slice(start, opening.lastIndex);
    unpackObjectStream(content, Number(entry(objects, body, 'First')), objects);
  }
  return objects;
}

/** ISO 32000-2 §7.5.7: pairs of a number and an offset, then from `first` the objects. */
function unpackObjectStream(content: string, first: number, objects: Objects): void {
  const header = content.slice(0, first).trim().split(/\s+/);
  for (let index = 0; index < header.length; index += 2) {
    const end = index + 3 < header.length ? first + Number(header[index + 3]) : undefined;
    objects.set(header[index], content.slice(first + Number(header[index + 1]), end));
  }
}

/** The text of an entry that is a reference, an array or a number. */
function entry(objects: Objects, dictionary: string, key: string): string | undefined {
  const match = new RegExp(`/${key}\\b\\s*(?:(\\d+)\\s+\\d+\\s+R\\b|(\\[[^\\]]*\\]|[-+.\\d]+))`).exec(dictionary);
  return match?.[1] ? objects.get(match[1]) : match?.[2];
}

function pageSizes(objects: Objects, node: string, ancestors: readonly string[], seen: Set<string>): Size[] {
  const line = [node, ...ancestors];
  const kids = entry(objects, node, 'Kids');
  if (kids === undefined) return [sizeOf(objects, line)];
  return [...kids.matchAll(REFERENCE)].flatMap(([, id]) => {
    if (seen.has(id)) throw new Error('The page tree is no tree.');
    return pageSizes(objects, objects.get(id) ?? '', line, seen.add(id));
  });
}

/** `line` holds a page and then its ancestors in the page tree, from which it inherits entries. */
function sizeOf(objects: Objects, line: readonly string[]): Size {
  const numbers = (key: string): number[] | undefined =>
    line
      .map((node) => entry(objects, node, key))
      .find((value) => value !== undefined)
      ?.replace(REFERENCE, (_, id) => objects.get(id) ?? '')
      .match(/[-+.\d]+/g)
      ?.map(Number);
  const media = numbers('MediaBox') ?? [];
  const boxes = [media, numbers('CropBox') ?? media];
  const [width, height] = [0, 1].map((axis) => {
    const low = Math.max(...boxes.map((box) => Math.min(box[axis], box[axis + 2])));
    const high = Math.min(...boxes.map((box) => Math.max(box[axis], box[axis + 2])));
    return (high - low) * (numbers('UserUnit')?.[0] ?? 1);
  });
  if (!(width > 0 && height > 0)) throw new Error('A page has no size.');
  return (numbers('Rotate')?.[0] ?? 0) % 180 === 0 ? { width, height } : { width: height, height: width };
}
