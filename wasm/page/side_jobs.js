// Has a worker do the side job that the app waits for, and drops it when the app no longer does.

import { askWorkerOnly, bytesOf } from './worker.js';

/** @import { Engine } from './engine.js' */
/** @import { SideJob } from './types.js' */

/** Milliseconds: a slider that is still being dragged starts no worker. */
const REST = 120;

/**
 * @param {Engine} engine
 * @param {SideJob} job
 * @param {AbortSignal} signal
 */
async function attend(engine, { kind, generation }, signal) {
  await new Promise((resolve) => setTimeout(resolve, REST));
  if (signal.aborted) return;
  const values = [kind, bytesOf(engine.ask('scene_parcel'))];
  /** @type {Float64Array} No numbers tell the app that the job has failed. */
  const numbers = await askWorkerOnly(engine.module, 'do_side_job', values, signal).catch(
    () => new Float64Array(),
  );
  if (signal.aborted) return;
  engine.call('take_side_job', kind, generation, bytesOf(numbers));
}

/** @param {Engine} engine */
export function connectSideJobs(engine) {
  let begun = 'null';
  let running = new AbortController();
  engine.listeners.push(({ sideJob }) => {
    if (JSON.stringify(sideJob) === begun) return;
    begun = JSON.stringify(sideJob);
    running.abort();
    running = new AbortController();
    if (sideJob) attend(engine, sideJob, running.signal);
  });
}
