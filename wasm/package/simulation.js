/** @import { Exchange } from './exchange.js' */
/** @import * as api from './types.js' */

/** Frees the solvers that were dropped without close(). */
const abandoned = new FinalizationRegistry((/** @type {() => void} */ free) => free());

/**
 * Stands outside the class so that it does not keep a simulation alive.
 * @param {Exchange} exchange
 * @param {number} handle
 */
const freeing = (exchange, handle) => () => void exchange.call('close_stepper', handle);

/** @implements {api.Simulation} */
export class Simulation {
  #exchange;
  #streamed;
  #handle;

  /**
   * @param {Exchange} exchange
   * @param {boolean} streamed
   * @param {{ handle: number, plan: api.Plan, latency: number, warnings: api.Diagnostic[] }} opened
   */
  constructor(exchange, streamed, { handle, plan, latency, warnings }) {
    this.#exchange = exchange;
    this.#streamed = streamed;
    this.#handle = handle;
    this.plan = plan;
    this.latency = latency;
    this.warnings = warnings;
    abandoned.register(this, freeing(exchange, handle), this);
  }

  get #solver() {
    if (this.#handle === 0) throw new Error('The simulation has been closed.');
    return this.#handle;
  }

  get time() {
    return this.#exchange.call('stepper_time', this.#solver);
  }

  get probes() {
    return this.#exchange.ask('stepper_probes', this.#solver).probes;
  }

  get energy() {
    return this.#exchange.ask('stepper_energy', this.#solver) ?? undefined;
  }

  get boundaryError() {
    return this.#exchange.call('stepper_boundary_error', this.#solver);
  }

  step() {
    if (this.#streamed) throw new Error('A streamed simulation moves on by feed(), not by step().');
    return this.#exchange.ask('step', this.#solver);
  }

  /** @param {number} value */
  feed(value) {
    if (typeof value !== 'number') throw new TypeError('feed() takes one number.');
    this.#exchange.ask('feed', this.#solver, value);
  }

  restart() {
    this.#exchange.ask('restart', this.#solver);
  }

  close() {
    if (abandoned.unregister(this)) this.#exchange.call('close_stepper', this.#handle);
    this.#handle = 0;
  }
}
