import { readFileSync } from 'node:fs';
import { deflateSync, inflateSync } from 'node:zlib';
import type { Warning } from '../../src/core/diagnostics.js';
import { DEFAULT_LIMITS } from '../../src/core/limits.js';
import type { Platform } from '../../src/core/platform.js';
import type { FontStyle } from '../../src/css/computed-style.js';
import { FontSet, type FontSetOptions } from '../../src/text/font-set.js';
import type { ShapedText } from '../../src/text/font-stack.js';
import { unpackFont } from '../../src/text/sfnt/woff.js';

export const packageFile = (path: string) => readFileSync(new URL(`../../node_modules/${path}`, import.meta.url));
export const bundledFile = (file: string) => readFileSync(new URL(`../../fonts/${file}`, import.meta.url));

const platform: Platform = {
  deflate: (bytes) => deflateSync(bytes),
  inflate: (bytes, maxOutputLength) => inflateSync(bytes, { maxOutputLength }),
  readBundledFont: bundledFile,
};

export const unpacked = (bytes: Uint8Array) => unpackFont(bytes, { platform, limits: DEFAULT_LIMITS, subject: 'It' });

export function style(changes: Partial<FontStyle> = {}): FontStyle {
  return {
    fontFamily: ['arial'],
    fontSize: 100,
    fontWeight: 400,
    fontStyle: 'normal',
    fontStretch: 100,
    fontFeatures: {},
    fontVariationSettings: {},
    letterSpacing: 0,
    wordSpacing: 0,
    lang: '',
    ...changes,
  };
}

/** A font set, the warnings that it gave, and a way to shape text as a conversion would. */
export function fontSet(options: Partial<FontSetOptions> = {}) {
  const warnings: Warning[] = [];
  const fonts = new FontSet({
    platform,
    limits: DEFAULT_LIMITS,
    warn: (code, message, details) => warnings.push({ code, message, hint: details?.hint }),
    systemFonts: false,
    ...options,
  });
  const shape = async (text: string, changes: Partial<FontStyle> = {}, rightToLeft = false) => {
    await fonts.prepare(() => text, [style(changes)]);
    return fonts.stackFor(style(changes)).shape(text, rightToLeft);
  };
  return { fonts, warnings, shape };
}

export const fontNames = ({ runs }: ShapedText) => runs.map((run) => run.font.typeface.postscriptName);
export const glyphsOf = ({ runs }: ShapedText) => runs.flatMap((run) => run.glyphs);
export const charactersOf = ({ runs }: ShapedText) => runs.flatMap((run) => run.characters);
