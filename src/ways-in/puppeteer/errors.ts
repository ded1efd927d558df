import { ScampiError } from '../../core/diagnostics.js';

export class TimeoutError extends ScampiError {
  constructor(message: string) {
    super('timeout', message);
    // Programs tell it by this name.
    Object.assign(this, { name: 'TimeoutError' });
  }
}

export function needsBrowser(message: string): ScampiError {
  return new ScampiError('needs-browser', message);
}

export function closedError(subject: string): ScampiError {
  return new ScampiError('aborted', `The ${subject} has been closed.`);
}
