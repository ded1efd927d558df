import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { useBuild } from '../support/built.js';
import { loopbackCertificate } from '../support/certificate.js';
import { folderWith, square } from '../support/sandbox.js';
import { fresh, load } from './load.js';

const { dist } = useBuild();

async function serveSecurely() {
  const { key, cert } = loopbackCertificate();
  const seen = { handshakes: 0, requests: 0 };
  const server = createServer({ key, cert }, (_, response) => {
    seen.requests++;
    response.end(square('red'));
  }).on('secureConnection', () => seen.handshakes++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  const { port } = server.address() as AddressInfo;
  return { origin: `https://127.0.0.1:${port}`, port, cert, seen };
}

test('a certificate that nobody vouches for is refused, with the way to trust it', async () => {
  const { origin, seen } = await serveSecurely();
  expect(await load(fresh(origin), { allow: [origin] })).toMatchObject({
    message: expect.stringMatching(/self.signed/),
    hint: expect.stringContaining('NODE_EXTRA_CA_CERTS'),
  });
  expect(seen.requests).toBe(0);
});

test('a trusted certificate serves its own host only, over one connection that does not hold the process', async () => {
  const { origin, port, cert, seen } = await serveSecurely();
  const program = `(async () => {
    const { htmlToPdf } = require(${JSON.stringify(join(dist, 'index.cjs'))});
    const warnings = [];
    for (const [index, origin] of ['${origin}', '${origin}', 'https://localhost:${port}'].entries()) {
      const onWarning = ({ message }) => warnings.push(message);
      await htmlToPdf('<img src="' + origin + '/' + index + '">', { allow: [origin], onWarning });
    }
    await new Promise((resume) => setTimeout(resume, 100));
    const holding = process.getActiveResourcesInfo().filter((kind) => /TCP|TLS/.test(kind));
    console.log(JSON.stringify({ warnings, holding }));
  })()`;
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: join(folderWith({ 'ca.pem': cert }), 'ca.pem') };
  const { stdout } = await promisify(execFile)(process.execPath, ['-e', program], { env });
  expect(JSON.parse(stdout)).toEqual({ warnings: [expect.stringMatching(/localhost.*does not match/)], holding: [] });
  expect(seen.requests).toBe(2);
  // The refused one may or may not have finished its handshake.
  expect(seen.handshakes).toBeLessThanOrEqual(2);
});
