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
  | { kind: 'open' | 'fit' | 'edit' | 'save' | 'csv' | 'picture' | 'link' | 'about' }
  | { kind: 'complaint'; text: string }
  | { kind: 'ask'; id: number; box: Box; text: string };

export interface SideJob {
  /** As app::SideJob. */
  kind: number;
  /** Of the run that it is for. */
  generation: number;
}

/** A reply that leaves the work to a worker. */
export interface Delegation {
  task: string;
  parcel: Float64Array;
}

export interface Frame {
  restless: boolean;
  settled: boolean;
  revision: number;
  generation: number;
  sideJob: SideJob | null;
  light: boolean;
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
  /** True if the physics is no longer that of the lesson, or of the scene as it was opened. */
  edited: boolean;
  text: string;
  toTry: string;
  warnings: Diagnostic[];
  notes: Diagnostic[];
  findings: string[];
}

export interface Lesson {
  name: string;
  title: string;
  level: string;
}

export interface FitOption {
  name: string;
  help: string;
}

export interface Fit {
  toml: string;
  svg: string;
  /** The band, in Hz. */
  low: number;
  high: number;
  notes: string[];
  warnings: Diagnostic[];
}

declare global {
  /** Defined by the script that Emscripten builds. */
  const createRuntime: typeof import('../package/runtime.js').default;
}
