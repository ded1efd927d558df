import type { Host } from '../convert/host.js';
import { BANDS, type Band, type ConvertOptions } from '../convert/options/options.js';

/** The paths of the files that hold headers and footers. */
export type BandFiles = { [Name in Band]?: string };

/** The options that these files stand for. */
export function readBandFiles(files: BandFiles, host: Host): Pick<ConvertOptions, Band> {
  const given = BANDS.filter((band) => files[band]);
  return Object.fromEntries(given.map((band) => [band, host.readFile(files[band] as string)]));
}
