import { readdirSync, readFileSync } from 'node:fs';

function procFile(path) {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return '';
  }
}

function bytesIn(path, field) {
  return 1024 * Number(new RegExp(`^${field}:\\s*(\\d+)`, 'm').exec(procFile(path))?.[1] ?? 0);
}

function descendantsOf(ancestor) {
  const parents = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((id) => [id, /^PPid:\s*(\d+)/m.exec(procFile(`${id}/status`))?.[1]]);
  const below = (parent) => parents.flatMap(([id, its]) => (its === parent ? [id, ...below(id)] : []));
  return below(String(ancestor));
}

/** This process's peak in bytes, plus what the processes that it started hold now, counting shared pages once. */
export function peakMemory() {
  // On Linux `maxRSS` starts at the parent's size.
  const own = bytesIn('self/status', 'VmHWM');
  if (own === 0) return 1024 * process.resourceUsage().maxRSS;
  return descendantsOf(process.pid).reduce((sum, id) => sum + bytesIn(`${id}/smaps_rollup`, 'Pss'), own);
}
