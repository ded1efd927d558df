import type { Host } from '../convert/host.js';
import type { ConvertOptions } from '../convert/options/options.js';

/** The paths of the files that hold a header and a footer. */
export interface BandFiles {
  header?: string;
  footer?: string;
}

/** The options that these files stand for. */
export function readBandFiles({ header, footer }: BandFiles, host: Host): Pick<ConvertOptions, 'header' | 'footer'> {
  return { ...(header && { header: host.readFile(header) }), ...(footer && { footer: host.readFile(footer) }) };
}
