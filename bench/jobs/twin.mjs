// Loads a bundle and prints the processor time that took. If the bundle is one of twins/, also prints its table's rows.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const { bundle, root, input } = JSON.parse(process.argv[2]);
const url = pathToFileURL(bundle).href;
const start = process.cpuUsage();
const { measure } = await import(url);
const { user, system } = process.cpuUsage(start);
const rows = root && measure(root, JSON.parse(readFileSync(input, 'utf8')));
process.stdout.write(JSON.stringify({ load: (user + system) / 1000, rows }));
