import { setFlagsFromString } from 'node:v8';
import { main } from './main.js';

// If a collection falls within the first pages, V8 takes frames for long-lived, and puts those of all later pages where
// only a full collection frees them. That doubles the memory of a long table. The process is ours, so we can forbid it.
setFlagsFromString('--no-allocation-site-pretenuring');

// The command is built as CommonJS, which has no top-level await.
void main(process.argv.slice(2)).then((status) => {
  process.exitCode = status;
});
