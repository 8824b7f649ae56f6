// Times the page in headless Chromium, and prints a Markdown table for the lessons and some heavy
// scenes. Every figure is the least of several tries, so that other work on the machine counts for
// little.
// Usage: node tests/bench/page.mjs [LESSON or CASE...]

import { readText } from '../browser/tools.js';
import { LAPTOP, launch, PAGE, STILL, Visit } from '../browser/visit.js';

/** At 60 frames a second and normal speed, a run lasts this many frames. */
const FRAMES_PER_RUN = 600;
const TRIES = 3;
/** Of tests/cases, those that take longest to set up. */
const CASES = ['ribbon-grating', 'wire-grid', 'strip-pair', 'nanoribbon', 'three-sheets', 'graded'];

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

/** Opens a scene, then steps its first slider and takes the step back. */
async function longestTasks(visit, scene) {
  await visit.api('load', 'first-echo');
  const opening = await longestTask(visit, () => visit.api('load', scene));
  if ((await visit.names('slider', /: /)).length === 0) await visit.activate('All settings');
  await visit.page.getByRole('slider', { name: /: / }).first().focus();
  return [opening, await longestTask(visit, () => visit.press('ArrowRight', 'Control+z'))];
}

const browser = await launch();
const visit = await new Visit().open(browser, { ...LAPTOP, ...STILL });
const lessons = (await visit.api('lessons')).map(({ name }) => name);

const columns = ['Median frame', 'Slowest frame', 'Longest task: opening', 'editing'];
console.log(`| Scene | ${columns.join(' | ')} | First motion | Of that, computing |`);
console.log(`|---|${'--:|'.repeat(6)}`);
for (const name of process.argv.length > 2 ? process.argv.slice(2) : [...lessons, ...CASES]) {
  const scene = lessons.includes(name) ? name : readText(`tests/cases/${name}.toml`);
  const tasks = await leastOf(() => longestTasks(visit, scene));
  const times = await leastOf(() => visit.page.evaluate(frameTimes, FRAMES_PER_RUN));
  times.sort((a, b) => a - b);
  const link = lessons.includes(name) ? `${PAGE}#lesson=${name}` : await visit.api('link');
  const start = await leastOf(() => firstMovingFrame(browser, link.split('&t=')[0]));
  const figures = [
    ...[times[FRAMES_PER_RUN / 2], times.at(-1)].map((time) => time.toFixed(1)),
    ...[...tasks, ...start].map((time) => time.toFixed(0)),
  ];
  console.log(`| ${name} | ${figures.join(' ms | ')} ms |`);
}
await visit.close();
await browser.close();
