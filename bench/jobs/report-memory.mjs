// Loaded before the command, to print its peak memory as it ends.
import { writeSync } from 'node:fs';
import { peakMemory } from '../memory.mjs';

process.on('exit', () => writeSync(1, `${peakMemory()}\n`));
