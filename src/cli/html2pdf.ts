#!/usr/bin/env node
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { htmlToPdf } from '../node/html-to-pdf.js';

const [input, output] = process.argv.slice(2);
writeFileSync(output, await htmlToPdf(readFileSync(input), { baseDir: dirname(input), allow: ['.'] }));
