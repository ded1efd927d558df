// The recipes of docs/recipes.md. Those for Next.js and Workers run beside the other tests of their platforms.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, renameSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { env, node } from '../package/pack.js';
import { expectGuideInvoice, guide } from '../support/manual.js';
import { readPdf } from '../support/read-pdf.js';
import { folderWith, saveFiles } from '../support/sandbox.js';
import { followRecipe } from './project.js';

/** Starts a command that keeps running, and gives the first line that it prints. */
async function start(cwd: string, command: string, variables = {}): Promise<string> {
  // In a group of its own, so that what the shell and npx start ends with it.
  const child = spawn('sh', ['-c', command], {
    cwd,
    env: { ...env, ...variables },
    detached: true,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  onTestFinished(() => void process.kill(-Number(child.pid), 'SIGKILL'));
  const [line] = await Promise.race([once(createInterface(child.stdout), 'line'), once(child, 'close')]);
  return String(line);
}

/** An SMTP server that accepts everything, and keeps the lines that it is sent. */
async function startMailServer() {
  const lines: string[] = [];
  const server = createServer((socket) => {
    let isInMessage = false;
    socket.write('220 Ready\r\n');
    createInterface({ input: socket, crlfDelay: Infinity }).on('line', (line) => {
      lines.push(line);
      if (isInMessage && line !== '.') return;
      isInMessage = line === 'DATA';
      socket.write(isInMessage ? '354 Go on\r\n' : '250 OK\r\n');
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { url: `smtp://127.0.0.1:${(server.address() as AddressInfo).port}`, lines };
}

const pdfIn = (folder: string) => readFileSync(join(folder, 'invoice.pdf'));

test('Express answers with the invoice, and with an error if a field is missing', async () => {
  const { folder, commands, shell } = followRecipe('Express');
  const [server, curl] = commands;
  const port = (await start(folder, server, { PORT: '0' })).replace('Listening on port ', '');
  expect(port).toMatch(/^\d+$/);
  await shell(curl.replace('3000', port));
  await expectGuideInvoice(pdfIn(folder));
  expect((await fetch(`http://127.0.0.1:${port}/invoice`, { method: 'POST' })).status).toBe(500);
});

test('React renders a page and its footer', async () => {
  const { folder, runAll } = followRecipe('React');
  await runAll({ NODE_OPTIONS: '--import=data:text/javascript,process.on(%22warning%22,()=>process.exit(1))' });
  const [page] = await readPdf(pdfIn(folder));
  expect(page.text).toBe('Invoice 1047 for Ana Silva\nAssam, 250 g €30.00\nCast-iron teapot €42.90\nPage 1 of 1');
  expect(page.rect('#0f5c4d').width).toBeCloseTo(64, 0);
});

test("Lambda's folder needs nothing beside it, and takes both kinds of body", async () => {
  const { folder, runAll } = followRecipe('AWS Lambda');
  await runAll();
  const elsewhere = folderWith();
  renameSync(join(folder, 'lambda'), join(elsewhere, 'task'));
  const body = guide.files['invoice.json'];
  for (const event of [{ body }, { body: Buffer.from(body).toString('base64'), isBase64Encoded: true }]) {
    const call = `import('./task/index.mjs').then(({ handler }) => handler(${JSON.stringify(event)}))`;
    const answer = JSON.parse(await node(elsewhere, '-e', `${call}.then(JSON.stringify).then(console.log)`));
    expect(answer).toMatchObject({ statusCode: 200, isBase64Encoded: true });
    await expectGuideInvoice(Buffer.from(answer.body, 'base64'));
  }
});

test('the e-mail has the invoice attached', async () => {
  const { url, lines } = await startMailServer();
  await followRecipe('An e-mail attachment').runAll({ SMTP_URL: url });
  expect(lines).toContain('RCPT TO:<ana@customer.example>');
  const [, headers, content] = /(Content-Type: application\/pdf.*?)\n\n(.*?)\n--/s.exec(lines.join('\n')) ?? [];
  expect(headers).toMatch(/attachment; filename="?invoice-1047\.pdf/);
  await expectGuideInvoice(Buffer.from(content, 'base64'));
});

test('the snapshot test passes, and fails when a colour changes or a page is added', async () => {
  const { folder, commands, shell, runAll } = followRecipe('A snapshot test');
  const compare = () => shell(commands[1]);
  await expect(compare()).rejects.toThrow('ENOENT');
  await runAll();
  const template = guide.files['templates/invoice.html'];
  saveFiles(folder, { 'templates/invoice.html': template.replace('#ccc', '#bbb') });
  await expect(compare()).rejects.toThrow('Page 1 has changed.');
  saveFiles(folder, { 'templates/invoice.html': `${template}<p style="break-before: page">Terms` });
  await expect(compare()).rejects.toThrow('The number of pages has changed.');
});

test("Python gets the invoice from the service, or the service's message", async () => {
  const { folder, commands, shell } = followRecipe('From Python or another language');
  const [service, python] = commands;
  const { url } = JSON.parse(await start(folder, service.replace('3000', '0')));
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  await shell(python, { PDF_SERVICE: url });
  await expectGuideInvoice(pdfIn(folder));
  saveFiles(folder, { 'invoice.json': guide.files['invoice.json'].replace('customer', 'client') });
  await expect(shell(python, { PDF_SERVICE: url })).rejects.toThrow('The data has no field customer');
});
