// Every flag of wkhtmltopdf 0.12.6: https://wkhtmltopdf.org/usage/wkhtmltopdf.txt
import { ScampiError } from '../../core/diagnostics.js';
import { PX_PER_MM } from '../../pages/page-geometry.js';
import { paperNamed } from './papers.js';
import { ERROR_HANDLERS, type FileSettings, LOG_LEVELS, type PageSettings } from './settings.js';
import { integer, length, number, oneOf } from './values.js';

export interface Target {
  readonly file: FileSettings;
  readonly page: PageSettings;
}

export interface Flag {
  /** How many values follow it. */
  readonly arity: number;
  apply(target: Target, values: readonly string[], name: string): void;
}

type Flags = Readonly<Record<string, Flag>>;
type Change<Settings> = (...values: string[]) => Partial<Settings>;

/** Makes flags that change one part of the settings. */
function setterOf<Settings extends object>(part: (target: Target) => Settings) {
  return (change: Partial<Settings> | Change<Settings>): Flag => ({
    arity: typeof change === 'function' ? 1 : 0,
    apply: (target, values) => Object.assign(part(target), typeof change === 'function' ? change(...values) : change),
  });
}

const ofFile = setterOf(({ file }) => file);
const ofMargin = setterOf(({ file }) => file.margin);
const ofPage = setterOf(({ page }) => page);
const ofToc = setterOf(({ page }) => page.toc);

function pairs(list: 'cookies' | 'customHeaders' | 'replacements'): Flag {
  return { arity: 2, apply: ({ page }, [name, value]) => page[list].push([name, value]) };
}

function flagsNamed(names: string, arity: number, apply: Flag['apply']): Flags {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, { arity, apply }]));
}

/** These have no meaning where no script runs and no screen is drawn, or they ask for what Scampi does anyway. */
function meaningless(names: string, arity: number): Flags {
  return flagsNamed(names, arity, () => {});
}

/** The PDF is made without them, with a warning. */
function unsupported(names: string, arity: number): Flags {
  return flagsNamed(names, arity, ({ file }, _values, name) => file.unsupported.push(name));
}

function refused(names: string, arity: number, reason: string): Flags {
  return flagsNamed(names, arity, (_target, _values, name) => {
    throw new ScampiError('invalid-option', `--${name} is not supported: ${reason}.`);
  });
}

function bandFlags(band: 'header' | 'footer'): Flags {
  const ofBand = setterOf(({ page }) => page[band]);
  return {
    [`${band}-left`]: ofBand((left) => ({ left })),
    [`${band}-center`]: ofBand((center) => ({ center })),
    [`${band}-right`]: ofBand((right) => ({ right })),
    [`${band}-font-name`]: ofBand((fontName) => ({ fontName })),
    [`${band}-font-size`]: ofBand((size) => ({ fontSize: number(size, 1, 1000) })),
    [`${band}-spacing`]: ofBand((spacing) => ({ spacing: number(spacing) * PX_PER_MM })),
    [`${band}-html`]: ofBand((html) => ({ html })),
    [`${band}-line`]: ofBand({ line: true }),
    [`no-${band}-line`]: ofBand({ line: false }),
  };
}

/** These stand before the first object. */
export const GLOBAL_FLAGS: Flags = {
  quiet: ofFile({ logLevel: 'quiet' }),
  'log-level': ofFile((level) => ({ logLevel: oneOf(level, LOG_LEVELS) })),
  'page-size': ofFile((name) => ({ paper: paperNamed(name) })),
  'page-width': ofFile((width) => ({ width: length(width) })),
  'page-height': ofFile((height) => ({ height: length(height) })),
  orientation: ofFile((word) => ({ landscape: oneOf(word, ['Portrait', 'Landscape']) === 'Landscape' })),
  'margin-top': ofMargin((top) => ({ top: length(top) })),
  'margin-right': ofMargin((right) => ({ right: length(right) })),
  'margin-bottom': ofMargin((bottom) => ({ bottom: length(bottom) })),
  'margin-left': ofMargin((left) => ({ left: length(left) })),
  title: ofFile((title) => ({ title })),
  outline: ofFile({ outline: true }),
  'no-outline': ofFile({ outline: false }),
  'outline-depth': ofFile((depth) => ({ outlineDepth: integer(depth) })),
  'dump-outline': ofFile((dumpOutline) => ({ dumpOutline })),
  copies: ofFile((copies) => ({ copies: integer(copies, 1, 1000) })),
  collate: ofFile({ collate: true }),
  'no-collate': ofFile({ collate: false }),
  grayscale: ofFile({ grayscale: true }),
  'cookie-jar': ofFile((cookieJar) => ({ cookieJar })),
  'read-args-from-stdin': ofFile({ readsArguments: true }),
  ...meaningless('lowquality use-xserver no-pdf-compression', 0),
  ...meaningless('dpi image-dpi image-quality', 1),
  ...refused('dump-default-toc-xsl', 0, 'the table of contents is not made by XSLT'),
};

