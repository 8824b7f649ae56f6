// The CSV is computed as the command line computes it, which can take seconds: a worker does it.

import { instantiate } from './assets.js';
import { byId } from './dom.js';

/** @import { Diagnostic } from '../package/types.js' */
/** @typedef {{ module: WebAssembly.Module, scene: string }} Job */
/** @typedef {{ csv: string, warnings: Diagnostic[] } | { failure: string }} Outcome */

/**
 * @param {Job} job
 * @returns {Promise<Outcome>}
 */
async function compute({ module, scene }) {
  try {
    return (await instantiate(module)).ask('export_csv', scene);
  } catch (error) {
    const refused = error instanceof Error && error.name === 'SceneError';
    return { failure: refused ? error.message : 'The page lacks the memory for this export.' };
  }
}

/** What the page's script does when it finds itself in the worker. */
export function serve() {
  self.addEventListener('message', async (event) => self.postMessage(await compute(event.data)));
}

/**
 * @param {Job} job
 * @returns {Promise<Outcome>}
 */
async function computeInWorker(job) {
  const scripts = ['runtime', 'shell'].map((id) => `${byId(id, HTMLScriptElement).text};\n`);
  const address = URL.createObjectURL(new Blob(scripts, { type: 'text/javascript' }));
  const worker = new Worker(address);
  try {
    return await new Promise((resolve, reject) => {
      worker.onmessage = (event) => resolve(event.data);
      worker.onerror = worker.onmessageerror = reject;
      worker.postMessage(job);
    });
  } finally {
    worker.terminate();
    URL.revokeObjectURL(address);
  }
}

/** @param {Job} job */
export async function computeCsv(job) {
  // A host's security policy may forbid workers.
  const outcome = await computeInWorker(job).catch(() => compute(job));
  if ('failure' in outcome) throw new Error(outcome.failure);
  return outcome;
}
