import type { Symbology } from './symbology.js';

const bwip = (): Promise<typeof import('./bwip-encoders.js')> => import('./bwip-encoders.js');

/** By the value of `data-barcode`. */
export const SYMBOLOGIES: ReadonlyMap<string, Symbology> = new Map(
  Object.entries<Symbology>({
    qr: {
      name: 'a QR code',
      quietZone: 4,
      rowHeight: 1,
      moduleSize: 3,
      capacity: [5596, '2,331 bytes of UTF-8, or 5,596 digits'],
      loadEncoder: async () => (await import('./qr-encoder.js')).encodeQr,
    },
    code128: {
      name: 'a Code 128',
      quietZone: 10,
      rowHeight: 36,
      moduleSize: 1.5,
      capacity: [500, '500 characters'],
      objection: code128Objection,
      loadEncoder: async () => (await bwip()).encodeCode128,
    },
    ean13: {
      name: 'an EAN-13',
      quietZone: 11,
      rowHeight: 69,
      moduleSize: 1.25,
      capacity: [13, '13 digits'],
      objection: ean13Objection,
      loadEncoder: async () => (await bwip()).encodeEan13,
    },
    datamatrix: {
      name: 'a Data Matrix',
      quietZone: 1,
      rowHeight: 1,
      moduleSize: 3,
      capacity: [3116, 'about 1,550 bytes of UTF-8, or 3,116 digits'],
      loadEncoder: async () => (await bwip()).encodeDataMatrix,
    },
    pdf417: {
      name: 'a PDF417',
      quietZone: 2,
      rowHeight: 3,
      moduleSize: 1.5,
      capacity: [2710, 'about 1,100 bytes of UTF-8, or 2,700 digits'],
      loadEncoder: async () => (await bwip()).encodePdf417,
    },
  }),
);

function code128Objection(value: string): string | undefined {
  const foreign = /[^\0-\xff]/u.exec(value)?.[0];
  return foreign && `it holds only Latin-1, which lacks "${foreign}". A QR code holds any text`;
}

function ean13Objection(value: string): string | undefined {
  if (!/^\d{12,13}$/.test(value)) return 'it takes 12 digits, or 13 with the check digit, and nothing else';
  const sum = [...value.slice(0, 12)].reduce((total, digit, index) => total + Number(digit) * (index % 2 ? 3 : 1), 0);
  const check = String((10 - (sum % 10)) % 10);
  return value.length === 13 && value[12] !== check ? `its check digit should be ${check}` : undefined;
}
