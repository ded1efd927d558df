import { type ErrorCode, ScampiError, type SourcePlace } from '../../core/diagnostics.js';

/**
 * The status of each of the service's own errors, and of the engine's errors that the input did not cause. Others are
 * 400.
 */
const STATUSES = {
  'invalid-request': 400,
  unauthorized: 401,
  'not-found': 404,
  'wrong-method': 405,
  'upload-timeout': 408,
  'resource-failed': 409,
  'too-large': 413,
  'wrong-media-type': 415,
  // No client sees this. It is nginx's number, for logs.
  aborted: 499,
  'internal-error': 500,
  'worker-failed': 500,
  'file-error': 500,
  'missing-fonts': 500,
  'queue-full': 503,
  stopping: 503,
  // As in Gotenberg.
  timeout: 503,
} as const;

type RefusalCode = keyof typeof STATUSES | ErrorCode;

/** Why a request gets no PDF. */
export class Refusal extends Error {
  readonly code: RefusalCode;
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly place: SourcePlace;

  constructor(
    code: RefusalCode,
    message: string,
    details: { headers?: Record<string, string>; place?: SourcePlace; cause?: unknown } = {},
  ) {
    super(message, { cause: details.cause });
    this.code = code;
    this.status = (STATUSES as Partial<Record<RefusalCode, number>>)[code] ?? 400;
    this.headers = details.headers ?? {};
    this.place = details.place ?? {};
  }
}

export function badRequest(message: string): Refusal {
  return new Refusal('invalid-request', message);
}

/**
 * An internal error's message may name the server's files, so the client gets a general one. The log gets the real one,
 * as `cause`.
 */
export function refusalFor(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const code = error instanceof ScampiError ? error.code : 'internal-error';
  if (error instanceof ScampiError) {
    const { file, line, column } = error;
    const refusal = new Refusal(code, error.message, { place: { file, line, column } });
    if (refusal.status !== 500) return refusal;
  }
  return new Refusal(code, "The service failed. Its log has the cause, under this request's trace.", { cause: error });
}
