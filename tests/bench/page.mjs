// Times the page in headless Chromium, and prints a Markdown table for the lessons, some heavy
// scenes and long pulses. Every figure is the least of several tries, so that other work on
// the machine counts for little.
// Usage: node tests/bench/page.mjs [--tasks] [LESSON, CASE or STRAIN...]
// With --tasks, only the longest tasks are timed.

import assert from 'node:assert/strict';
import { parseArgs } from 'node:util';

import { readText } from '../browser/tools.js';
import { LAPTOP, launch, PAGE, STILL, Visit } from '../browser/visit.js';

/** At 60 frames a second and normal speed, a run lasts this many frames. */
const FRAMES_PER_RUN = 600;
const TRIES = 3;
/** Milliseconds, after which the address has followed the scene. */
const UNTIL_ADDRESS = 500;
const PLOTS = ['Spectra', 'Response', 'Energy', 'Far field', 'How it works', 'Probes'];
/** Of tests/cases, those that take longest to set up. */
const CASES = ['ribbon-grating', 'wire-grid', 'strip-pair', 'nanoribbon', 'three-sheets', 'graded'];

/** `count` samples of a pulse of 1 ps, over 100 ps, with noise of this share of its peak. */
function trace(count, noise) {
  return Array.from({ length: count }, (_, i) => {
    const t = (100 * i) / count - 10;
    return [t, -t * Math.exp(0.5 - (t * t) / 2) + noise * Math.sin(i * i)];
  });
}

function withPulse(source, pulse) {
  return `version = 1
    source = { ${source}, polarization = "TM", pulse = { shape = "sampled", ${pulse} } }
    sheet = { term = [{ model = "graphene", fermi_energy = "0.3 eV", scattering_time = "100 fs" }] }
    probe = [{ name = "behind", position = ["0.5 mm", "0 mm"], components = ["Ez"] }]
    run = { start = "-8 ps", end = "20 ps", sample_interval = "20 fs" }`;
}

function inline(source, count, noise) {
  const samples = trace(count, noise).map(([, value]) => value);
  const clock = `first_sample = "-10 ps", sample_interval = "${100 / count} ps"`;
  return { scene: withPulse(source, `${clock}, samples = [${samples}]`) };
}

function fromFile(source, count, noise) {
  const rows = trace(count, noise).map((row) => row.map((value) => value.toFixed(6)).join());
  const pulseFile = ['t (ps),E (V/m)', ...rows].join('\n');
  return { scene: withPulse(source, 'file = "pulse.csv"'), pulseFile };
}

