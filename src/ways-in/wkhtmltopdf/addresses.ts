// Reads the paths and URLs that wkhtmltopdf takes.
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ScampiError } from '../../core/diagnostics.js';
import { percentDecoded } from '../../html/links.js';

/** Wrappers write `file:///` before a path without escaping it, also where the path starts with a slash. */
export function pathOfFileUrl(url: URL): string {
  const path = percentDecoded(url.pathname);
  if (process.platform !== 'win32') return resolve(path);
  return resolve(url.host ? `//${url.host}${path}` : path.replace(/^\/+(?=[a-z]:)/i, ''));
}

/** The address of an input, a header or a sheet. As in wkhtmltopdf, `example.com/a` is a site unless it is a file. */
export function addressOf(input: string): URL {
  if (/^(https?|file|data):/i.test(input)) {
    if (!URL.canParse(input)) throw new ScampiError('invalid-input', `The URL ${input} is not valid.`);
    const url = new URL(input);
    return url.protocol === 'file:' ? pathToFileURL(pathOfFileUrl(url)) : url;
  }
  const host = /^(localhost|[\w-]+(?:\.[\w-]+)+)(?::\d+)?(?:[/?]|$)/.exec(input)?.[1];
  const isSite = host && !/\.(x?html?|css|svg|txt|xml|tmp|pdf)$/i.test(host) && !existsSync(host) && !existsSync(input);
  return isSite && URL.canParse(`http://${input}`) ? new URL(`http://${input}`) : pathToFileURL(input);
}
