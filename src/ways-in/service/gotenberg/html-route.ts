// Gotenberg's POST /forms/chromium/convert/html: https://gotenberg.dev/docs/routes
import type { IncomingHttpHeaders } from 'node:http';
import type { Job, RequestWarning } from '../job.js';
import { badRequest } from '../refusal.js';
import { Fields } from './fields.js';
import type { Form } from './form.js';
import { loadFailureCheck } from './load-failures.js';
import { pageOptions } from './page-fields.js';
import { metadataOf, pdfOptions } from './pdf-fields.js';

/** These cannot change a PDF that is made with no browser. Any other field that is not read gets a warning. */
const WITHOUT_EFFECT = [
  'waitDelay',
  'waitWindowStatus',
  'waitForExpression',
  'waitForSelector',
  'skipNetworkIdleEvent',
  'skipNetworkAlmostIdleEvent',
  'failOnConsoleExceptions',
  'failOnHttpStatusCodes',
  'userAgent',
  'omitBackground',
  // There are no form fields to flatten.
  'flatten',
  // The engine reads the level from the XML.
  'facturxConformanceLevel',
];

/** To pass over one of these would give another result than was asked for. Each has what to do instead. */
const UNSUPPORTED = {
  downloadFrom: 'Send the files in the form.',
  splitMode: 'Ask for each part with nativePageRanges.',
  rotateAngle: 'Use landscape, or page-orientation in @page.',
  watermarkSource: 'Use an element with position: fixed, or the watermark option of POST /pdf.',
  stampSource: 'Use an element with position: fixed.',
};

/** The files of these fields go into the PDF, and are not the document's to load. */
const EMBEDDED = ['embeds', 'facturxXml'];

export function jobFromForm({ fields: values, files }: Form, headers: IncomingHttpHeaders): Job {
  const fields = new Fields(values);
  refuseUnsupported(fields, headers);
  const uploads = new Map(
    files.filter(({ field }) => !EMBEDDED.includes(field)).map((file) => [file.name, file.bytes]),
  );
  const html = uploads.get('index.html');
  if (html === undefined) throw badRequest('The form needs a file with the name index.html.');

  const warnings: RequestWarning[] = [];
  const ignore = (name: string): void =>
    void warnings.push({ code: 'ignored-field', message: `The form field ${name} has no effect here.` });
  const options = {
    ...pageOptions(fields, uploads),
    ...pdfOptions(fields, files),
    metadata: metadataOf(fields, ignore),
  };
  const checkWarnings = loadFailureCheck(fields);
  for (const name of fields.unread) if (!WITHOUT_EFFECT.includes(name)) ignore(name);
  return { html, options, uploads, warnings, checkWarnings };
}

function refuseUnsupported(fields: Fields, headers: IncomingHttpHeaders): void {
  if (headers['gotenberg-webhook-url']) throw badRequest('Webhooks are not supported. Take the PDF from the answer.');
  for (const [name, advice] of Object.entries(UNSUPPORTED)) {
    // Some clients send a field that was not set as its empty value.
    if (!/^(\[\]|null|0|)$/.test(fields.text(name) ?? ''))
      throw badRequest(`The form field ${name} is not supported. ${advice}`);
  }
}
