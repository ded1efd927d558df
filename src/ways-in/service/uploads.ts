// A request's files stay in memory, and reach only its own conversion.

import { percentDecoded } from '../../html/links.js';
import type { LoadResource } from '../../resources/loader.js';
import type { RequestWarning } from './job.js';

/** Stands for the one folder that holds a request's files. Nothing is ever fetched from it. */
const FOLDER = 'https://uploads.invalid/';

export function loadFrom(uploads: ReadonlyMap<string, Uint8Array>): LoadResource {
  return (written) => {
    const url = URL.canParse(written, FOLDER) ? new URL(written, FOLDER) : undefined;
    return url?.href.startsWith(FOLDER) ? uploads.get(percentDecoded(url.pathname.slice(1)).normalize()) : undefined;
  };
}

/** The engine's advice on a relative URL is to set `baseDir`, which a request cannot do. */
export function inRequestTerms(warning: RequestWarning): RequestWarning {
  const message = warning.message.replace(/there is no baseDir\.$/, 'the request has no file of that name.');
  if (message === warning.message) return warning;
  return { ...warning, message, hint: 'Send it in a form and name it with no folder, or use a data: URL.' };
}
