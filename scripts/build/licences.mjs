import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/;
/** These ask of a bundle only that it carries their notice. */
const PERMISSIVE = new Set(['MIT', 'MIT-0', 'ISC', 'BSD-2-Clause', 'BSD-3-Clause', 'BlueOak-1.0.0', '(MIT AND Zlib)']);

/** For a package that names the MIT licence, but ships no text of it. */
function mitLicenceOf(holder) {
  return readFileSync('LICENSE', 'utf8')
    .replace(/^Copyright .*/m, `Copyright (c) ${holder}`)
    .trim();
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  if (!PERMISSIVE.has(license)) throw new Error(`${name} is bundled, but its licence (${license}) may not allow that.`);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (texts.length === 0 && license !== 'MIT') throw new Error(`${name} is bundled, but ships no licence text.`);
  if (texts.length === 0) texts.push(mitLicenceOf(author?.name ?? author ?? `the authors of ${name}`));
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** It must go with the parts that NOTICE names, and their packages lack its text. */
function apacheLicence() {
  const text = readFileSync('node_modules/typescript/LICENSE', 'utf8').replaceAll('\r', '').trim();
  return `Parts of brotli and of @libpdf/core are under this licence: see NOTICE.\n\n${text}`;
}

/** The name, version and licence of each package that has code in these chunks. */
export function licencesOf(chunks) {
  const folders = chunks.flatMap(({ moduleIds }) => moduleIds.flatMap((id) => PACKAGE_FOLDER.exec(id)?.[0] ?? []));
  const notices = [...new Set(folders)].map(noticeOf).sort();
  const parts = ['The files in this folder include these packages.', ...notices, apacheLicence()];
  return `${parts.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
