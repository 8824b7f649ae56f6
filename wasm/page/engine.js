// Runs the app's frames for as long as anything moves, and starts it afresh if it should fail.

import { instantiate, unpack } from './assets.js';
import { byFinger, byId, density } from './dom.js';

/** @import { Argument, Exchange } from '../package/exchange.js' */
/** @import { Frame } from './types.js' */

/** ImGui needs a few frames to show all that one input causes. */
const FRAMES_AFTER_INPUT = 3;
/** After a longer pause, time goes on from where it was. */
const LONGEST_FRAME = 0.1;
/** The seconds that a frame may compute for: with its drawing, it then keeps up with the screen. */
const BUDGET = 0.011;
/**
 * Where the screen is slow anyway, computing may take as long as it lags, up to this. With one more
 * slice and the drawing, that stays well below the 50 ms at which a browser calls a task long.
 */
const LARGEST_BUDGET = 0.018;
const SCREEN_PERIOD = 1 / 60;
const PICTURE = { width: 1920, height: 1200 };
const PICTURE_DENSITY = 1.6;

export class Engine {
  canvas = byId('screen', HTMLCanvasElement);
  /** @type {((frame: Frame) => void)[]} Called after each frame, while it can still be copied. */
  listeners = [];
  /** @type {() => void} Called after a failure, when the new instance needs a scene. */
  onRevival = () => {};
  /** The milliseconds that the solver and the field map have taken so far. */
  workTime = 0;

  #fonts;
  /** @type {Exchange | undefined} */
  #exchange;
  #framesOwed = 0;
  #scheduled = false;
  #first = true;
  /** @type {number | undefined} */
  #lastStamp;
  /** The milliseconds that the last frame kept this thread busy. */
  #frameTime = 0;
  /** @type {(() => void)[][]} Those waiting for one more settled frame, and for two. */
  #waiting = [[], []];

  /**
   * @param {WebAssembly.Module} module
   * @param {Uint8Array[]} fonts
   */
  constructor(module, fonts) {
    this.module = module;
    this.#fonts = fonts;
    this.canvas.addEventListener('webglcontextlost', (event) => event.preventDefault());
    this.canvas.addEventListener('webglcontextrestored', () => this.call('restore_graphics'));
  }

  static async create() {
    const [wasm, ...fonts] = await Promise.all(['wasm', 'regular', 'bold'].map(unpack));
    const engine = new Engine(await WebAssembly.compile(wasm), fonts);
    await engine.#start();
    new ResizeObserver(() => engine.wake()).observe(engine.canvas);
    // Moving to a screen of another density resizes the window but not the canvas.
    window.addEventListener('resize', () => engine.wake());
    return engine;
  }

  async #start() {
    const exchange = await instantiate(this.module);
    if (!exchange.call('start', ...this.#fonts)) {
      throw new Error('This page needs WebGL 2, which this browser lacks or has turned off.');
    }
    this.#exchange = exchange;
  }

  /**
   * Tells the app something, and draws what comes of it.
   * @param {string} name
   * @param {Argument[]} values
   */
  call(name, ...values) {
    this.wake();
    if (this.#exchange) this.#guarded((exchange) => exchange.call(name, ...values));
  }

  /**
   * @param {string} name
   * @param {Argument[]} values
   */
  ask(name, ...values) {
    return this.#guarded((exchange) => exchange.ask(name, ...values));
  }

  /** Resolves after the first frame that shows all that has been asked for. */
  settled() {
    this.wake();
    return new Promise((resolve) => this.#waiting[1].push(() => resolve(undefined)));
  }

  /** The scene as a figure with no controls, at the same size on any screen. */
  picture() {
    const { canvas } = this;
    const copy = Object.assign(document.createElement('canvas'), PICTURE);
    Object.assign(canvas, PICTURE);
    this.call('print_picture', PICTURE.width, PICTURE.height, PICTURE_DENSITY);
    copy.getContext('2d')?.drawImage(canvas, 0, 0);
    // The screen is drawn again at once, or it would show the picture for a frame.
    this.#frame(0);
    return copy;
  }

  wake() {
    this.#framesOwed = FRAMES_AFTER_INPUT;
    this.#schedule();
  }

  /**
   * Running out of the fixed memory aborts the instance, which cannot be used again.
   * @template T
   * @param {(exchange: Exchange) => T} use
   */
  #guarded(use) {
    if (!this.#exchange) throw new Error('The page is restarting.');
    try {
      return use(this.#exchange);
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error;
      this.#exchange = undefined;
      this.#start().then(() => this.onRevival());
      throw new Error('That was more than the page has memory for.', { cause: error });
    }
  }

  #schedule() {
    if (this.#scheduled) return;
    this.#scheduled = true;
    requestAnimationFrame((stamp) => {
      this.#scheduled = false;
      const seconds = (stamp - (this.#lastStamp ?? stamp - 16)) / 1000;
      this.#lastStamp = stamp;
      if (this.#exchange) this.#frame(Math.min(seconds, LONGEST_FRAME));
      if (!this.#scheduled) this.#lastStamp = undefined;
    });
  }

  /** @param {number} seconds */
  #frame(seconds) {
    const width = Math.max(1, Math.round(this.canvas.clientWidth * density()));
    const height = Math.max(1, Math.round(this.canvas.clientHeight * density()));
    if (this.canvas.width !== width) this.canvas.width = width;
    if (this.canvas.height !== height) this.canvas.height = height;

    const lag = Math.max(seconds - this.#frameTime / 1000 - SCREEN_PERIOD, 0);
    const budget = Math.min(BUDGET + lag, LARGEST_BUDGET);
    // What to compute depends on the layout, which drawing finds.
    if (this.#first) {
      this.ask('draw', width, height, density(), byFinger(), seconds);
      // The graphics driver can then compile its shaders while the solver sets up.
      this.canvas.getContext('webgl2')?.flush();
    }
    this.#first = false;
    const began = performance.now();
    this.#guarded((exchange) => exchange.call('work', seconds, budget));
    this.workTime += performance.now() - began;
    if (this.canvas.getContext('webgl2')?.isContextLost()) return;

    /** @type {Frame} */
    const frame = this.ask('draw', width, height, density(), byFinger(), seconds);
    this.#frameTime = performance.now() - began;
    if (frame.restless) this.#framesOwed = FRAMES_AFTER_INPUT;
    if (--this.#framesOwed > 0) this.#schedule();
    for (const listener of this.listeners) listener(frame);
    // What the app made of an input shows in the frame after the one that took it.
    if (!frame.settled) return;
    const [answered, next] = this.#waiting;
    this.#waiting = [next, []];
    for (const resolve of answered) resolve();
  }
}
