/** What Emscripten builds: the memory, and each exported C function under its name with a "_". */
export interface Runtime {
  HEAPU8: Uint8Array;
  [name: `_${string}`]: (...values: number[]) => number;
}

export default function createRuntime(settings?: object): Promise<Runtime>;
