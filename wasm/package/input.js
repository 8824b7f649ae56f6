// Scenes and files, in whatever form they are given, as bytes.

import { MAX_FILE_BYTES } from './exchange.js';

/** @import { Bytes, Scene } from './types.js' */

const MAX_DEPTH = 32;

/**
 * @param {unknown} value
 * @returns {value is Bytes}
 */
function isBytes(value) {
  return typeof value === 'string' || value instanceof ArrayBuffer || ArrayBuffer.isView(value);
}

/**
 * @param {Bytes} data
 * @returns {Uint8Array}
 */
export function toBytes(data) {
  if (!isBytes(data)) throw new TypeError('A file must be a string or bytes.');
  if (typeof data === 'string') return toBytes(new TextEncoder().encode(data));
  const bytes = ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
  return bytes.subarray(0, MAX_FILE_BYTES);
}

/** @param {number} value */
function tomlNumber(value) {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : '-inf';
  // TOML's integers end at 2^63.
  return Number.isSafeInteger(value) ? String(value) : value.toExponential();
}

/**
 * @param {object} table
 * @param {number} depth
 * @returns {string[]}
 */
function tomlEntries(table, depth) {
  return Object.entries(table)
    .filter(([, value]) => value !== undefined && value !== null)
    .map(([key, value]) => `${tomlValue(key, depth)} = ${tomlValue(value, depth + 1)}`);
}

/**
 * @param {unknown} value
 * @param {number} depth
 * @returns {string}
 */
export function tomlValue(value, depth = 0) {
  if (depth > MAX_DEPTH) throw new TypeError('The scene is nested too deeply, or contains itself.');
  if (typeof value === 'string') return JSON.stringify(value).replaceAll('\x7f', '\\u007f');
  if (typeof value === 'number') return tomlNumber(value);
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  if (typeof value !== 'object' || value === null) {
    throw new TypeError(`A scene cannot hold ${value === null ? 'null' : typeof value} here.`);
  }
  if (!(Symbol.iterator in value)) return `{ ${tomlEntries(value, depth).join(', ')} }`;
  const items = Array.from(/** @type {Iterable<unknown>} */ (value));
  return `[${items.map((item) => tomlValue(item, depth + 1)).join(', ')}]`;
}

/**
 * The scene's bytes, and the name that messages give it: none for an object, which has no lines.
 * @param {Scene} scene
 * @param {string} [file]
 * @returns {[Uint8Array, string]}
 */
export function sceneArguments(scene, file = 'scene') {
  if (isBytes(scene)) return [toBytes(scene), file];
  if (typeof scene !== 'object' || scene === null || Array.isArray(scene)) {
    throw new TypeError("A scene must be TOML as text or bytes, an object, or a built-in's name.");
  }
  return [toBytes(tomlEntries(scene, 0).join('\n')), ''];
}