/** These follow an object. Before the first, they hold for all. */
export const PAGE_FLAGS: Flags = {
  ...bandFlags('header'),
  ...bandFlags('footer'),
  'default-header': {
    arity: 0,
    apply({ file, page }) {
      Object.assign(page.header, { left: '[webpage]', right: '[page]/[topage]', line: true });
      file.margin.top = length('2cm');
    },
  },
  replace: pairs('replacements'),
  'page-offset': ofFile((offset) => ({ pageOffset: integer(offset) })),
  'print-media-type': ofPage({ media: 'print' }),
  'no-print-media-type': ofPage({ media: 'screen' }),
  zoom: ofPage((zoom) => ({ zoom: number(zoom, 0.125, 10) })),
  'enable-smart-shrinking': ofPage({ smartShrinking: true }),
  'disable-smart-shrinking': ofPage({ smartShrinking: false }),
  background: ofPage({ background: true }),
  'no-background': ofPage({ background: false }),
  images: ofPage({ images: true }),
  'no-images': ofPage({ images: false }),
  'enable-forms': ofPage({ forms: true }),
  'disable-forms': ofPage({ forms: false }),
  'include-in-outline': ofPage({ inOutline: true }),
  'exclude-from-outline': ofPage({ inOutline: false }),
  'enable-internal-links': ofPage({ internalLinks: true }),
  'disable-internal-links': ofPage({ internalLinks: false }),
  'enable-external-links': ofPage({ externalLinks: true }),
  'disable-external-links': ofPage({ externalLinks: false }),
  encoding: ofPage((encoding) => ({ encoding })),
  'user-style-sheet': ofPage((userStyleSheet) => ({ userStyleSheet })),
  'enable-local-file-access': ofPage({ localFileAccess: true }),
  'disable-local-file-access': ofPage({ localFileAccess: false }),
  allow: { arity: 1, apply: ({ page }, [path]) => page.allow.push(path) },
  cookie: pairs('cookies'),
  'custom-header': pairs('customHeaders'),
  'custom-header-propagation': ofPage({ propagatesHeaders: true }),
  'no-custom-header-propagation': ofPage({ propagatesHeaders: false }),
  username: ofPage((username) => ({ username })),
  password: ofPage((password) => ({ password })),
  'load-error-handling': ofPage((handler) => ({ onLoadError: oneOf(handler, ERROR_HANDLERS) })),
  'load-media-error-handling': ofPage((handler) => ({ onMediaError: oneOf(handler, ERROR_HANDLERS) })),
  ...meaningless(
    `enable-javascript disable-javascript debug-javascript no-debug-javascript stop-slow-scripts no-stop-slow-scripts
    enable-plugins disable-plugins disable-toc-back-links resolve-relative-links keep-relative-links
    proxy-hostname-lookup`,
    0,
  ),
  ...meaningless(
    `javascript-delay window-status viewport-size cache-dir bypass-proxy-for ssl-key-password
    checkbox-svg checkbox-checked-svg radiobutton-svg radiobutton-checked-svg`,
    1,
  ),
  ...unsupported('enable-toc-back-links', 0),
  ...unsupported('run-script minimum-font-size ssl-crt-path ssl-key-path', 1),
  proxy: { arity: 1, apply: ({ file }, [proxy], name) => /^(none)?$/i.test(proxy) || file.unsupported.push(name) },
  ...refused('post post-file', 2, 'fetch the page yourself, and pass its HTML'),
};

/** These follow the word `toc`. */
export const TOC_FLAGS: Flags = {
  'toc-header-text': ofToc((caption) => ({ caption })),
  'toc-level-indentation': ofToc((indentation) => ({ indentation })),
  'toc-text-size-shrink': ofToc((factor) => ({ textShrink: number(factor, 0, 10) })),
  'disable-dotted-lines': ofToc({ dottedLines: false }),
  'disable-toc-links': ofToc({ links: false }),
  ...unsupported('xsl-style-sheet', 1),
};

/** These print a text, and nothing is converted. */
export const TEXT_FLAGS = ['version', 'license', 'help', 'extended-help', 'manpage', 'htmldoc', 'readme'];

export const SHORT_FLAGS: Readonly<Record<string, string>> = {
  B: 'margin-bottom',
  H: 'extended-help',
  L: 'margin-left',
  O: 'orientation',
  R: 'margin-right',
  T: 'margin-top',
  V: 'version',
  d: 'dpi',
  g: 'grayscale',
  h: 'help',
  l: 'lowquality',
  n: 'disable-javascript',
  p: 'proxy',
  q: 'quiet',
  s: 'page-size',
};
