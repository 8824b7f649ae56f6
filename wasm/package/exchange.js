// Calls into a WebAssembly runtime: strings and bytes go in, JSON with typed arrays comes out.

/** @import { Diagnostic, Result } from './types.js' */
/** @import { Runtime } from './runtime.js' */
/** @typedef {number | boolean | string | Uint8Array} Argument */

/** A scene, or a request about one, was refused. */
export class SceneError extends Error {
  /** @param {Diagnostic[]} diagnostics */
  constructor(diagnostics) {
    super(diagnostics.map((diagnostic) => diagnostic.text).join('\n'));
    this.name = 'SceneError';
    this.diagnostics = diagnostics;
    /** @type {Result | undefined} */
    this.partial = undefined;
  }
}

/** One byte more than the readers take, which is enough for them to refuse a larger file. */
export const MAX_FILE_BYTES = 8 * 2 ** 20 + 1;

const encoder = new TextEncoder();
const decoder = new TextDecoder();

export class Exchange {
  #runtime;

  /** @param {Runtime} runtime */
  constructor(runtime) {
    this.#runtime = runtime;
  }

  /**
   * Calls a C function. A string or bytes become two arguments: an address and a length.
   * @param {string} name
   * @param {Argument[]} values
   */
  call(name, ...values) {
    const runtime = this.#runtime;
    /** @type {number[]} */
    const borrowed = [];
    const numbers = values.flatMap((value) => {
      if (typeof value === 'number' || typeof value === 'boolean') return [Number(value)];
      const bytes = typeof value === 'string' ? encoder.encode(value) : value;
      const address = runtime._malloc(bytes.length + 1);
      if (address === 0) throw new RangeError('Sheetwave is out of memory.');
      borrowed.push(address);
      runtime.HEAPU8.set(bytes, address);
      return [address, bytes.length];
    });
    const result = runtime[`_${name}`](...numbers);
    for (const address of borrowed) runtime._free(address);
    return result;
  }

  /**
   * Calls a C function that replies in JSON, and throws a SceneError if the reply is a refusal.
   * @param {string} name
   * @param {Argument[]} values
   * @returns {any}
   */
  ask(name, ...values) {
    const address = this.call(name, ...values);
    const heap = this.#runtime.HEAPU8;
    const text = decoder.decode(heap.subarray(address, heap.indexOf(0, address)));
    /** @type {(key: string, value: any) => unknown} */
    const revive = (_, value) =>
      typeof value?.$address === 'number'
        ? new Float64Array(heap.buffer, value.$address, value.length).slice()
        : value;
    const reply = JSON.parse(text, text.includes('"$address"') ? revive : undefined);
    if (Array.isArray(reply?.errors)) {
      throw Object.assign(new SceneError(reply.errors), { partial: reply.partial });
    }
    return reply;
  }
}
