import type { Job, RequestWarning } from '../job.js';
import { Refusal } from '../refusal.js';
import type { Fields } from './fields.js';

const isNumbers = (value: unknown): value is number[] => Array.isArray(value) && value.every(Number.isInteger);
const isTexts = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

/** The fields that ask for status 409 when a sheet, image or font does not load. */
export function loadFailureCheck(fields: Fields): Job['checkWarnings'] {
  const failsWithoutAnswer = fields.boolean('failOnResourceLoadingFailed');
  const statuses = fields.json('failOnResourceHttpStatusCodes', 'a list of statuses', isNumbers) ?? [];
  const domains = fields.json('ignoreResourceHttpStatusDomains', 'a list of domains', isTexts) ?? [];
  const ignored = domains.map((domain) => `.${domain.toLowerCase().replace(/^\w+:\/\/|^\*?\.|[:/].*/g, '')}`);

  function isFatal({ code, message }: RequestWarning): boolean {
    if (code !== 'resource-failed' && code !== 'resource-refused') return false;
    const status = Number(/answered with status (\d+)\.$/.exec(message)?.[1]);
    if (!status) return failsWithoutAnswer;
    const host = `.${/\/\/([^/: ]*)/.exec(message)?.[1].toLowerCase()}`;
    // 499 stands for all from 400 to 499.
    const isListed = statuses.includes(status) || statuses.includes(status - (status % 100) + 99);
    return isListed && !ignored.some((domain) => host.endsWith(domain));
  }

  return (warnings) => {
    const fatal = warnings.find(isFatal);
    if (fatal) throw new Refusal('resource-failed', fatal.message);
  };
}
