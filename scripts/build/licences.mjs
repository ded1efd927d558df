import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^.*node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/;

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').trim());
  if (texts.length === 0 && !license) throw new Error(`${name} is bundled, but names no licence.`);
  if (texts.length === 0) texts.push(`By ${author?.name ?? author ?? 'its authors'}. It ships no licence text.`);
  return [`${name} ${version}${license ? ` (${license})` : ''}`, ...texts].join('\n\n');
}

/** The name, version and licence of each package that has code in these chunks. */
export function licencesOf(chunks) {
  const folders = chunks.flatMap(({ moduleIds }) => moduleIds.flatMap((id) => PACKAGE_FOLDER.exec(id)?.[0] ?? []));
  const notices = [...new Set(folders)].map(noticeOf).sort();
  return `${['The files in this folder include these packages.', ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`;
}
