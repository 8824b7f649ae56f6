// The dialog that makes a sheet of measured data, as `sheetwave fit` does.

import { MAX_FILE_BYTES } from '../package/exchange.js';
import { byId } from './dom.js';
import { askWorker } from './worker.js';

/** @import { Engine } from './engine.js' */
/** @import { Fit, FitOption } from './types.js' */

/** The options that most files need. The rest are folded away. */
const COMMON = ['thickness', 'band'];

/**
 * @param {string} id of a file input
 * @returns {Promise<[string, Uint8Array]>}
 */
async function chosenFile(id) {
  const file = byId(id, HTMLInputElement).files?.[0] ?? new File([], '');
  return [file.name, new Uint8Array(await file.slice(0, MAX_FILE_BYTES).arrayBuffer())];
}

/** @param {FitOption} option */
function fieldFor({ name, help }) {
  const label = document.createElement('label');
  label.append(
    Object.assign(document.createElement('b'), { textContent: name.replaceAll('-', ' ') }),
    Object.assign(document.createElement('input'), { name, spellcheck: false }),
    Object.assign(document.createElement('small'), { textContent: help }),
  );
  return label;
}

export class Fitting {
  #engine;
  #dialog = byId('fitting', HTMLDialogElement);
  /** @type {Fit | undefined} */
  #fit;
  /** Counts the fits begun, so that a slow one cannot replace a later one. */
  #begun = 0;

  /** @param {Engine} engine */
  constructor(engine) {
    this.#engine = engine;
    for (const option of /** @type {FitOption[]} */ (engine.ask('fit_options'))) {
      const place = COMMON.includes(option.name) ? 'fit-common' : 'fit-rare';
      byId(place, HTMLElement).append(fieldFor(option));
    }
    this.#dialog.addEventListener('change', () => this.#run());
    this.#dialog.addEventListener('keydown', (event) => {
      const field = event.target;
      if (event.key !== 'Enter' || !(field instanceof HTMLInputElement) || !field.name) return;
      // Leaving a field fits anew, where Enter alone would close the dialog.
      event.preventDefault();
      field.blur();
      field.focus();
    });
    byId('fit-use', HTMLElement).addEventListener('click', () => this.#use());
  }

  /** @param {File} [data] */
  open(data) {
    if (!this.#dialog.open) this.#dialog.showModal();
    if (!data) return;
    const transfer = new DataTransfer();
    transfer.items.add(data);
    byId('fit-data', HTMLInputElement).files = transfer.files;
    byId('fit-reference', HTMLInputElement).value = '';
    this.#run();
  }

  async #run() {
    const turn = ++this.#begun;
    this.#show(undefined, 'Fitting…');
    const options = [...this.#dialog.querySelectorAll('input')]
      .filter(({ name, value }) => name && value.trim())
      .map(({ name, value }) => `${name}=${value}\n`);
    try {
      const data = await chosenFile('fit-data');
      if (!data[0]) throw new Error('Choose a file of data.');
      const values = [...data, ...(await chosenFile('fit-reference')), options.join('')];
      /** @type {Fit} */
      const fit = await askWorker(this.#engine.module, 'fit_data', values);
      const lines = [...fit.notes, ...fit.warnings.map(({ text }) => `Warning: ${text}`)];
      if (turn === this.#begun) this.#show(fit, lines.join('\n'));
    } catch (error) {
      if (turn === this.#begun) this.#show(undefined, /** @type {Error} */ (error).message);
    }
  }

  /**
   * @param {Fit | undefined} fit
   * @param {string} words
   */
  #show(fit, words) {
    this.#fit = fit;
    // The command line's flags are fields here.
    byId('fit-report', HTMLElement).textContent = words.replaceAll(/(?<=\s)--(?=[a-z])/g, '');
    byId('fit-use', HTMLButtonElement).disabled = !fit;
    const place = byId('fit-plot', HTMLElement);
    place.replaceChildren();
    if (!fit) return;
    // As an image, a plot can run no script, whatever the file had in it.
    const src = `data:image/svg+xml,${encodeURIComponent(fit.svg)}`;
    place.append(Object.assign(new Image(), { src, alt: 'The data and the fit' }));
  }

  #use() {
    if (!this.#fit) return;
    try {
      this.#engine.ask('add_fitted_sheet', this.#fit.toml, this.#fit.low, this.#fit.high);
      this.#engine.wake();
      this.#dialog.close();
    } catch (error) {
      this.#show(undefined, /** @type {Error} */ (error).message);
    }
  }
}
