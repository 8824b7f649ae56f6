// Keys that work wherever the focus is, unless a control there has its own use for them.

import { dismiss } from './toast.js';

/** @import { Engine } from './engine.js' */
/** @import { Scenes } from './scenes.js' */

/**
 * @param {Engine} engine
 * @param {Scenes} scenes
 */
export function connectShortcuts(engine, scenes) {
  /** @type {Record<string, (() => void) | undefined>} */
  const actions = {
    ' ': () => engine.call('set_playing', !engine.ask('state').playing),
    ArrowLeft: () => engine.call('step', -1),
    ArrowRight: () => engine.call('step', 1),
    Home: () => engine.call('seek', -Infinity),
    PageUp: () => scenes.openLesson(Math.max(engine.ask('summary').lesson, 0) - 1),
    PageDown: () => scenes.openLesson(engine.ask('summary').lesson + 1),
    Escape: () => {
      engine.call('press_escape');
      dismiss();
    },
  };
  window.addEventListener('keydown', (event) => {
    const typing = event.target instanceof Element && event.target.closest('dialog, input');
    if ((event.ctrlKey || event.metaKey) && /^[zy]$/i.test(event.key) && !typing) {
      event.preventDefault();
      engine.call('move_in_history', event.shiftKey || /y/i.test(event.key) ? 1 : -1);
      return;
    }
    const action = actions[event.key];
    const taken = event.key === ' ' ? 'dialog, input, select, button' : 'dialog, input, select';
    if (!action || event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.target instanceof Element && event.target.closest(taken)) return;
    event.preventDefault();
    action();
  });
}
