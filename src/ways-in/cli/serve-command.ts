import { settingsFrom } from '../../convert/options/settings.js';
import { LONGEST_TIMER } from '../../convert/pipeline/stopper.js';
import { credentialsFrom } from '../service/credentials.js';
import { jsonLog } from '../service/log.js';
import { startService } from '../service/service.js';
import { type Call, UsageError } from './call.js';
import type { Reporter } from './reporter.js';
import { untilSignal } from './until-signal.js';

export async function serveCommand(call: Call, reporter: Reporter): Promise<number> {
  if (call.files.length > 0)
    throw new UsageError('The service takes no files. To convert a file named serve, write ./serve.');
  const { host = '127.0.0.1', port = 3000, maxBody = 32_000_000, maxQueue = 100, threads } = call;
  const { timeout = 30_000 } = settingsFrom(call.options);
  const signalled = untilSignal();
  const service = await startService({
    host,
    port,
    maxBody,
    maxQueue,
    threads,
    options: { ...call.options, timeout },
    transferTimeout: Math.min(timeout, LONGEST_TIMER),
    credentials: credentialsFrom(process.env),
    log: jsonLog(process.stdout, reporter.quiet),
  });
  await signalled;
  await service.stop();
  return 0;
}
