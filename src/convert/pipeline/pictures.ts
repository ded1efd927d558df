import { type Origin, ScampiError } from '../../core/diagnostics.js';
import type { Picture } from '../../graphics/picture.js';
import { decodeImage, warnIfPartial } from '../../images/load-image.js';
import { isSvg } from '../../images/sniff.js';
import type { Resource } from '../../resources/resource.js';
import type { Conversion } from './conversion.js';

/** How deeply SVG files may nest. This also stops files that include each other. */
const SVG_FILE_DEPTH = 2;

/** Loads images side by side. One that fails gets a warning, and is left out. */
export async function loadPictures(
  urls: ReadonlyMap<string, Origin | undefined>,
  conversion: Conversion,
): Promise<Map<string, Picture>> {
  const { host, settings, loader, warn } = conversion;
  const { limits } = settings;
  const started = new Map<string, Promise<Picture | undefined>>();

  async function decode(resource: Resource, origin: Origin | undefined, depth: number): Promise<Picture> {
    if (!isSvg(resource)) {
      const bitmap = await decodeImage(resource, {
        platform: host.platform,
        limits,
        loadAvifPackage: host.loadAvifPackage,
      });
      warnIfPartial(bitmap, resource.name, warn, origin);
      return bitmap;
    }
    if (depth === SVG_FILE_DEPTH) {
      throw new ScampiError('invalid-image', `The image ${resource.name} stands too deep inside other SVG files.`);
    }
    const { loadSvgFile } = await import('./svg.js');
    const loadPicture = (url: string): Promise<Picture | undefined> => {
      const key = `${depth} ${url}`;
      if (!started.has(key)) started.set(key, load(url, origin, depth + 1));
      return started.get(key) as Promise<Picture | undefined>;
    };
    return loadSvgFile(resource, conversion, loadPicture);
  }

  async function load(url: string, origin: Origin | undefined, depth: number): Promise<Picture | undefined> {
    const resource = await loader.load(url, 'image', origin);
    try {
      return resource && (await decode(resource, origin, depth));
    } catch (error) {
      if (!(error instanceof ScampiError) || error.code !== 'invalid-image') throw error;
      warn('invalid-image', error.message, { origin });
      return undefined;
    }
  }

  const loaded = await Promise.all([...urls].map(async ([url, origin]) => [url, await load(url, origin, 0)] as const));
  return new Map(loaded.filter((entry): entry is [string, Picture] => entry[1] !== undefined));
}
