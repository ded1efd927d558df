// The part of WebAssembly that Scampi uses. TypeScript declares it only among the DOM's types.

declare namespace WebAssembly {
  class Module {
    constructor(bytes: Uint8Array);
  }

  class Instance<Exports = object> {
    constructor(module: Module, imports: object);
    readonly exports: Exports;
  }

  class Memory {
    readonly buffer: ArrayBuffer;
    grow(pages: number): number;
  }

  function compile(bytes: Uint8Array): Promise<Module>;
}
