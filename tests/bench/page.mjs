// Times the page in headless Chromium, and prints a Markdown table: for each lesson, the solver and
// the field map in a frame, and the wait from opening the page to its first moving frame. Every
// figure is the least of several tries, so that other work on the machine counts for little.
// Usage: node tests/bench/page.mjs [LESSON...]

import { LAPTOP, launch, PAGE, STILL, Visit } from '../browser/visit.js';

/** At 60 frames a second and normal speed, a run lasts this many frames. */
const FRAMES_PER_RUN = 600;
const TRIES = 3;

/** From navigation until the field on show has changed, in ms of the clock and of the thread. */
async function firstMovingFrame(browser, lesson) {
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
  await page.goto(`${PAGE}#lesson=${lesson}`);
  const clock = await page.evaluate(() => window.moved);
  const { metrics } = await session.send('Performance.getMetrics');
  await page.close();
  return { clock, thread: 1000 * metrics.find(({ name }) => name === 'TaskDuration').value };
}

/** Frames then follow each other at once, and no software renderer competes for the processor. */
function withoutScreen() {
  const channel = new MessageChannel();
  window.requestAnimationFrame = (callback) => {
    channel.port1.onmessage = () => callback(performance.now());
    channel.port2.postMessage(null);
  };
  for (const name of ['clear', 'drawElements', 'texImage2D', 'bufferData']) {
    WebGL2RenderingContext.prototype[name] = () => {};
  }
}

/** The milliseconds of computing in every frame of a run, in ascending order. */
async function frameTimes([frames, tries]) {
  const { start, end } = await sheetwave.state();
  const times = Array(frames).fill(Infinity);
  for (let pass = 0; pass < tries; pass++) {
    await sheetwave.seek(start);
    for (let frame = 0; frame < frames; frame++) {
      const before = (await sheetwave.state()).workMs;
      await sheetwave.seek(start + ((end - start) * (frame + 1)) / frames);
      times[frame] = Math.min(times[frame], (await sheetwave.state()).workMs - before);
    }
  }
  return times.sort((a, b) => a - b);
}

const browser = await launch();
const visit = await Visit.open(browser, { ...LAPTOP, ...STILL });
await visit.page.evaluate(withoutScreen);
const all = (await visit.api('lessons')).map(({ name }) => name);

console.log('| Lesson | Median frame | Slowest frame | First motion | Of that, computing |');
console.log('|---|--:|--:|--:|--:|');
for (const name of process.argv.length > 2 ? process.argv.slice(2) : all) {
  await visit.api('load', name);
  const times = await visit.page.evaluate(frameTimes, [FRAMES_PER_RUN, TRIES]);
  const loads = [];
  while (loads.length < TRIES) loads.push(await firstMovingFrame(browser, name));
  const least = (key) => Math.min(...loads.map((load) => load[key])).toFixed(0);
  const frames = [times[FRAMES_PER_RUN / 2], times.at(-1)].map((time) => time.toFixed(1));
  console.log(`| ${name} | ${[...frames, least('clock'), least('thread')].join(' ms | ')} ms |`);
}
await visit.close();
await browser.close();
