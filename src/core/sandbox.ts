// What a content security policy or an edge runtime may forbid.

import { attempt } from './attempt.js';

const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

export function mayCompileWebAssembly(): boolean {
  return attempt(() => new WebAssembly.Module(EMPTY_MODULE)) !== undefined;
}

export function mayMakeCodeFromStrings(): boolean {
  return attempt(() => new Function('')) !== undefined;
}
