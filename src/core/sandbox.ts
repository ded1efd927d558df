// What a content security policy or an edge runtime may forbid.

const EMPTY_MODULE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);

export function mayCompileWebAssembly(): boolean {
  return succeeds(() => new WebAssembly.Module(EMPTY_MODULE));
}

export function mayMakeCodeFromStrings(): boolean {
  return succeeds(() => new Function(''));
}

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}
