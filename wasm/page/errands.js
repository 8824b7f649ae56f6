// What the app asks of the browser: dialogs, the clipboard and files to save.

import { SceneError } from '../package/exchange.js';
import { byId, download } from './dom.js';
import { complain, dismiss, dismissComplaint, toast } from './toast.js';
import { askWorker } from './worker.js';

/** @import { Diagnostic } from '../package/types.js' */
/** @import { Controls } from './controls.js' */
/** @import { Engine } from './engine.js' */
/** @import { Scenes } from './scenes.js' */
/** @import { Request } from './types.js' */

/**
 * @param {HTMLTextAreaElement} area
 * @param {number} line counted from 1
 */
function selectLine(area, line) {
  const lines = area.value.split('\n');
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  area.focus();
  area.setSelectionRange(start, start + (lines[line - 1] ?? '').length);
  area.scrollTop = (area.scrollHeight * line) / lines.length - area.clientHeight / 2;
}

export class Errands {
  #engine;
  #scenes;
  #controls;
  /** The scene that the editor's text started from. */
  #edited = '';
  #revision = 0;

  /**
   * @param {Engine} engine
   * @param {Scenes} scenes
   * @param {Controls} controls
   */
  constructor(engine, scenes, controls) {
    this.#engine = engine;
    this.#scenes = scenes;
    this.#controls = controls;
    engine.listeners.push(({ requests, revision, light }) => {
      document.documentElement.classList.toggle('light', light);
      if (this.#revision !== 0 && revision !== this.#revision) dismissComplaint();
      this.#revision = revision;
      for (const request of requests) this.#run(request);
    });
    byId('apply', HTMLElement).addEventListener('click', () => this.#apply());
    byId('source', HTMLElement).addEventListener('keydown', (event) => {
      if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) this.#apply();
    });
    byId('dismiss', HTMLElement).addEventListener('click', dismiss);
  }

  /** @param {Request} request */
  #run(request) {
    switch (request.kind) {
      case 'open':
        return byId('picker', HTMLElement).click();
      case 'fit':
        return this.#scenes.fitting.open();
      case 'edit':
        return this.#edit().catch(complain);
      case 'save':
        return this.#save().catch(complain);
      case 'csv':
        return this.#saveCsv().catch(complain);
      case 'link':
        return this.#copyLink().catch(complain);
      case 'about':
        return byId('about', HTMLDialogElement).showModal();
      case 'picture':
        return this.#engine.settled().then(() => this.#savePicture());
      case 'complaint':
        return complain(request.text);
      case 'ask':
        return this.#controls.ask(request);
    }
  }

  /** @param {string} extension */
  #fileName(extension) {
    const { lesson, title } = this.#engine.ask('state');
    const words = title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['scene'];
    return `${lesson ?? words.join('-').slice(0, 60)}.${extension}`;
  }

  async #save() {
    download(this.#fileName('toml'), new Blob([await this.#scenes.text()]));
  }

  async #edit() {
    const area = byId('source', HTMLTextAreaElement);
    const text = await this.#scenes.text();
    // Text that was left unapplied is kept for as long as the scene is the same.
    if (text !== this.#edited) {
      area.value = this.#edited = text;
      byId('problems', HTMLElement).textContent = '';
      area.setSelectionRange(0, 0);
    }
    byId('editor', HTMLDialogElement).showModal();
  }

  async #apply() {
    const area = byId('source', HTMLTextAreaElement);
    try {
      await this.#scenes.open(area.value);
      this.#edited = '';
      byId('editor', HTMLDialogElement).close();
    } catch (error) {
      byId('problems', HTMLElement).textContent = /** @type {Error} */ (error).message;
      const line = error instanceof SceneError ? error.diagnostics[0].line : 0;
      if (line > 0) selectLine(area, line);
    }
  }

  async #saveCsv() {
    const name = this.#fileName('csv');
    toast("Computing the CSV at the scene's full accuracy…", 'busy');
    const scene = await this.#scenes.text();
    /** @type {{ csv: string, warnings: Diagnostic[] }} */
    const { csv, warnings } = await askWorker(this.#engine.module, 'export_csv', [scene]);
    download(name, new Blob([csv], { type: 'text/csv' }));
    const lines = [`Saved ${name}.`, ...warnings.map((warning) => warning.text)];
    toast(lines.join('\n'), warnings.length > 0 ? 'complaint' : 'news');
  }

  #savePicture() {
    const name = this.#fileName('png');
    this.#engine.picture().toBlob((blob) => blob && download(name, blob));
  }

  async #copyLink() {
    const link = await this.#scenes.link();
    try {
      await navigator.clipboard.writeText(link);
      toast('Copied a link that holds the whole scene.', 'news');
    } catch {
      const field = byId('address', HTMLInputElement);
      field.value = link;
      byId('share', HTMLDialogElement).showModal();
      field.select();
    }
  }
}
