// What the tests of the page and of the package share.

import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

export const ROOT = fileURLToPath(new URL('../../', import.meta.url));
export const ETA0 = 376.730313668;

export const readText = (...path) => readFileSync(join(ROOT, ...path), 'utf8');

/** A folder outside the checkout, which goes when the process ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'sheetwave-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Packs wasm/, installs the tarball in a new folder, and imports it from there by its name. */
export async function installPackage() {
  const folder = temporaryFolder();
  const npm = (cwd, ...words) => execFileSync('npm', words, { cwd, stdio: 'pipe' }).toString();
  const packed = npm(join(ROOT, 'wasm'), 'pack', '--pack-destination', folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  npm(folder, 'install', '--offline', '--no-audit', `./${packed.trim().split('\n').at(-1)}`);
  writeFileSync(join(folder, 'entry.js'), "export * from 'sheetwave';");
  return { folder, api: await import(pathToFileURL(join(folder, 'entry.js'))) };
}

/** Runs the native command line. */
export function commandLine(words, options = {}) {
  const program = join(ROOT, 'build/native/bin/sheetwave');
  const result = spawnSync(program, words, { encoding: 'utf8', maxBuffer: 2 ** 26, ...options });
  if (result.error) throw result.error;
  return result;
}

/** Serves a folder on the loopback interface, as a static host with no special headers would. */
export async function serve(folder) {
  const types = { '.html': 'text/html', '.js': 'text/javascript' };
  const server = createServer((request, response) => {
    try {
      const body = readFileSync(join(folder, new URL(request.url, 'http://localhost').pathname));
      response.writeHead(200, { 'content-type': types[extname(request.url)] }).end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}

/** A CSV's columns, by their names without the units. */
export function parseCsv(text) {
  const [header, ...rows] = text
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return Object.fromEntries(
    header.map((name, i) => [name.split(' (')[0], rows.map((row) => Number(row[i]))]),
  );
}

/** A result of the package, in the form of parseCsv(). */
export function columnsOf({ times, probes }) {
  const columns = { t: times };
  for (const [name, components] of Object.entries(probes)) {
    for (const [key, values] of Object.entries(components)) columns[`${name}.${key}`] = values;
  }
  return columns;
}

export const peak = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);

/** The worst column's largest error over its peak, or over 1% of the strongest column's, in dB. */
export function errorDb(reference, result) {
  assert.deepEqual(Object.keys(result), Object.keys(reference));
  assert.equal(result.t.length, reference.t.length);
  const size = (name, values) => (/\.H.$/.test(name) ? ETA0 : 1) * peak(values);
  const names = Object.keys(reference);
  const floor = Math.max(...names.slice(1).map((name) => size(name, reference[name]))) / 100;
  const errors = names.map((name) => {
    const differences = reference[name].map((value, i) => result[name][i] - value);
    return (
      size(name, differences) / Math.max(size(name, reference[name]), name === 't' ? 0 : floor)
    );
  });
  return 20 * Math.log10(Math.max(...errors));
}

export function assertBelow(value, limit) {
  assert.ok(value < limit, `${value} is not below ${limit}`);
}

export function assertNear(value, wanted, tolerance) {
  assert.ok(Math.abs(value - wanted) <= tolerance, `${value} is not ${wanted} ± ${tolerance}`);
}
