import { deflate, Inflate, Z_SYNC_FLUSH } from 'pako';
import { concatenate } from '../core/bytes.js';
import type { Platform } from '../core/platform.js';
import { readBundledFont } from './default-fonts.js';

function inflate(bytes: Uint8Array, maxBytes: number, isCut = false): Uint8Array {
  const inflator = new Inflate();
  const chunks: Uint8Array[] = [];
  let size = 0;
  inflator.onData = (chunk: Uint8Array): void => {
    size += chunk.length;
    if (size > maxBytes) throw new RangeError(`it unpacks to more than ${maxBytes} bytes`);
    chunks.push(chunk);
  };
  inflator.push(bytes, isCut ? Z_SYNC_FLUSH : true);
  if (inflator.err || !(isCut || inflator.ended)) throw new Error(inflator.msg || 'unexpected end of file');
  return concatenate(chunks);
}

export const webPlatform: Platform = { deflate: (bytes) => deflate(bytes), inflate, readBundledFont };
