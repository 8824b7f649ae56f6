// The WebAssembly module and the fonts, which the HTML carries as gzip in base 85.

import { Exchange } from '../package/exchange.js';
import { decode } from './base85.js';
import { byId } from './dom.js';

/** @param {string} id */
export async function unpack(id) {
  const packed = decode(byId(id, HTMLScriptElement).text);
  const stream = new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/**
 * An instance with a memory of its own.
 * @param {WebAssembly.Module} module
 * @returns {Promise<Exchange>}
 */
export function instantiate(module) {
  return new Promise((resolve, reject) => {
    /** @type {(imports: WebAssembly.Imports, done: (ready: WebAssembly.Instance) => void) => {}} */
    const instantiateWasm = (imports, done) => {
      WebAssembly.instantiate(module, imports).then(done, reject);
      return {};
    };
    createRuntime({ instantiateWasm }).then((runtime) => resolve(new Exchange(runtime)), reject);
  });
}
