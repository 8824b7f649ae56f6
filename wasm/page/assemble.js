// Puts the page into one HTML file. Usage: node assemble.js BUILD_FOLDER VERSION OUTPUT

import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';

import { encode } from './base85.js';

const [folder, version, output] = process.argv.slice(2);

/** @param {string} path */
const source = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');
/** @param {string} name */
const script = (name) =>
  readFileSync(join(folder, name), 'utf8').replaceAll('</script', '<\\/script');
/** @param {string} name */
const packed = (name) => encode(gzipSync(readFileSync(join(folder, name)), { level: 9 }));

/** @type {Record<string, string>} */
const parts = {
  version,
  style: source('style.css'),
  notice: `${source('../../LICENSE')}\n${source('../../NOTICE')}`
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;'),
  wasm: packed('page.wasm'),
  regular: packed('Inter-Regular.otf'),
  bold: packed('Inter-SemiBold.otf'),
  runtime: script('page.js'),
  shell: script('shell.js'),
};
writeFileSync(
  output,
  source('shell.html').replace(/{{(\w+)}}/g, (_, name) => parts[name]),
);
