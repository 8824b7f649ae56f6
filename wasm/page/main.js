import { createApi } from './api.js';
import { Controls } from './controls.js';
import { byId } from './dom.js';
import { Engine } from './engine.js';
import { Errands } from './errands.js';
import { connectPointer } from './pointer.js';
import { connectReading } from './reading.js';
import { Scenes } from './scenes.js';
import { connectShortcuts } from './shortcuts.js';
import { connectSideJobs } from './side_jobs.js';
import { serve } from './worker.js';

async function start() {
  const engine = await Engine.create();
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) engine.call('set_playing', false);
  const scenes = new Scenes(engine);
  new Errands(engine, scenes, new Controls(engine));
  connectPointer(engine);
  connectShortcuts(engine, scenes);
  connectReading(engine, scenes);
  connectSideJobs(engine);
  return { engine, scenes };
}

/** @param {Error} error */
function giveUp(error) {
  const tooOld = error instanceof WebAssembly.CompileError || error instanceof ReferenceError;
  byId('stage', HTMLElement).hidden = true;
  byId('failure', HTMLElement).textContent = tooOld
    ? 'This page needs a newer browser, with WebAssembly SIMD.'
    : error.message;
}

if (typeof document === 'undefined') {
  serve();
} else {
  const started = start();
  started.catch(giveUp);
  Object.assign(window, { sheetwave: createApi(started) });
}
