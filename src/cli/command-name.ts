// Tells a command's name from an input of the same name.
import { readFileSync, statSync } from 'node:fs';
import { filesIn } from './call.js';
import { isNamedAsHtml } from './paths.js';

/**
 * `html2pdf inspect out.pdf` converts a file called `inspect`, if there is one, and scripts may rely on that. So the
 * word is the command only where no such file exists, or where what follows it is no place to write a PDF.
 */
export function namesInput([first, ...rest]: readonly string[]): boolean {
  const stats = statsOf(first);
  if (!stats || stats.isDirectory()) return false;
  const [output] = filesIn(rest);
  return output === undefined || !(isNamedAsHtml(output) || holdsMarkup(output));
}

/** A template may have any name, and must not be overwritten by a PDF. */
function holdsMarkup(path: string): boolean {
  if (/\.pdf$/i.test(path) || !statsOf(path)?.isFile()) return false;
  try {
    const text = readFileSync(path, 'latin1');
    return !text.startsWith('%PDF-') && /[<{]/.test(text);
  } catch {
    // A file that cannot be read cannot be meant for inspection.
    return false;
  }
}

function statsOf(path: string): ReturnType<typeof statSync> {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
