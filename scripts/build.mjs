// Bundles src/ into dist/, and copies the default fonts and their licences into fonts/.
import { copyFileSync, mkdirSync, rmSync } from 'node:fs';
import { basename } from 'node:path';
import { build } from 'esbuild';

const STYLES = ['400Regular', '400Regular_Italic', '700Bold', '700Bold_Italic'];

function copyFonts() {
  mkdirSync('fonts', { recursive: true });
  const copy = (path, name = basename(path)) => copyFileSync(`node_modules/${path}`, `fonts/${name}`);
  for (const family of ['Arimo', 'Tinos', 'Cousine']) {
    const folder = `@expo-google-fonts/${family.toLowerCase()}`;
    for (const style of STYLES) copy(`${folder}/${style}/${family}_${style}.ttf`);
    copy(`${folder}/LICENSE_FONT`, `LICENSE-${family}`);
  }
  copy('dejavu-fonts-ttf/ttf/DejaVuSans.ttf');
  copy('dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf');
  copy('dejavu-fonts-ttf/LICENSE', 'LICENSE-DejaVu');
}

copyFonts();
rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: { index: 'src/index.ts', html2pdf: 'src/cli/html2pdf.ts' },
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  packages: 'external',
  loader: { '.css': 'text', '.wasm': 'dataurl', '.icc': 'dataurl' },
  logLevel: 'warning',
});
