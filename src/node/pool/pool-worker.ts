// The entry point of a pool's threads.
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { type MessagePort, parentPort } from 'node:worker_threads';
import type { Note, Warning } from '../../core/diagnostics.js';
import type { LoadResource } from '../../resources/loader.js';
import { readBandFiles } from '../band-files.js';
import { fileError } from '../files.js';
import { nodeHost } from '../host.js';
import { htmlToPdf } from '../html-to-pdf.js';
import { writeWhole } from '../write-whole.js';
import { failureOf, type Outcome, type PostedTask, type Reply, type Request } from './tasks.js';
import { unpackData } from './unpack-data.js';

parentPort?.on('message', async (task: PostedTask) => {
  task.port.postMessage({ outcome: await work(task) } satisfies Request);
});

async function work(task: PostedTask): Promise<Outcome> {
  const { source, output, options, bandFiles = {}, port, callerLoads } = task;
  const warnings: Warning[] = [];
  const notes: Note[] = [];
  port.postMessage('started' satisfies Request);
  try {
    const pdf = await htmlToPdf('html' in source ? source.html : nodeHost.readFile(source.path), {
      ...options,
      ...(task.data && { data: unpackData(task.data) }),
      ...readBandFiles(bandFiles, nodeHost),
      onWarning: (warning) => warnings.push(warning),
      onNote: task.skipsNotes ? undefined : (note) => notes.push(note),
      loadResource: callerLoads ? loadThrough(port) : undefined,
    });
    if (output === undefined) return { warnings, notes, pdf };
    makeFolderFor(output.path);
    writeWhole(output.path, pdf, output.tag);
    if (!output.wantsDigest) return { warnings, notes };
    const { createHash } = await import('node:crypto');
    return { warnings, notes, digest: createHash('sha256').update(pdf).digest('hex') };
  } catch (error) {
    return { warnings, notes, failure: failureOf(error) };
  }
}

function makeFolderFor(path: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
  } catch (error) {
    throw fileError('write', path, error);
  }
}

function loadThrough(port: MessagePort): LoadResource {
  const asked: ((reply: Reply) => void)[] = [];
  port.on('message', (reply: Reply) => asked[reply.id](reply));
  return async (url, kind) => {
    const reply = await new Promise<Reply>((settle) => {
      port.postMessage({ id: asked.push(settle) - 1, url, kind } satisfies Request);
    });
    if ('error' in reply) throw reply.error;
    return reply.supplied as ReturnType<LoadResource>;
  };
}
