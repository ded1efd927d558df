// What a flag is, and the ways in which flags fill in a call.
import { resolve } from 'node:path';
import type { ConvertOptions } from '../../convert/options/options.js';
import type { Call, CommandName } from './call.js';

export interface Flag {
  /** What the help calls its value. A flag without one is a switch. */
  readonly value?: string;
  readonly short?: string;
  readonly help: string;
  /** By default, the commands that lay documents out. */
  readonly commands?: readonly CommandName[];
  readonly apply?: Apply;
}

export type Apply = (call: Call, value: string) => unknown;
export type Option = keyof ConvertOptions;
export type Read = (value: string, call: Call) => unknown;

export const asText: Read = (value) => value;

/** Notes a file as input, and gives the path that any thread or worker finds it by. */
export function asInput(path: string, call: Call): string {
  call.inputs.push(path);
  return resolve(path);
}

export function set(option: Option, read: Read = asText): Apply {
  return (call, value) => Object.assign(call.options, { [option]: read(value, call) });
}

export function turn(option: Option, on: boolean): Apply {
  return set(option, () => on);
}

export function append(call: Call, option: Option, item: unknown): void {
  call.options[option] = [...((call.options[option] as unknown[] | undefined) ?? []), item];
}
