import puppeteer, { type Browser } from 'puppeteer-core';

export function launchChromium(): Promise<Browser> {
  return puppeteer.launch({
    executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
    // Chromium does not start as root with its sandbox. No name resolves, so only the tests' servers are reached.
    args: [
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      ...['background-networking', 'component-update', 'sync', 'quic'].map((feature) => `--disable-${feature}`),
      '--no-first-run',
    ],
    pipe: true,
    timeout: 120_000,
  });
}
