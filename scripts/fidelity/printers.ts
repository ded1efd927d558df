// The two PDFs of one HTML file: Scampi's and Chromium's, on the same paper and with the same fonts.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser } from 'puppeteer-core';
import { htmlToPdf, type Warning } from '../../src/index.js';

export function printWithScampi(file: string, onWarning: (warning: Warning) => void = () => {}): Promise<Uint8Array> {
  return htmlToPdf(readFileSync(file), { baseDir: dirname(file), systemFonts: false, onWarning });
}

export interface Chromium {
  /** As in `Chromium 156`. */
  name: string;
  print(file: string): Promise<Uint8Array>;
}

/** Puppeteer's own millimetre is a little too long. */
const mm = (length: number): string => `${length / 25.4}in`;

/** Scampi's default paper. A document's own `@page` wins. */
const PAPER = {
  width: mm(210),
  height: mm(297),
  margin: { top: mm(10), right: mm(10), bottom: mm(10), left: mm(10) },
  preferCSSPageSize: true,
  printBackground: true,
  tagged: false,
  waitForFonts: false,
};

const FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--disable-gpu',
  '--no-first-run',
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
  '--font-render-hinting=none',
  // Chromium does not start as root with its sandbox.
  ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
];

const STAND_INS = {
  Arimo: ['Arial', 'Helvetica', 'Liberation Sans', 'sans-serif', 'sans', 'system-ui'],
  Tinos: ['Times', 'Times New Roman', 'Liberation Serif', 'serif'],
  Cousine: ['Courier', 'Courier New', 'Liberation Mono', 'monospace'],
};

/** Lends one browser to `use`. It reaches no host but 127.0.0.1, and sees no font but the bundled ones. */
export async function withBrowser<Result>(use: (browser: Browser) => Promise<Result>): Promise<Result> {
  const executablePath = findChromium();
  if (!existsSync('fonts/DejaVuSans.ttf')) throw new Error('The bundled fonts are missing. Run `npm run build`.');
  const { default: puppeteer } = await import('puppeteer-core');
  const folder = mkdtempSync(join(tmpdir(), 'scampi-fidelity-'));
  try {
    const env = { ...process.env, FONTCONFIG_FILE: writeFontConfig(folder) };
    const browser = await puppeteer.launch({ executablePath, args: FLAGS, env, pipe: true, timeout: 120_000 });
    try {
      return await use(browser);
    } finally {
      await browser.close();
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Lends a printer that is offline and runs no script. */
export function withChromium<Result>(use: (chromium: Chromium) => Promise<Result>): Promise<Result> {
  return withBrowser(async (browser) => {
    const tab = await browser.newPage();
    await tab.setJavaScriptEnabled(false);
    await tab.setOfflineMode(true);
    await tab.emulateMediaType('print');
    return use({
      name: `Chromium ${/\d+/.exec(await browser.version())}`,
      async print(file) {
        await tab.goto(pathToFileURL(file).href);
        return tab.pdf(PAPER);
      },
    });
  });
}

function findChromium(): string {
  const { CHROMIUM, PATH = '' } = process.env;
  if (CHROMIUM && !existsSync(CHROMIUM)) throw new Error(`CHROMIUM names ${CHROMIUM}, which does not exist.`);
  const installed = ['chromium', 'chromium-browser', 'google-chrome'].flatMap((name) =>
    PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  const path = CHROMIUM || installed.find((candidate) => existsSync(candidate));
  if (!path) throw new Error('Chromium is missing. Run `apt-get install chromium`, or set CHROMIUM to its path.');
  return path;
}

/** Only Chromium on Linux reads this. https://www.freedesktop.org/software/fontconfig/fontconfig-user.html */
function writeFontConfig(folder: string): string {
  const aliases = Object.entries(STAND_INS).flatMap(([family, names]) =>
    names.map(
      (name) => `<alias binding="same"><family>${name}</family><prefer><family>${family}</family></prefer></alias>`,
    ),
  );
  const path = join(folder, 'fonts.conf');
  writeFileSync(
    path,
    `<fontconfig>
      <dir>${resolve('fonts')}</dir>
      <cachedir>${folder}</cachedir>
      ${aliases.join('\n')}
      <match><edit name="family" mode="append"><string>Arimo</string><string>DejaVu Sans</string></edit></match>
      <match target="font"><edit name="hinting"><bool>false</bool></edit></match>
    </fontconfig>`,
  );
  return path;
}
