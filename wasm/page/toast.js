// Messages. A complaint stays until it is dismissed or the scene changes; news goes by itself.

import { byId } from './dom.js';

let timer = 0;

/**
 * @param {string} text
 * @param {'news' | 'busy' | 'complaint'} kind
 */
export function toast(text, kind) {
  clearTimeout(timer);
  byId('toast', HTMLElement).dataset.kind = kind;
  byId('toast-text', HTMLElement).textContent = text;
  if (kind === 'news') timer = window.setTimeout(dismiss, 3000);
}

export function dismiss() {
  delete byId('toast', HTMLElement).dataset.kind;
  byId('toast-text', HTMLElement).textContent = '';
}

export function dismissComplaint() {
  if (byId('toast', HTMLElement).dataset.kind === 'complaint') dismiss();
}

/** @param {unknown} error */
export function complain(error) {
  toast(error instanceof Error ? error.message : String(error), 'complaint');
}
