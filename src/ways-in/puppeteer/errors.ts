import { LONGEST_TIMER } from '../../convert/pipeline/stopper.js';
import { ScampiError } from '../../core/diagnostics.js';

export class TimeoutError extends ScampiError {
  constructor(message: string) {
    super('timeout', message);
    // Programs recognise the error by this name.
    Object.assign(this, { name: 'TimeoutError' });
  }
}

export function withinTime<Result>(work: Promise<Result>, timeout: number, subject: string): Promise<Result> {
  return new Promise((resolve, reject) => {
    const expire = (): void => reject(new TimeoutError(`${subject} took longer than the timeout of ${timeout} ms.`));
    const timer = setTimeout(expire, Math.min(timeout, LONGEST_TIMER));
    work.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

export function needsBrowser(message: string): ScampiError {
  return new ScampiError('needs-browser', message);
}

export function closedError(subject: string): ScampiError {
  return new ScampiError('aborted', `The ${subject} has been closed.`);
}
