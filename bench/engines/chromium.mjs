import puppeteer from 'puppeteer-core';

const margin = { top: '10mm', right: '10mm', bottom: '10mm', left: '10mm' };

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

export function launch() {
  return puppeteer.launch({
    executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
    // Chromium does not start as root with its sandbox.
    args: process.getuid?.() === 0 ? [...QUIET, '--no-sandbox'] : QUIET,
    pipe: true,
  });
}

/** One browser and one tab for all conversions, which is Puppeteer at its fastest. */
export async function open() {
  const browser = await launch();
  const [page] = await browser.pages();
  return {
    async convert(html) {
      await page.setContent(html);
      return page.pdf({ format: 'A4', margin, printBackground: true, tagged: false });
    },
    close: () => browser.close(),
  };
}
