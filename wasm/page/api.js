// window.sheetwave, for course pages and tests. docs/page.md describes it.

import { complain } from './toast.js';
import { askWorker } from './worker.js';

/** @import { ReadOptions, Scene } from '../package/types.js' */
/** @import { Engine } from './engine.js' */
/** @import { Scenes } from './scenes.js' */

/** @param {Promise<{ engine: Engine, scenes: Scenes }>} started */
export function createApi(started) {
  /**
   * Every call waits for the page to start and to read its input, so none can come too early.
   * @template T
   * @param {(engine: Engine, scenes: Scenes) => T} use
   */
  const when = (use) =>
    started.then(async ({ engine, scenes }) => {
      while (scenes.pending.size > 0) await Promise.allSettled(scenes.pending);
      return use(engine, scenes);
    });
  /** @param {string} report */
  const shown = (report) => when((engine) => engine.settled().then(() => engine.ask(report)));

  const ready = when((engine) => engine.settled());
  // The page says why it could not start, whether or not anybody waits for it.
  ready.catch(() => {});

  return Object.freeze({
    ready,
    lessons: () => when((engine) => engine.ask('lessons')),
    /** @type {(scene: Scene, options?: ReadOptions) => Promise<unknown>} */
    load: (scene, options) =>
      when(async (engine, scenes) => {
        try {
          const reply = await scenes.open(scene, options);
          await engine.settled();
          return reply;
        } catch (error) {
          complain(error);
          throw error;
        }
      }),
    play: () => when((engine) => engine.call('set_playing', true)),
    pause: () => when((engine) => engine.call('set_playing', false)),
    /** @param {number} time */
    seek: (time) =>
      when((engine) => {
        if (!Number.isFinite(time)) throw new TypeError('seek() takes a time in seconds.');
        engine.call('seek', time);
        return engine.settled();
      }),
    state: () => when((engine) => ({ ...engine.ask('state'), workMs: engine.workTime })),
    probes: () => shown('probes'),
    field: () => shown('field'),
    scene: () => when((_, scenes) => scenes.text()),
    link: () => when((_, scenes) => scenes.link()),
    csv: () =>
      when(async (engine, scenes) => {
        const { csv } = await askWorker(engine.module, 'export_csv', [await scenes.text()]);
        return csv;
      }),
  });
}
