import { oneOf } from '../../convert/options/checks.js';
import type { Call } from './call.js';
import { append, asInput, type Flag, set, turn } from './flag.js';
import { readSecret, type SecretOption, type SecretSource, withOption } from './secrets.js';

type Entries = Record<string, unknown>;

const PERMISSIONS = ['print-document', 'modify-contents', 'copy-contents', 'modify-annotations'];

/** The object under `key`, which is made if it is not there. */
function objectIn(parent: Entries, key: string): Entries {
  const value = parent[key];
  if (typeof value !== 'object') parent[key] = typeof value === 'string' ? { first: value, rest: value } : {};
  return parent[key] as Entries;
}

function setLetterhead(call: Call, path: string): void {
  const { letterhead } = call.options;
  const file = asInput(path, call);
  call.options.letterhead = typeof letterhead === 'object' ? { first: file, rest: file, ...letterhead } : file;
}

/** Three flags for one secret: its text, a file that holds it, or a variable. The last that is given counts. */
function secretFlags(name: string, option: SecretOption, help: string): Record<string, Flag> {
  const give = (call: Call, value: string, source?: SecretSource): void => {
    call.options = withOption(call.options, option, value);
    if (source) call.secrets[option] = source;
    else delete call.secrets[option];
  };
  return {
    [name]: { value: 'TEXT', help, apply: give },
    [`${name}-file`]: {
      value: 'FILE',
      help: "… read from a file's first line",
      apply: (call, file) => give(call, readSecret(option, { file }), { file: asInput(file, call) }),
    },
    [`${name}-env`]: {
      value: 'NAME',
      help: '… read from an environment variable',
      apply: (call, env) => give(call, readSecret(option, { env }), { env }),
    },
  };
}

function setSigning(key: string, read = (value: string, _: Call): string => value): Flag['apply'] {
  return (call, value) => Object.assign(objectIn(call.options, 'sign'), { [key]: read(value, call) });
}

function deny(call: Call, list: string): void {
  const permissions = objectIn(objectIn(call.options, 'encrypt'), 'permissions');
  for (const written of list.split(',')) {
    const name = oneOf(...PERMISSIONS)(
      written
        .trim()
        .replace(/(?<=[a-z])[A-Z]/g, '-$&')
        .toLowerCase(),
      'deny',
    );
    permissions[name.replace(/-./g, (dash) => dash[1].toUpperCase())] = false;
  }
}

/** The flags for what a PDF may have beyond its own pages. */
export const PDF_FLAGS: Readonly<Record<string, Flag>> = {
  letterhead: { value: 'PDF', help: 'Put its pages under ours; the last repeats', apply: setLetterhead },
  'letterhead-first': {
    value: 'PDF',
    help: 'The letterhead for the first page',
    apply: (call, path) => Object.assign(objectIn(call.options, 'letterhead'), { first: asInput(path, call) }),
  },
  'letterhead-rest': {
    value: 'PDF',
    help: 'The letterhead for the other pages',
    apply: (call, path) => Object.assign(objectIn(call.options, 'letterhead'), { rest: asInput(path, call) }),
  },
  append: {
    value: 'PDF',
    help: 'Add its pages after ours (repeatable)',
    apply: (call, path) => append(call, 'append', asInput(path, call)),
  },
  attach: {
    value: 'FILE',
    help: 'Attach a file (repeatable)',
    apply: (call, path) => append(call, 'attachments', { path: asInput(path, call) }),
  },
  'image-dpi': {
    value: 'N',
    help: 'Scale down pictures that are shown at more than this',
    apply: (call, dpi) => Object.assign(objectIn(call.options, 'images'), { dpi: Number(dpi) }),
  },
  'image-quality': {
    value: 'N',
    help: 'The quality of JPEGs that are scaled down, from 1 to 100',
    apply: (call, quality) => Object.assign(objectIn(call.options, 'images'), { quality: Number(quality) }),
  },
  outline: { help: 'Make bookmarks from the headings', apply: turn('outline', true) },
  tagged: { help: 'Write the structure for screen readers', apply: turn('tagged', true) },
  forms: { help: 'Make form controls fields that can be filled', apply: turn('forms', true) },
  pdfa: { value: 'LEVEL', help: 'Write PDF/A: 2b, 2u, 2a, 3b, 3u or 3a', apply: set('pdfa') },
  'output-profile': {
    value: 'ICC',
    help: 'The colour profile for PDF/A, such as a CMYK one',
    apply: set('outputProfile', asInput),
  },
  pdfua: { help: 'Write PDF/UA-1, or list what prevents it', apply: turn('pdfua', true) },
  'factur-x': {
    value: 'XML',
    help: 'Make a Factur-X / ZUGFeRD invoice with this file',
    apply: set('facturX', (path, call) => ({ path: asInput(path, call) })),
  },
  'e-invoice': {
    help: 'Make a Factur-X invoice whose XML comes from --data',
    apply: set('facturX', () => ({ fromData: true })),
  },
  ...secretFlags('user-password', 'encrypt.userPassword', 'Encrypt, with a password that opens the PDF'),
  ...secretFlags('owner-password', 'encrypt.ownerPassword', 'Encrypt, with a password that lifts --deny'),
  deny: { value: 'PERMISSIONS', help: 'Encrypt, and forbid print-document, copy-contents …', apply: deny },
  sign: { value: 'P12', help: 'Sign with the key in this PKCS #12 file', apply: setSigning('p12', asInput) },
  ...secretFlags('sign-password', 'sign.password', 'The password of that file'),
  'sign-reason': { value: 'TEXT', help: 'Why it is signed', apply: setSigning('reason') },
  'sign-location': { value: 'TEXT', help: 'Where it is signed', apply: setSigning('location') },
  'sign-contact-info': { value: 'TEXT', help: 'How to reach the signer', apply: setSigning('contactInfo') },
  'sign-element': { value: 'ID', help: 'The element that shows the signature', apply: setSigning('element') },
  'sign-timestamp-url': { value: 'URL', help: 'A timestamp server', apply: setSigning('timestampUrl') },
};
