/** Returns undefined if `read` throws, as it does where a file is damaged or absent. */
export function attempt<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
