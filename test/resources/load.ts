import type { ConvertOptions } from '../../src/convert/options/options.js';
import { settingsFrom } from '../../src/convert/options/settings.js';
import { Conversion } from '../../src/convert/pipeline/conversion.js';
import type { Warning } from '../../src/core/diagnostics.js';
import { nodeHost } from '../../src/node/host.js';

/** Loads one URL as a new conversion with these options would. */
export async function load(url: string, options: ConvertOptions = {}) {
  let warning: Warning | undefined;
  const onWarning = (given: Warning) => {
    warning = given;
  };
  const resource = await new Conversion(settingsFrom({ ...options, onWarning }), nodeHost).loader.load(url, 'image');
  return { bytes: resource?.bytes, text: resource && new TextDecoder().decode(resource.bytes), ...warning };
}

/** A port can be given out twice in one run, and answers are cached by URL. */
export const fresh = (origin: string) => `${origin}/${Math.random()}`;
