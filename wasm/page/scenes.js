// Every way for a scene to come in: a lesson, a link, text, and files that are opened or dropped.

import { MAX_FILE_BYTES } from '../package/exchange.js';
import { sceneArguments, toBytes } from '../package/input.js';
import { byId } from './dom.js';
import { Fitting } from './fitting.js';
import { complain, dismissComplaint, toast } from './toast.js';
import { askWorker, bytesOf } from './worker.js';

/** @import { Diagnostic, ReadOptions, Scene } from '../package/types.js' */
/** @import { Engine } from './engine.js' */
/** @import { Delegation, Lesson, Summary } from './types.js' */

/** Browsers limit how often the address may be replaced. */
const ADDRESS_DELAY = 400;

/** @param {File} file */
async function isScene(file) {
  if (/\.(toml|csv|tsv|dat)$/i.test(file.name)) return /\.toml$/i.test(file.name);
  return /\[\[?\s*(sheet|layer|source)/i.test(
    (await file.slice(0, 65536).text()).replaceAll('\0', ''),
  );
}

/** @param {File} file */
async function isSpectrum(file) {
  return /^\W*(frequency|wavelength|wavenumber|energy)\b/i.test(await file.slice(0, 64).text());
}

export class Scenes {
  #engine;
  /** The fragment of the last scene that ran. */
  #lastGood = '';
  /** @type {Set<Promise<unknown>>} The changes that wait for a worker to read their input. */
  pending = new Set();

  /** @param {Engine} engine */
  constructor(engine) {
    this.#engine = engine;
    this.fitting = new Fitting(engine);
    engine.onRevival = () => {
      this.#begin(this.#lastGood);
      toast('That was more than the page has memory for. The last scene is back.', 'complaint');
    };
    // By now the address itself may have been put back to that of the open scene.
    window.addEventListener('hashchange', ({ newURL }) =>
      this.#openFragment(new URL(newURL).hash).catch(complain),
    );
    this.#acceptFiles();
    this.#keepAddress();
    this.#begin(location.hash);
  }

  /**
   * Rejects with a SceneError if the scene is refused.
   * @param {Scene} scene
   * @param {ReadOptions} options
   * @returns {Promise<{ warnings: Diagnostic[] }>}
   */
  async open(scene, { file, files = {} } = {}) {
    for (const [name, data] of Object.entries(files))
      this.#engine.call('add_file', name, toBytes(data));
    return this.#change('open_scene', ...sceneArguments(scene, file));
  }

  /** @param {number} index */
  openLesson(index) {
    this.#change('open_lesson', index).catch(complain);
  }

  text() {
    return this.#written('scene_text');
  }

  async link() {
    const { playing, time } = this.#engine.ask('state');
    const moment = playing ? '' : `&t=${Number(time.toPrecision(8))}`;
    return `${location.href.split('#')[0]}#${await this.#written('scene_link')}${moment}`;
  }

  /** @param {Delegation} delegation */
  #delegate({ task, parcel }) {
    return askWorker(this.#engine.module, task, [bytesOf(parcel)]);
  }

  /**
   * @param {'scene_text' | 'scene_link'} name
   * @returns {Promise<string>}
   */
  async #written(name) {
    const reply = this.#engine.ask(name);
    return reply.task ? this.#delegate(reply) : reply;
  }

  /**
   * Takes effect at once, unless the input is so long that a worker must read it.
   * @param {string} name
   * @param {(string | number | Uint8Array)[]} values
   * @returns {Promise<any>}
   */
  async #change(name, ...values) {
    const reply = this.#engine.ask(name, ...values);
    if (reply.task) {
      const taken = this.#delegate(reply)
        .then((reading) => this.#change('take_reading', bytesOf(reading)))
        .finally(() => this.pending.delete(taken));
      this.pending.add(taken);
      return taken;
    }
    dismissComplaint();
    this.#engine.wake();
    return reply;
  }

  /** @param {string} fragment */
  #begin(fragment) {
    this.openLesson(0);
    this.#openFragment(fragment).catch(complain);
  }

  /** @param {string} fragment */
  async #openFragment(fragment) {
    const lesson = /^#lesson=([^&]*)/.exec(fragment);
    if (lesson) await this.#change('open_scene', lesson[1], 'link');
    else if (fragment === '#sandbox') await this.#change('open_own_scene');
    else if (fragment.length > 1) await this.#change('open_link', fragment);
    const time = parseFloat(/&t=([^&]*)/.exec(fragment)?.[1] ?? '');
    if (!Number.isFinite(time)) return;
    this.#engine.call('set_playing', false);
    this.#engine.call('seek', time);
  }

  /** The address follows the scene, so that a reload loses nothing. */
  #keepAddress() {
    /** @type {Lesson[]} */
    const lessons = this.#engine.ask('lessons');
    let recorded = 0;
    const record = async () => {
      const revision = recorded;
      /** @type {Summary} */
      const { pristine, lesson } = this.#engine.ask('summary');
      const fragment = pristine
        ? `lesson=${lessons[lesson].name}`
        : await this.#written('scene_link');
      if (revision !== recorded) return;
      this.#lastGood = `#${fragment}`;
      if (!location.hash && pristine && lesson === 0) return;
      try {
        history.replaceState(null, '', this.#lastGood);
      } catch {
        // A sandboxed frame may not touch its address, and has no use for it.
      }
    };
    let timer = 0;
    this.#engine.listeners.push(({ revision, settled }) => {
      if (!settled || revision === recorded) return;
      recorded = revision;
      clearTimeout(timer);
      timer = window.setTimeout(() => record().catch(complain), ADDRESS_DELAY);
    });
  }

  #acceptFiles() {
    const picker = byId('picker', HTMLInputElement);
    picker.addEventListener('change', () => {
      this.#openFiles([...(picker.files ?? [])]).catch(complain);
      picker.value = '';
    });
    const hover = (/** @type {boolean} */ over) => document.body.classList.toggle('dropping', over);
    window.addEventListener('dragover', (event) => {
      if (hover(event.dataTransfer?.types.includes('Files') ?? false)) event.preventDefault();
    });
    window.addEventListener('dragleave', () => hover(false));
    window.addEventListener('drop', (event) => {
      hover(false);
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      this.#openFiles([...event.dataTransfer.files]).catch(complain);
    });
  }

  /**
   * Opens the first scene among the files, with the others as its pulses. If there is none, the
   * first file becomes the pulse, unless it holds data to fit.
   * @param {File[]} files
   */
  async #openFiles(files) {
    /** @type {[Uint8Array, string] | undefined} */
    let scene;
    for (const file of files) {
      const bytes = new Uint8Array(await file.slice(0, MAX_FILE_BYTES).arrayBuffer());
      if (await isScene(file)) scene ??= [bytes, file.name];
      else this.#engine.call('add_file', file.name, bytes);
    }
    if (scene) await this.#change('open_scene', ...scene);
    else if (files.length > 0) await this.#usePulse(files[0]);
  }

  /** @param {File} file */
  async #usePulse(file) {
    if (await isSpectrum(file)) return this.fitting.open(file);
    try {
      await this.#change('use_pulse_file', file.name);
    } catch (error) {
      // The reader of pulses knows other such data, and names the command for it.
      if (!(error instanceof Error && error.message.includes('sheetwave fit'))) throw error;
      this.fitting.open(file);
    }
  }
}
