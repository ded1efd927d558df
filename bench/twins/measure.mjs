import { figure } from '../report.mjs';

function cpuTime() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

/** A row with each side's processor time for one call: the median of seven turns, taken in alternation. */
export function timed(label, sides, calls = 1) {
  const times = sides.map(() => []);
  for (let turn = 0; turn < 10; turn++) {
    sides.forEach((side, index) => {
      const start = cpuTime();
      for (let call = 0; call < calls; call++) side();
      times[index].push((cpuTime() - start) / calls);
    });
  }
  const medians = times.map((each) => each.slice(3).sort((a, b) => a - b)[3]);
  return [label, ...medians.map((time) => `${figure(time, time < 1 ? 2 : time < 20 ? 1 : 0)} ms`)];
}

/** A row with the number of inputs for which each side's test holds. A test that throws does not hold. */
export function counted(label, inputs, tests) {
  const holds = (test, input) => {
    try {
      return test(input);
    } catch {
      return false;
    }
  };
  const counts = tests.map((test) => inputs.filter((input) => holds(test, input)).length);
  return [`${label}, of ${figure(inputs.length)}`, ...counts.map((count) => figure(count))];
}

/** Makes a test that holds where `read` throws. */
export const refuses = (read) => (input) => {
  try {
    read(input);
    return false;
  } catch {
    return true;
  }
};

/** A seeded source of whole numbers below a limit. */
export function randomFrom(seed) {
  let state = seed;
  return (limit) => {
    state = (state * 48271) % 0x7fffffff;
    return state % limit;
  };
}

/** Copies of a file, each with `count` bytes changed between `start` and `end`. */
export function damaged(file, { start, end, count = 1 }) {
  const random = randomFrom(1);
  return Array.from({ length: 100 }, () => {
    const copy = Uint8Array.from(file);
    for (let left = count; left > 0; left--) copy[start + random(end - start)] ^= 1 + random(255);
    return copy;
  });
}

export function truncated(file) {
  return Array.from({ length: 100 }, (_, index) => file.subarray(0, Math.floor((file.length * index) / 100)));
}
