// What reports.cpp and exports.cpp send.

import type { Diagnostic } from '../package/types.js';

/** Left, top, width and height, in the canvas's pixels. */
export type Box = [number, number, number, number];

export interface Control {
  id: number;
  role: 'button' | 'toggle' | 'slider' | 'menuitem' | 'img' | 'region';
  label: string;
  box: Box;
  value: string;
  percent: number;
  hinted: boolean;
}

export type Request =
  | { kind: 'open' | 'edit' | 'save' | 'csv' | 'link' | 'about' }
  | { kind: 'picture'; box: Box }
  | { kind: 'complaint'; text: string }
  | { kind: 'ask'; id: number; box: Box; text: string };

export interface Frame {
  restless: boolean;
  settled: boolean;
  revision: number;
  generation: number;
  cursor: string;
  controls: Control[];
  requests: Request[];
}

export interface Summary {
  title: string;
  /** −1 if the scene is no lesson. */
  lesson: number;
  /** True for a lesson that has not been edited. */
  pristine: boolean;
  text: string;
  toTry: string;
  warnings: Diagnostic[];
  findings: string[];
}

export interface Lesson {
  name: string;
  title: string;
}

declare global {
  /** Defined by the script that Emscripten builds. */
  const createRuntime: typeof import('../package/runtime.js').default;
}
