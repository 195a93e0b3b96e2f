// What wasm-bindgen's script gives the worker: the items of ../src.

declare namespace wasm_bindgen {
  function initSync(source: { module: WebAssembly.Module }): void;
  function starters(): string;
  function edit(text: string, edits: string[]): string;
  class Design {
    constructor(text: string);
    free(): void;
    subjects(): string;
    view(name: string): string;
    verdict(): string;
    inPlaceWarnings(): string;
    cured(warning: number, cure: number): string;
    file(format: string, name: string): Uint8Array<ArrayBuffer>;
  }
}
