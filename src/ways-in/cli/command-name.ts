// Tells a command's name from an input of the same name.
import { readFileSync, statSync } from 'node:fs';
import { type CommandName, filesIn, flagsIn, flagsOf } from './call.js';
import { isNamedAsHtml } from './paths.js';

/**
 * `html2pdf inspect out.pdf` converts a file called `inspect`, if there is one, and scripts may rely on that. So that
 * word, like `preview` and `serve`, is the command only where no such file exists, or where what follows it could not be
 * a conversion.
 */
export function namesInput([first, ...rest]: readonly string[]): boolean {
  if (first !== 'inspect' && first !== 'preview' && first !== 'serve') return first === 'convert';
  const stats = statsOf(first);
  if (!stats || stats.isDirectory()) return false;
  if (flagsIn(rest).some((flag) => takes(first, flag) && !takes('convert', flag))) return false;
  if (first === 'serve') return true;
  const [output] = filesIn(rest);
  return output === undefined || !(isNamedAsHtml(output) || holdsMarkup(output));
}

function takes(command: CommandName, flag: string): boolean {
  return flagsOf(command).some(([name]) => name === flag);
}

/** A template may have any name, and must not be overwritten by a PDF. */
function holdsMarkup(path: string): boolean {
  if (/\.pdf$/i.test(path) || !statsOf(path)?.isFile()) return false;
  try {
    const text = readFileSync(path, 'latin1');
    return !text.startsWith('%PDF-') && /[<{]/.test(text);
  } catch {
    // A file that cannot be read cannot be meant as the input.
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
