import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { manifestIn } from './packages.mjs';

/** These ask of a bundle only that it carries their notice. */
const PERMISSIVE = new Set([
  'MIT',
  'MIT-0',
  'ISC',
  'BSD-2-Clause',
  'BSD-3-Clause',
  'Apache-2.0',
  'BlueOak-1.0.0',
  '(MIT AND Zlib)',
]);

/** For a package that names one of these licences, but ships no text of it. */
const TERMS = {
  MIT: readFileSync('LICENSE', 'utf8').split('\n\n').slice(-3).join('\n\n').trim(),
  ISC: `Permission to use, copy, modify, and/or distribute this software for any purpose with or without fee is hereby
granted, provided that the above copyright notice and this permission notice appear in all copies.

THE SOFTWARE IS PROVIDED "AS IS" AND THE AUTHOR DISCLAIMS ALL WARRANTIES WITH REGARD TO THIS SOFTWARE INCLUDING ALL
IMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS. IN NO EVENT SHALL THE AUTHOR BE LIABLE FOR ANY SPECIAL, DIRECT,
INDIRECT, OR CONSEQUENTIAL DAMAGES OR ANY DAMAGES WHATSOEVER RESULTING FROM LOSS OF USE, DATA OR PROFITS, WHETHER IN AN
ACTION OF CONTRACT, NEGLIGENCE OR OTHER TORTIOUS ACTION, ARISING OUT OF OR IN CONNECTION WITH THE USE OR PERFORMANCE OF
THIS SOFTWARE.`,
};

function noticeOf(folder) {
  const { name, version, license, author } = manifestIn(folder);
  if (!PERMISSIVE.has(license)) throw new Error(`${name} is bundled, but its licence (${license}) may not allow that.`);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (texts.length === 0 && !TERMS[license]) throw new Error(`${name} is bundled, but ships no licence text.`);
  if (texts.length === 0)
    texts.push(`Copyright (c) ${author?.name ?? author ?? `the authors of ${name}`}`, TERMS[license]);
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}

/** It must go with the parts that NOTICE names, and their packages lack its text. */
function apacheLicence() {
  const text = readFileSync('node_modules/typescript/LICENSE', 'utf8').replaceAll('\r', '').trim();
  return `Parts of brotli and of @libpdf/core are under this licence: see NOTICE.\n\n${text}`;
}

/** The name, version and licence of the package in each of these folders. */
export function licencesOf(folders) {
  const notices = [...new Set([...new Set(folders)].map(noticeOf))].sort();
  const parts = ['The files in this folder include these packages.', ...notices, apacheLicence()];
  return `${parts.join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
