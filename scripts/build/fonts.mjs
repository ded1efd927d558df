import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { standardFontFiles } from './standard-fonts.mjs';

const STYLES = ['400Regular', '400Regular_Italic', '700Bold', '700Bold_Italic'];
const FAMILIES = ['Arimo', 'Tinos', 'Cousine'];
const packageOf = (family) => `@expo-google-fonts/${family.toLowerCase()}`;

export const FONT_PACKAGES = [...FAMILIES.map(packageOf), 'dejavu-fonts-ttf', '@pdf-lib/standard-fonts'];

/** Leaves an equal copy alone, since tests may be reading it. */
function write(name, content) {
  const path = `fonts/${name}`;
  if (!existsSync(path) || !readFileSync(path).equals(Buffer.from(content))) writeFileSync(path, content);
}

function copy(path, name = basename(path)) {
  write(name, readFileSync(`node_modules/${path}`));
}

/** Copies the default fonts and their licences into fonts/. */
export function copyFonts() {
  mkdirSync('fonts', { recursive: true });
  for (const family of FAMILIES) {
    const folder = packageOf(family);
    for (const style of STYLES) copy(`${folder}/${style}/${family}_${style}.ttf`);
    copy(`${folder}/LICENSE_FONT`, `LICENSE-${family}`);
  }
  copy('dejavu-fonts-ttf/ttf/DejaVuSans.ttf');
  copy('dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf');
  copy('dejavu-fonts-ttf/LICENSE', 'LICENSE-DejaVu');
  for (const [name, content] of standardFontFiles()) write(name, content);
  copy('@pdf-lib/standard-fonts/LICENSE.md', 'LICENSE-standard-fonts');
}
