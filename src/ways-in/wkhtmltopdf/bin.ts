import { main } from './main.js';

// The command is built as CommonJS, which has no top-level await.
void main(process.argv.slice(2), process).then((status) => {
  process.exitCode = status;
});
