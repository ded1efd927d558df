// A document chooses the path in a refusal, and so the folder that the warning advises to allow.
import { homedir } from 'node:os';

/** These match a path in lower case, with forward slashes, no drive and a slash at its end. */
const SENSITIVE = [
  // The whole disk, a folder at its top, a home or another disk.
  /^\/([^/]+\/)?$/,
  /^\/(home|users|mnt|media|volumes)\/[^/]+\/$/,
  /^\/mnt\/[a-z]\/(users\/([^/]+\/)?$|windows\/)/,
  // Settings and keys, as in ~/.ssh.
  /\/\.(?!pnpm\/)|^\/users\/[^/]+\/(library|appdata)\/(?!local\/temp\/.)/,
  /^(\/private)?\/(etc|proc|sys|dev|run|boot|s?bin|lib\w*|system|windows|program ?(files[^/]*|data))\//,
  // Programs are often deployed in these few parts of /usr and /var.
  /^(\/private)?\/(usr|var)\/(?!(src|www|task|folders|tmp)\/.)/,
];

/** Whether no message should advise allowing this folder: the whole disk, a home, or a part of the system. */
export function isSensitiveFolder(folder: string): boolean {
  const path = normalized(folder);
  return SENSITIVE.some((pattern) => pattern.test(path)) || normalized(home()).startsWith(path);
}

function normalized(path: string): string {
  return `${path}/`
    .toLowerCase()
    .replace(/[\\/]+/g, '/')
    .replace(/^[a-z]:/, '');
}

function home(): string {
  try {
    return homedir();
  } catch {
    // A container may run as a user that the system does not list.
    return '/';
  }
}
