// All values are in SI, and angles in radians. Time goes as exp(+iωt).

export type Bytes = string | ArrayBuffer | ArrayBufferView;

/** The name of a built-in scene, TOML as text or bytes, or an object with the same keys. */
export type Scene = Bytes | object;

export interface ReadOptions {
  /** The scene's name in messages. */
  file?: string;
  /** The pulse files that the scene names. */
  files?: Record<string, Bytes>;
}

export interface Options extends ReadOptions {
  /** Overrides by dotted key: `{ 'sheet.term.0.bias': '3 T' }`. */
  set?: Record<string, unknown>;
}

export interface RunOptions extends Options {
  /** Keep the energy balance. */
  energy?: boolean;
}

export interface StartOptions extends RunOptions {
  /** Take the first source's pulse from feed(), for as long as it is fed. */
  stream?: boolean;
  /** The top of the streamed signal, in Hz; an eighth of its sample rate by default. */
  bandwidth?: number;
}

export interface Diagnostic {
  file: string;
  /** Counted from 1; 0 if no line is at fault. */
  line: number;
  key: string;
  message: string;
  /** All of the above in one line, as the command line prints it. */
  text: string;
}

/** A scene was refused, or its march diverged. */
export class SceneError extends Error {
  diagnostics: Diagnostic[];
  /** After a run has diverged: its samples up to T_max. */
  partial?: Result;
}

export type Component = 'Ex' | 'Ey' | 'Ez' | 'Hx' | 'Hy' | 'Hz';

/** By the probe's name, and then by each component that it asks for. */
export type ByProbe<T> = Record<string, Record<Component, T>>;

/** Since the start, in J/m; in J/m² for a plane wave on an infinite sheet. */
export interface Energy<T> {
  taken: T;
  supplied: T;
  radiatedBack: T;
  radiatedForward: T;
  absorbed: T;
  /** These three are of the whole sample, layers included, if all sources are in front of it. */
  incident: T;
  reflected: T;
  transmitted: T;
}

/** With the keys of the command line's report. */
export interface Plan {
  scheme: 'smooth' | 'filament';
  points: number;
  steps: number;
  time_step_s: number;
  memory_bytes: number;
  [key: string]: unknown;
}

export interface Report extends Plan {
  status: string;
  seconds: number;
  error_estimate_db: number;
  tolerance_met: boolean;
  boundary_error_db: number;
  stable_steps: number;
}

export interface Remarks {
  warnings: Diagnostic[];
  /** What was done to a pulse file, and needs no remedy. */
  notes: Diagnostic[];
}

export interface Result extends Remarks {
  times: Float64Array;
  probes: ByProbe<Float64Array>;
  /** Over the peak incident field, for each sample reached. */
  boundaryError: Float64Array;
  energy?: Energy<Float64Array>;
  report: Report;
}

export interface Simulation {
  readonly plan: Plan;
  readonly warnings: Diagnostic[];
  /** How far `time` trails the last value fed. */
  readonly latency: number;
  readonly time: number;
  readonly probes: ByProbe<number>;
  readonly energy: Energy<number> | undefined;
  readonly boundaryError: number;
  /** Moves to the next sample, and returns false at the end of the run. */
  step(): boolean;
  /** Takes the streamed pulse's next sample. A refused value changes nothing. */
  feed(value: number): void;
  /** Goes back to before the first sample, and keeps the tables. */
  restart(): void;
  /** Frees the solver's memory now, without waiting for the garbage collector. */
  close(): void;
}

export interface ComplexArray {
  re: Float64Array;
  im: Float64Array;
}

/** Errors are on the scale of the tolerance, so 1e-4 is −80 dB. */
export interface Analysis extends Remarks {
  /** For each frequency or angle. */
  rowErrors: Float64Array;
  /** The largest of them. */
  errorEstimate: number;
}

export interface Spectra extends Analysis {
  frequencies: Float64Array;
}

export interface ProbeSpectra extends Spectra {
  probes: ByProbe<ComplexArray>;
  /** In m, for a plane wave on strips that do not repeat. */
  widths: Record<'scattering' | 'absorption' | 'extinction', Float64Array> | null;
}

export interface Outgoing {
  /** The amplitude in the incident polarisation, over the incident one. */
  co: ComplexArray;
  cross: ComplexArray;
  /** The share of the incident power, in both polarisations. */
  power: Float64Array;
}

/** The shares of the incident power that leave in one diffraction order and sideband. */
export interface Order {
  /** Positive towards +y. */
  order: number;
  /** It leaves at the incident frequency plus this many of the modulation's. */
  sideband: number;
  reflected: Float64Array;
  transmitted: Float64Array;
}

/** Amplitudes are those of order 0, and powers count all orders. */
export interface PlaneSpectra extends Spectra {
  reflection: Outgoing;
  transmission: Outgoing;
  absorption: Float64Array;
  rotation: Float64Array;
  ellipticity: Float64Array;
  /** Empty for a uniform, static sample. */
  orders: Order[];
}

/** In J/(m·Hz·rad), at angles from +x towards +y. */
export interface Pattern extends Analysis {
  frequency: number;
  angles: Float64Array;
  total: Float64Array;
  scattered: Float64Array;
  incident: Float64Array;
}

/** The other keys are the options of `sheetwave fit`: `{ thickness: '0.34 nm', indexAfter: 3 }`. */
export interface FitOptions {
  /** The data's name in messages. An ending such as ".s2p" tells the number of ports. */
  file?: string;
  /** The bare substrate's trace, if the data is the sample's. */
  reference?: Bytes;
  [option: string]: Bytes | number | undefined;
}

export interface Fit {
  /** Comments and [[sheet.term]] tables, to put above a scene's [source]. */
  toml: string;
  /** In Hz. */
  band: [number, number];
  /** Over the data's peak. */
  worstError: number;
  /** Over the data's r.m.s. */
  rmsError: number;
  toleranceMet: boolean;
  /** The data and the fit, by the names of the command line's columns. */
  comparison: Record<string, Float64Array>;
  /** How the data was taken, and how good the fit is. */
  summary: string[];
  warnings: Diagnostic[];
}

/** Finds causal, passive terms for the contents of a file of measurements. */
export function fit(data: Bytes, options?: FitOptions): Promise<Fit>;

/** The names of the built-in scenes and lessons. */
export function scenes(): Promise<string[]>;

/** Runs the whole scene, and refines it to its tolerance. */
export function run(scene: Scene, options?: RunOptions): Promise<Result>;

/** Sets a solver up, to be moved on one sample at a time. */
export function start(scene: Scene, options?: StartOptions): Promise<Simulation>;

/** The Fourier transforms of the probes' waveforms, over the band that the pulse lights. */
export function probeSpectra(scene: Scene, options?: Options): Promise<ProbeSpectra>;

/** Reflection and transmission of a plane wave on a uniform or periodic sample. */
export function planeSpectra(scene: Scene, options?: Options): Promise<PlaneSpectra>;

/** The far-field pattern at `frequency`: by default the scene's, or the pulse's strongest. */
export function farField(
  scene: Scene,
  options?: Options & { frequency?: number },
): Promise<Pattern>;