const PLANE = 'kind = "plane"';
const LINE = 'kind = "line", position = ["-0.5 mm", "0 mm"]';
const lineOnGrating = () =>
  readText('tests/cases/ribbon-grating.toml').replace(
    /kind = "plane"[^[]*/,
    'kind = "line"\npolarization = "TE"\nposition = ["-10 um", "0 um"]\n',
  );
/** Only their tasks are timed, and of a dear one only the opening. Inline noise is not filtered. */
const STRAINS = {
  'line-on-grating': () => ({ scene: lineOnGrating(), dear: true }),
  'samples-4000': () => inline(LINE, 4000, 0),
  'samples-20000': () => inline(PLANE, 20_000, 0),
  'samples-20000-noisy': () => inline(PLANE, 20_000, 1e-3),
  'samples-20000-refused': () => ({ ...inline(LINE, 20_000, 1e-3), refused: true }),
  'file-199000': () => fromFile(LINE, 199_000, 1e-3),
};

async function leastOf(measure) {
  const tries = [];
  while (tries.length < TRIES) tries.push(await measure());
  return tries[0].map((_, i) => Math.min(...tries.map((figures) => figures[i])));
}

/** From navigation until the field on show has changed, in ms of the clock and of the thread. */
async function firstMovingFrame(browser, link) {
  const page = await browser.newPage(LAPTOP);
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  await page.addInitScript(() => {
    window.moved = new Promise((resolve) => {
      addEventListener('DOMContentLoaded', async () => {
        const times = new Set();
        while (times.size < 2) {
          const { status, time } = await sheetwave.state();
          if (status !== 'not_started') times.add(time);
          if (times.size < 2) await new Promise(requestAnimationFrame);
        }
        resolve(performance.now());
        sheetwave.pause();
      });
    });
  });
  await page.goto(link);
  const clock = await page.evaluate(() => window.moved);
  const { metrics } = await session.send('Performance.getMetrics');
  await page.close();
  return [clock, 1000 * metrics.find(({ name }) => name === 'TaskDuration').value];
}

/** The milliseconds of computing in every frame of a run that is played from its start. */
async function frameTimes(frames) {
  await sheetwave.seek(-1e30);
  const request = window.requestAnimationFrame;
  const totals = [];
  await new Promise((done) => {
    window.requestAnimationFrame = (draw) =>
      request(async (stamp) => {
        draw(stamp);
        if (totals.push((await sheetwave.state()).workMs) > frames) done();
      });
    sheetwave.play();
  });
  window.requestAnimationFrame = request;
  await sheetwave.pause();
  return totals.slice(1, frames + 1).map((total, frame) => total - totals[frame]);
}

/** The longest that the page's thread is deaf to input during `action`, in ms of processor time. */
async function longestTask({ browser, page }, action) {
  await browser.startTracing(page, { categories: ['toplevel'] });
  await action();
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const threads = traceEvents.filter(({ args }) => args?.name === 'CrRendererMain');
  return traceEvents
    .filter((event) => threads.some(({ pid, tid }) => pid === event.pid && tid === event.tid))
    .reduce((longest, { tdur = 0 }) => Math.max(longest, tdur / 1000), 0);
}

/** Opens a scene, then steps its first slider and takes the step back, then shows every plot. */
async function longestTasks(visit, { scene, pulseFile, refused = false, dear = false }) {
  await visit.api('load', 'first-echo');
  // Handing over a long text is the work of the browser's driver. A dropped file comes as bytes.
  const given = await visit.page.evaluateHandle(
    ([text, csv]) => [text, { files: csv ? { 'pulse.csv': new TextEncoder().encode(csv) } : {} }],
    [scene, pulseFile],
  );
  const opening = await longestTask(visit, async () => {
    const loaded = given.evaluate((input) => sheetwave.load(...input));
    await (refused ? assert.rejects(loaded, /SceneError/) : loaded);
    await visit.page.waitForTimeout(UNTIL_ADDRESS);
  });
  if (refused || dear) return [opening];
  if ((await visit.names('slider', /: /)).length === 0) await visit.activate('All settings');
  await visit.page.getByRole('slider', { name: /: / }).first().focus();
  const editing = await longestTask(visit, () => visit.press('ArrowRight', 'Control+z'));
  if ((await visit.names('button', /^Plot: /)).length === 0) return [opening, editing];
  const plotting = await longestTask(visit, async () => {
    for (const plot of PLOTS) await visit.pick('Plot', plot);
  });
  return [opening, editing, plotting];
}

/** The median and the slowest frame of the open scene, and the times to its first motion. */
async function motionOf(visit, lesson) {
  const times = await leastOf(() => visit.page.evaluate(frameTimes, FRAMES_PER_RUN));
  times.sort((a, b) => a - b);
  const link = lesson ? `${PAGE}#lesson=${lesson}` : await visit.api('link');
  const start = await leastOf(() => firstMovingFrame(visit.browser, link.split('&t=')[0]));
  return [
    ...[times[FRAMES_PER_RUN / 2], times.at(-1)].map((time) => time.toFixed(1)),
    ...start.map((time) => time.toFixed(0)),
  ];
}

const browser = await launch();
const visit = await new Visit().open(browser, { ...LAPTOP, ...STILL });
const lessons = (await visit.api('lessons')).map(({ name }) => name);

const { values: options, positionals: chosen } = parseArgs({
  options: { tasks: { type: 'boolean' } },
  allowPositionals: true,
});
const columns = ['Longest task: opening', 'editing', 'changing the plot'];
if (!options.tasks)
  columns.push('Median frame', 'Slowest frame', 'First motion', 'Of that, computing');
console.log(`| Scene | ${columns.join(' | ')} |`);
console.log(`|---|${'--:|'.repeat(columns.length)}`);
for (const name of chosen.length > 0 ? chosen : [...lessons, ...CASES, ...Object.keys(STRAINS)]) {
  const lesson = lessons.includes(name) ? name : undefined;
  const input = STRAINS[name]?.() ?? { scene: lesson ?? readText(`tests/cases/${name}.toml`) };
  const tasks = await leastOf(() => longestTasks(visit, input));
  const figures = [0, 1, 2].map((i) => tasks[i]?.toFixed(0));
  if (!options.tasks && !STRAINS[name]) {
    await visit.api('load', input.scene);
    figures.push(...(await motionOf(visit, lesson)));
  }
  console.log(`| ${name} | ${columns.map((_, i) => figures[i]?.concat(' ms')).join(' | ')} |`);
}
await visit.close();
await browser.close();
