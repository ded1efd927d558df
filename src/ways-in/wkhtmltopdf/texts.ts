import { GLOBAL_FLAGS, PAGE_FLAGS, SHORT_FLAGS, TOC_FLAGS } from './flags.js';

/** Wrappers read the second word, or the first number, and some look for "with patched qt". So nothing is added. */
const VERSION = 'wkhtmltopdf 0.12.6 (with patched qt)\n';

const LICENSE = 'scampi-wkhtmltopdf is a part of scampi-pdf, under the MIT licence. It holds no code of wkhtmltopdf.\n';

const USAGE = `Usage: scampi-wkhtmltopdf [GLOBAL OPTION]... [OBJECT]... <output file>

Converts HTML to PDF with Scampi, and takes the arguments of wkhtmltopdf 0.12.6. Scripts never run.

An object is one of:
  [page] <file or URL> [PAGE OPTION]...
  cover <file or URL> [PAGE OPTION]...
  toc [PAGE OPTION]... [TOC OPTION]...

Use - for standard input or output. Page options before the first object hold for all.
docs/wkhtmltopdf.md, in Scampi's repository, lists the options that have no effect.
`;

function flagList(heading: string, flags: typeof GLOBAL_FLAGS): string {
  const lines = Object.keys(flags)
    .sort()
    .map((name) => {
      const short = Object.keys(SHORT_FLAGS).find((letter) => SHORT_FLAGS[letter] === name);
      return `  ${short ? `-${short},` : '   '} --${name}${['', ' <value>', ' <name> <value>'][flags[name].arity]}\n`;
    });
  return `\n${heading}:\n${lines.join('')}`;
}

export function textFor(flag: string): string {
  if (flag === 'version') return VERSION;
  if (flag === 'license') return LICENSE;
  const global = USAGE + flagList('Global options', GLOBAL_FLAGS);
  return flag === 'help'
    ? `${global}\n--extended-help lists the others.\n`
    : global + flagList('Page options', PAGE_FLAGS) + flagList('TOC options', TOC_FLAGS);
}
