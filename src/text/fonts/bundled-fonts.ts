import { fixedTable } from '../../core/caches.js';
import type { Platform } from '../../core/platform.js';
import type { Face } from './face.js';
import type { FamilyMember } from './matching.js';
import { OpenTypeFace } from './opentype-face.js';

/** Where a character comes from when no family of its style has it. Browsers too try their default font first. */
export const FALLBACK_FAMILIES = ['tinos', 'arimo', 'dejavu sans'];

const ALIASES = new Map(
  Object.entries({
    arimo: ['arial', 'helvetica', 'liberation sans', 'sans-serif', 'sans', 'system-ui'],
    tinos: ['times', 'times new roman', 'liberation serif', 'serif'],
    cousine: ['courier', 'courier new', 'liberation mono', 'monospace'],
  }).flatMap(([family, aliases]) => aliases.map((alias) => [alias, family])),
);

type BundledFile = readonly [file: string, weight: number, style: 'normal' | 'italic'];

function fourStyles(family: string): BundledFile[] {
  return [
    [`${family}_400Regular.ttf`, 400, 'normal'],
    [`${family}_400Regular_Italic.ttf`, 400, 'italic'],
    [`${family}_700Bold.ttf`, 700, 'normal'],
    [`${family}_700Bold_Italic.ttf`, 700, 'italic'],
  ];
}

const FILES = new Map<string, readonly BundledFile[]>([
  ['arimo', fourStyles('Arimo')],
  ['tinos', fourStyles('Tinos')],
  ['cousine', fourStyles('Cousine')],
  [
    'dejavu sans',
    [
      ['DejaVuSans.ttf', 400, 'normal'],
      ['DejaVuSans-Bold.ttf', 700, 'normal'],
    ],
  ],
]);

export const BUNDLED_FILES = [...FILES.values()].flat().map(([file]) => file);

const openFaces = fixedTable<string, Face>('bundledFaces');

/** The bundled family of that name or alias. Each file is read when a character first needs it. */
export function bundledFamily(name: string, platform: Platform): FamilyMember[] | undefined {
  return FILES.get(ALIASES.get(name) ?? name)?.map(([file, weight, style]) => ({
    weight: [weight, weight],
    stretch: [100, 100],
    style,
    face(): Face {
      const face = openFaces.get(file) ?? new OpenTypeFace(platform.readBundledFont(file));
      openFaces.set(file, face);
      return face;
    },
  }));
}

/** The bundled face that `local()` names, as in "Arial Bold" or "Tinos-Italic". */
export function bundledLocalFace(name: string, platform: Platform): Face | undefined {
  const [, family, bold, italic] = /^(.*?)(?:[ -]regular)?([ -]bold)?([ -]?italic)?$/s.exec(name.toLowerCase()) ?? [];
  return bundledFamily(family, platform)
    ?.find(({ weight, style }) => weight[0] === (bold ? 700 : 400) && style === (italic ? 'italic' : 'normal'))
    ?.face();
}
