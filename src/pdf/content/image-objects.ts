// ISO 32000-2 §8.9 (images): https://www.pdfa.org/resource/iso-32000-pdf/
import type { RasterImage } from '../../graphics/picture.js';
import { Digest } from '../file/digest.js';
import type { PdfFile } from '../file/pdf-file.js';
import { byteString, reference } from '../file/syntax.js';

const DEVICE_SPACES = {
  gray: { space: '/DeviceGray', components: 1 },
  rgb: { space: '/DeviceRGB', components: 3 },
  cmyk: { space: '/DeviceCMYK', components: 4 },
};

function isSame(bytes: Uint8Array, other: Uint8Array): boolean {
  return bytes.length === other.length && bytes.every((byte, index) => byte === other[index]);
}

/** A file's image XObjects (ISO 32000-2 §8.9.5). Equal images are stored once, whatever they were loaded as. */
export class ImageObjects {
  readonly #file: PdfFile;
  readonly #byIdentity = new WeakMap<RasterImage, number>();
  readonly #byContent = new Map<string, { id: number; data: Uint8Array }>();
  /** Pictures that an effect has made are large and many, so only their digests are kept. */
  readonly #byDigest = new Map<string, number>();
  readonly #profiles: { id: number; data: Uint8Array }[] = [];

  constructor(file: PdfFile) {
    this.#file = file;
  }

  idOf(image: RasterImage): number {
    let id = this.#byIdentity.get(image);
    if (id === undefined) {
      const entries = this.#describe(image);
      id = image.encoding === 'raw' ? this.#storeRaw(entries, image.data) : this.#store(entries, image.data);
      this.#byIdentity.set(image, id);
    }
    return id;
  }

  #storeRaw(entries: string, data: Uint8Array): number {
    const key = entries + new Digest().add(data);
    const id = this.#byDigest.get(key) ?? this.#file.addEncodedStream(entries, this.#file.platform.deflate(data));
    this.#byDigest.set(key, id);
    return id;
  }

  #store(entries: string, data: Uint8Array): number {
    // Hashing a photograph is slow, so it is done only once a second image has the same kind and length.
    const kind = `${entries} ${data.length}`;
    const first = this.#byContent.get(kind);
    if (first && isSame(first.data, data)) return first.id;
    const key = first ? kind + new Digest().add(data) : kind;
    const known = this.#byContent.get(key);
    if (known && isSame(known.data, data)) return known.id;
    const id = this.#file.addEncodedStream(entries, data);
    this.#byContent.set(key, { id, data });
    return id;
  }

  #describe(image: RasterImage): string {
    const { width, height, bitsPerComponent, colorSpace, encoding } = image;
    const { space, components } = this.#spaceOf(image);
    if (colorSpace === 'cmyk' && !image.profile) this.#file.conformance?.checkTrait('cmyk', 'A JPEG image');
    let entries = `/Type/XObject/Subtype/Image/Width ${width}/Height ${height}/BitsPerComponent ${bitsPerComponent}`;
    entries += `/ColorSpace ${space}/Filter/${encoding === 'jpeg' ? 'DCTDecode' : 'FlateDecode'}`;
    if (encoding === 'png' || encoding === 'raw') {
      entries += `/DecodeParms<</Predictor 15/Colors ${components}/BitsPerComponent ${bitsPerComponent}/Columns ${width}>>`;
    }
    if (image.inverted) entries += `/Decode[${'1 0 '.repeat(components)}]`;
    if (image.alpha) entries += `/SMask ${reference(this.idOf(image.alpha))}`;
    return entries;
  }

  #spaceOf({ colorSpace, profile }: RasterImage): { space: string; components: number } {
    const { space: device, components } = DEVICE_SPACES[typeof colorSpace === 'string' ? colorSpace : 'rgb'];
    const plain = components === 3 ? this.#file.rgbSpace() : device;
    const base = profile ? `[/ICCBased ${reference(this.#profileId(profile, components))}]` : plain;
    if (typeof colorSpace === 'string') return { space: base, components };
    const { palette } = colorSpace;
    const space = this.#file.share(`[/Indexed${base} ${palette.length / 3 - 1}${byteString(palette)}]`);
    return { space: reference(space), components: 1 };
  }

  /** ISO 32000-2 §8.6.5.5. The photos of one camera share a profile. */
  #profileId(profile: Uint8Array, components: number): number {
    const known = this.#profiles.find(({ data }) => isSame(data, profile));
    const id = known?.id ?? this.#file.addStream(`/N ${components}`, profile);
    if (!known) this.#profiles.push({ id, data: profile });
    return id;
  }
}
