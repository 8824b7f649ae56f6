// Small helpers for the shell's own elements.

/** @import { Box } from './types.js' */

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} type
 * @returns {T}
 */
export function byId(id, type) {
  const found = document.getElementById(id);
  if (!(found instanceof type)) throw new Error(`The page has no #${id}.`);
  return found;
}

/** Device pixels to a CSS pixel. More than three would cost time and show no more. */
export const density = () => Math.min(window.devicePixelRatio || 1, 3);

/** True where a finger may do the pointing: on a touch screen, or on one as small as a phone's. */
export const byFinger = () =>
  matchMedia('(any-pointer: coarse)').matches || Math.min(screen.width, screen.height) < 480;

/**
 * @param {HTMLElement} element
 * @param {Box} box
 */
export function place(element, box) {
  const [left, top, width, height] = box.map((pixels) => `${pixels / density()}px`);
  Object.assign(element.style, { left, top, width, height });
}

/**
 * Leaves text that is the same alone, so that a screen reader keeps its place.
 * @param {HTMLElement} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * @param {string} name
 * @param {Blob} blob
 */
export function download(name, blob) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(blob);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
