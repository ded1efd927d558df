// Preloaded into the workers of a chaos run, and into their threads.
const fs = require('node:fs');
const { isMainThread } = require('node:worker_threads');

if (isMainThread) {
  const threads = new Set();
  process.on('worker', (thread) => threads.add(thread.once('exit', () => threads.delete(thread))));
  // Ends a thread with no error, and with no word to its pool.
  process.on('message', (draw) => [...threads][Math.floor(draw * threads.size)]?.terminate());
  process.channel?.unref();
} else {
  // A temporary file lives for microseconds. This pause lets many blows fall while one is there.
  const { renameSync } = fs;
  fs.renameSync = (from, to) => {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
    renameSync(from, to);
  };
}
