// The package's functions. types.d.ts and docs/reference-js.md describe them.

import { Exchange, SceneError } from './exchange.js';
import { sceneArguments, toBytes, tomlValue } from './input.js';
import createRuntime from './runtime.js';
import { Simulation } from './simulation.js';

/** @import * as api from './types.js' */

export { SceneError };

/** @type {Promise<Exchange> | undefined} */
let shared;

const runtime = () => (shared ??= createRuntime().then((ready) => new Exchange(ready)));

/**
 * @template T
 * @param {(exchange: Exchange) => T} use
 */
async function withRuntime(use) {
  const exchange = await runtime();
  try {
    return use(exchange);
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError)) throw error;
    // An instance that has aborted is of no further use.
    shared = undefined;
    throw new RangeError('The scene needs more memory than WebAssembly has.', { cause: error });
  } finally {
    if (shared) exchange.call('forget_input');
  }
}

/**
 * Reads the scene, and then lets `use` ask for something.
 * @template T
 * @param {api.Scene} scene
 * @param {api.Options & { needsProbe?: boolean }} options
 * @param {(exchange: Exchange) => T} use
 */
async function withScene(scene, { file, files = {}, set = {}, needsProbe = true }, use) {
  return withRuntime((exchange) => {
    for (const [name, data] of Object.entries(files))
      exchange.call('add_file', name, toBytes(data));
    for (const [key, value] of Object.entries(set)) {
      exchange.call(
        'add_override',
        `${key}=${typeof value === 'string' ? value : tomlValue(value)}`,
      );
    }
    exchange.ask('read_scene', ...sceneArguments(scene, file), needsProbe);
    return use(exchange);
  });
}

/**
 * @param {string} name
 * @param {number | undefined} value
 * @returns {number} zero if none is given
 */
function optionalFrequency(name, value) {
  if (value === undefined) return 0;
  if (Number.isFinite(value) && value > 0) return value;
  throw new TypeError(`${name} must be a positive number, in Hz.`);
}

/** @type {typeof api.scenes} */
export const scenes = async () => (await runtime()).ask('built_in_names');

/** @type {typeof api.run} */
export const run = (scene, options = {}) =>
  withScene(scene, options, (exchange) => exchange.ask('run', Boolean(options.energy)));

/** @type {typeof api.start} */
export const start = (scene, options = {}) =>
  withScene(scene, options, (exchange) => {
    const bandwidth = optionalFrequency('bandwidth', options.bandwidth);
    const stream = Boolean(options.stream);
    return new Simulation(
      exchange,
      stream,
      exchange.ask('open_stepper', Boolean(options.energy), stream, bandwidth),
    );
  });

/** @type {typeof api.probeSpectra} */
export const probeSpectra = (scene, options = {}) =>
  withScene(scene, { ...options, needsProbe: false }, (exchange) => exchange.ask('probe_spectra'));

/** @type {typeof api.planeSpectra} */
export const planeSpectra = (scene, options = {}) =>
  withScene(scene, { ...options, needsProbe: false }, (exchange) => exchange.ask('plane_spectra'));

/** @type {typeof api.farField} */
export const farField = (scene, options = {}) =>
  withScene(scene, options, (exchange) =>
    exchange.ask('far_field', optionalFrequency('frequency', options.frequency)),
  );

/** @type {typeof api.fit} */
export const fit = async (data, { file = 'data', reference, ...options } = {}) =>
  withRuntime((exchange) => {
    exchange.call('add_fit_file', false, file, toBytes(data));
    if (reference !== undefined) {
      exchange.call('add_fit_file', true, 'reference', toBytes(reference));
    }
    for (const [name, value] of Object.entries(options)) {
      const flag = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
      if (value !== undefined) exchange.call('add_fit_option', flag, String(value));
    }
    return exchange.ask('fit_terms');
  });
