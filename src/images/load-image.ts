import { sharedWeakCache } from '../core/caches.js';
import { type Origin, ScampiError, type Warn } from '../core/diagnostics.js';
import { checkLimit, type Limits } from '../core/limits.js';
import type { Platform } from '../core/platform.js';
import { mayCompileWebAssembly } from '../core/sandbox.js';
import type { Picture } from '../graphics/picture.js';
import type { Resource } from '../resources/resource.js';
import { type DecodedImage, type EncodedImage, TRUNCATED } from './encoded-image.js';
import { ORIENTATIONS } from './exif.js';
import type { AvifPackage } from './formats/avif.js';
import { readJpeg } from './formats/jpeg.js';
import { readPng } from './formats/png.js';
import { pixelsOf } from './pixels.js';
import { type ImageFormat, sniffFormat } from './sniff.js';

type ImageFile = Pick<Resource, 'name' | 'bytes'>;
type Reader = (bytes: Uint8Array) => EncodedImage;

interface ImageOptions {
  readonly platform: Platform;
  readonly limits: Limits;
  /** Given where the host can load packages. It resolves to undefined if this one is not installed. */
  readonly loadAvifPackage?: () => Promise<AvifPackage | undefined>;
}

/** A picture whose size is known, in pixels. */
export interface Bitmap extends Picture {
  readonly width: number;
  readonly height: number;
  /** Its file ends too early, so that only a part of it is drawn. */
  readonly isPartial: boolean;
}

const READERS: Partial<Record<ImageFormat, Reader>> = { PNG: readPng, JPEG: readJpeg };
const LAZY_READERS: Partial<Record<ImageFormat, (file: ImageFile, options: ImageOptions) => Promise<Reader>>> = {
  AVIF: avifReader,
  BMP: async () => (await import('./formats/bmp.js')).readBmp,
  ICO: async () => (await import('./formats/bmp.js')).readIco,
  GIF: async () => (await import('./formats/gif.js')).readGif,
  WebP: async () => (await import('./formats/webp.js')).loadWebpReader(),
};

const decoded = sharedWeakCache<
  Uint8Array,
  { readonly encoded: EncodedImage; readonly bitmap: Bitmap; readonly size: number }
>('images', ({ size }) => size);

async function avifReader({ name }: ImageFile, { loadAvifPackage }: ImageOptions): Promise<Reader> {
  const found = await loadAvifPackage?.();
  if (found) return (await import('./formats/avif.js')).loadAvifReader(found);
  const remedy = loadAvifPackage
    ? 'needs one more package. Run: npm install @jsquash/avif'
    : 'can be read only in Node. Save it as PNG or JPEG.';
  throw new ScampiError('invalid-image', `The image ${name} is an AVIF file, which ${remedy}`);
}

/** Call it with each bitmap that a conversion uses. */
export function warnIfPartial({ isPartial }: Bitmap, name: string, warn: Warn, origin?: Origin): void {
  if (isPartial) warn('invalid-image', `The image ${name} ends too early, so only a part of it is drawn.`, { origin });
}

/** Reads a bitmap in any format. Throws 'invalid-image' or 'limit-exceeded'. */
export async function decodeImage(file: ImageFile, options: ImageOptions): Promise<Bitmap> {
  const format = sniffFormat(file.bytes);
  if ((format === 'WebP' || format === 'AVIF') && !mayCompileWebAssembly()) {
    const reason = 'its decoder is WebAssembly, which may not be compiled here';
    throw new ScampiError(
      'invalid-image',
      `The ${format} image ${file.name} cannot be read: ${reason}. Save it as PNG or JPEG.`,
    );
  }
  const load = format && LAZY_READERS[format];
  return load ? decodeWith(await load(file, options), file, options) : decodeImageSync(file, options);
}

/** As `decodeImage`, for the formats whose readers are always loaded: PNG and JPEG. */
export function decodeImageSync(file: ImageFile, options: ImageOptions): Bitmap {
  const format = sniffFormat(file.bytes);
  const read = format && READERS[format];
  if (read) return decodeWith(read, file, options);
  const problem = format ? `is a ${format} file, which cannot be drawn here` : 'is in no known image format';
  const message = `The image ${file.name} ${file.bytes.length > 0 ? problem : 'is empty'}. Save it as PNG or JPEG.`;
  throw new ScampiError('invalid-image', message);
}

function decodeWith(read: Reader, file: ImageFile, { platform, limits }: ImageOptions): Bitmap {
  const known = decoded.get(file.bytes);
  try {
    const encoded = known?.encoded ?? read(file.bytes);
    if (encoded.width === 0 || encoded.height === 0) throw new Error('it has no pixels');
    checkLimit(limits, 'imagePixels', encoded.width * encoded.height, `The image ${file.name}`);
    checkLimit(limits, 'decompressedBytes', encoded.unpackedBytes, `The image ${file.name}`);
    if (known) return known.bitmap;
    const image = withPixels(encoded.decode(platform), file.name, platform);
    const size =
      file.bytes.length + image.data.length + (image.alpha?.data.length ?? 0) + (image.profile?.length ?? 0) + 2000;
    return decoded.set(file.bytes, { encoded, bitmap: bitmapOf(image, encoded), size }).bitmap;
  } catch (cause) {
    if (cause instanceof ScampiError) throw cause;
    const reason = cause instanceof RangeError ? TRUNCATED : (cause as Error).message;
    const message = `The ${sniffFormat(file.bytes)} image ${file.name} cannot be read: ${reason}.`;
    throw new ScampiError('invalid-image', message, { cause });
  }
}

function withPixels(image: DecodedImage, name: string, platform: Platform): DecodedImage {
  const pixels = (): Uint8ClampedArray => {
    try {
      return pixelsOf(image, platform);
    } catch (cause) {
      throw new ScampiError('invalid-image', `The image ${name} is damaged, so no filter can be applied to it.`, {
        cause,
      });
    }
  };
  return { ...image, pixels };
}

function bitmapOf(image: DecodedImage, { height: rows, orientation = 1 }: EncodedImage): Bitmap {
  const share = image.height / rows;
  const [a, b, c, d, e, f] = ORIENTATIONS[orientation - 1];
  const [width, height] = a === 0 ? [rows, image.width] : [image.width, rows];
  return {
    width,
    height,
    ratio: width / height,
    isOpaque: !image.alpha && share === 1,
    isPartial: image.isPartial ?? false,
    draw(canvas, across, down): void {
      if (orientation === 1) {
        canvas.drawImage(image, { x: 0, y: 0, width: across, height: down * share });
        return;
      }
      canvas.save();
      canvas.transform([a * across, b * down, c * across, d * down, e * across, f * down]);
      canvas.drawImage(image, { x: 0, y: 0, width: 1, height: share });
      canvas.restore();
    },
  };
}
