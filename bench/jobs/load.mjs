// Puts a load on a pool in this process, or on a service that it starts on loopback.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { Agent, request } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { TIMEOUT, underLoad } from '../load.mjs';

const { way, seconds, folder } = JSON.parse(process.argv[2]);

async function openPool() {
  const { createPool } = await import('../../dist/index.mjs');
  const pool = createPool({ timeout: TIMEOUT });
  return {
    send: (html) =>
      pool.htmlToPdf(html, { onWarning() {} }).then(
        (pdf) => ({ pdf }),
        ({ code }) => ({ error: code }),
      ),
    memory: () => process.memoryUsage.rss(),
    close: () => pool.close(),
  };
}

const BOUNDARY = 'scampi-bench-boundary';
const part = (disposition, value) =>
  `--${BOUNDARY}\r\nContent-Disposition: form-data; ${disposition}\r\n\r\n${value}\r\n`;
/** These make the form's page the one that the pool makes by default. */
const FIELDS = Object.entries({ paperWidth: '210mm', paperHeight: '297mm', printBackground: true })
  .map(([name, value]) => part(`name="${name}"`, value))
  .join('');

const ROUTES = {
  json: {
    path: '/pdf',
    type: 'application/json',
    bodyOf: (html) => JSON.stringify({ html }),
    errorOf: (text) => JSON.parse(text).error.code,
  },
  form: {
    path: '/forms/chromium/convert/html',
    type: `multipart/form-data; boundary=${BOUNDARY}`,
    bodyOf: (html) => `${FIELDS}${part('name="files"; filename="index.html"', html)}--${BOUNDARY}--\r\n`,
    errorOf: (text) => (text.includes('nestingDepth') ? 'limit-exceeded' : text.includes('timeout') ? 'timeout' : text),
  },
};

async function openService({ path, type, bodyOf, errorOf }) {
  const command = fileURLToPath(new URL('../../dist/html2pdf.js', import.meta.url));
  const child = spawn(process.execPath, [command, 'serve', '--port', '0', '--timeout', String(TIMEOUT)], {
    stdio: ['ignore', 'pipe', 'inherit'],
    env: {},
  });
  process.on('exit', () => child.kill('SIGKILL')).on('SIGTERM', () => process.exit(1));
  const [firstLine] = await once(createInterface(child.stdout), 'line');
  const { url } = JSON.parse(firstLine);
  // The clients share the service's cores, so they use node:http, which costs less than fetch.
  const agent = new Agent({ keepAlive: true });

  async function ask(route, options, body) {
    const [response] = await once(request(url + route, { agent, ...options }).end(body), 'response');
    const chunks = [];
    await once(
      response.on('data', (chunk) => chunks.push(chunk)),
      'end',
    );
    return { status: response.statusCode, bytes: Buffer.concat(chunks) };
  }

  return {
    async send(html) {
      const { status, bytes } = await ask(path, { method: 'POST', headers: { 'Content-Type': type } }, bodyOf(html));
      return status === 200 ? { pdf: bytes } : { error: errorOf(String(bytes)) };
    },
    memory: async () => Number(/^process_resident_memory_bytes (\d+)/m.exec((await ask('/metrics')).bytes)[1]),
    async close() {
      child.kill('SIGTERM');
      await once(child, 'close');
    },
  };
}

const { close, ...target } = await (way === 'pool' ? openPool() : openService(ROUTES[way]));
const keep = (seed, pdf) => writeFileSync(join(folder, `${seed}.pdf`), pdf);
const result = await underLoad({ ...target, seconds, keep });
await close();
console.log(JSON.stringify(result));
