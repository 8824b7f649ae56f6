// A worker, with a memory of its own, does what may take longer than a frame.

import { instantiate } from './assets.js';
import { byId } from './dom.js';

/** @import { Argument } from '../package/exchange.js' */
/** @typedef {{ module: WebAssembly.Module, name: string, values: Argument[] }} Job */
/** @typedef {{ reply: unknown } | { failure: string }} Outcome */

/**
 * @param {Job} job
 * @returns {Promise<Outcome>}
 */
async function compute({ module, name, values }) {
  try {
    return { reply: (await instantiate(module)).ask(name, ...values) };
  } catch (error) {
    const refused = error instanceof Error && error.name === 'SceneError';
    return { failure: refused ? error.message : 'The page lacks the memory for this.' };
  }
}

/** What the page's script does when it finds itself in the worker. */
export function serve() {
  self.addEventListener('message', async (event) => self.postMessage(await compute(event.data)));
}

/**
 * @param {Job} job
 * @param {AbortSignal} [signal]
 * @returns {Promise<Outcome>}
 */
async function computeInWorker(job, signal) {
  const scripts = ['runtime', 'shell'].map((id) => `${byId(id, HTMLScriptElement).text};\n`);
  const address = URL.createObjectURL(new Blob(scripts, { type: 'text/javascript' }));
  const worker = new Worker(address);
  try {
    return await new Promise((resolve, reject) => {
      worker.onmessage = (event) => resolve(event.data);
      worker.onerror = worker.onmessageerror = reject;
      signal?.addEventListener('abort', reject);
      worker.postMessage(job);
    });
  } finally {
    worker.terminate();
    URL.revokeObjectURL(address);
  }
}

/** @param {Float64Array} numbers */
export const bytesOf = (numbers) => new Uint8Array(numbers.buffer);

/** @param {Outcome} outcome */
function replyOf(outcome) {
  if ('failure' in outcome) throw new Error(outcome.failure);
  return outcome.reply;
}

/**
 * Like Engine.ask(), for a function that needs no open scene.
 * @param {WebAssembly.Module} module
 * @param {string} name
 * @param {Argument[]} values
 * @returns {Promise<any>}
 */
export async function askWorker(module, name, values) {
  const job = { module, name, values };
  // A host's security policy may forbid workers.
  return replyOf(await computeInWorker(job).catch(() => compute(job)));
}

/**
 * The same for work that is not worth freezing the page for, and that `signal` may call off.
 * @param {WebAssembly.Module} module
 * @param {string} name
 * @param {Argument[]} values
 * @param {AbortSignal} signal
 * @returns {Promise<any>}
 */
export async function askWorkerOnly(module, name, values, signal) {
  return replyOf(await computeInWorker({ module, name, values }, signal));
}
