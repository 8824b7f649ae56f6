// The page as a whole: where it runs, its lessons, its accuracy and its memory.

import assert from 'node:assert/strict';
import { copyFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';

import {
  assertBelow,
  assertNear,
  columnsOf,
  commandLine,
  errorDb,
  ETA0,
  parseCsv,
  peak,
  readText,
  ROOT,
  serve,
  temporaryFolder,
} from './tools.js';
import { LAPTOP, PAGE, sharedVisit, STILL } from './visit.js';

const SMALL = { viewport: { width: 640, height: 400 } };

const SOURCES = {
  line: { kind: 'line', polarization: 'TM', position: ['-20 um', '3 um'] },
  plane: { kind: 'plane', polarization: 'TE', angle: '25 deg' },
  beam: { kind: 'beam', polarization: 'TE', waist: '25 um' },
};

function sceneWith(source, scheme, positions) {
  const pulse = { shape: 'gaussian', width: '50 fs', carrier: '10 THz' };
  return {
    version: 1,
    view: { x: ['-40 um', '40 um'], y: ['-40 um', '40 um'], components: ['Ez'] },
    sheet: {
      term: [{ model: 'graphene', fermi_energy: '0.8 eV', scattering_time: '0.2 ps', bias: '8 T' }],
    },
    source: { ...source, pulse },
    run: { start: '-150 fs', end: '200 fs', sample_interval: '2 fs' },
    probe: positions.map((position, i) => ({ name: `p${i}`, position, components: ['Ez', 'Hz'] })),
    solver: { scheme },
  };
}

describe('the page', () => {
  const visit = sharedVisit({ ...SMALL, ...STILL });

  it('is one file of at most 1.5 MB, with its notices', () => {
    assertBelow(statSync(new URL(PAGE)).size, 1.5e6);
    assert.ok(readText('build/wasm/sheetwave.html').includes(readText('NOTICE').slice(0, 500)));
  });

  it('opens playing, goes from lesson to lesson, and asks the network for nothing', async () => {
    const other = await visit.another(SMALL);
    for (const { name, title } of (await other.api('lessons')).slice(0, 3)) {
      const opened = await other.state();
      assert.deepEqual([opened.lesson, opened.title, opened.playing], [name, title, true]);
      assert.notEqual((await other.state()).time, opened.time);
      assert.match(await other.page.locator('#try').textContent(), /^Try this: \w/);
      await other.click('Next lesson');
    }
    assert.deepEqual(
      other.requests.filter((url) => url !== PAGE),
      [],
    );
    await other.close();
  });

  it('draws a field that agrees with probes at the same places', async () => {
    for (const [kind, source] of Object.entries(SOURCES)) {
      for (const scheme of ['smooth', 'filament']) {
        await visit.api('load', sceneWith(source, scheme, [['1 um', 0]]));
        const { x, y } = await visit.api('field');
        const sheet = x.findIndex((centre) => centre > 0);
        const middle = Math.floor(y.length / 2);
        const cells = [-45, -14, -2, 1, 9, 30].map((away, i) => [
          sheet + away,
          middle + 7 * (i - 3),
        ]);
        await visit.api(
          'load',
          sceneWith(
            source,
            scheme,
            cells.map(([i, j]) => [x[i], y[j]]),
          ),
        );
        await visit.api('seek', kind === 'line' ? 95e-15 : 25e-15);
        const [field, { now }] = [await visit.api('field'), await visit.api('probes')];
        const errors = cells.flatMap(([i, j], probe) => [
          field.Ez[j * x.length + i] - now[`p${probe}`].Ez,
          ETA0 * (field.Hz[j * x.length + i] - now[`p${probe}`].Hz),
        ]);
        const strongest = Math.max(peak(field.Ez), ETA0 * peak(field.Hz));
        assert.ok(
          peak(errors) < 0.02 * strongest,
          `${kind}, ${scheme}: ${peak(errors) / strongest}`,
        );
      }
    }
  });

  it('shows a run that begins long after its pulse did, also when it is rewound', async () => {
    const scene = sceneWith(SOURCES.beam, 'smooth', [['9 um', 0]]);
    scene.source.pulse.shape = 'continuous';
    const late = { start: '1000 fs', end: '1200 fs', sample_interval: '2 fs' };
    await visit.api('load', { ...scene, run: late });
    const { times, probes } = await visit.api('probes');
    assertNear(times[0], 1e-12, 1e-20);
    const { Hz } = probes.p0;
    // The wave is steady by then, so its first period is as strong as any.
    assertNear(peak(Hz.slice(0, Hz.length / 2)) / peak(Hz), 1, 0.01);
    for (const sample of [700, 0, 100]) {
      await visit.api('seek', times[sample]);
      assert.equal((await visit.api('probes')).now.p0.Hz, Hz[sample]);
    }
  });

  it('says so when its grid is too coarse for a scene', async () => {
    assert.doesNotMatch(await visit.results(), /Coarse/);
    const graded = readText('tests/cases/graded.toml');
    const fits = (size) =>
      visit.api('load', `${graded}\n[solver]\nmemory = "${size} KiB"`).catch(() => false);
    for (let size = 200; size < 1e4 && !(await fits(size)); ) size = Math.round(1.3 * size);
    const live = columnsOf(await visit.api('probes'));
    const interval = (live.t.at(-1) - live.t[0]) / (live.t.length - 1);
    const [, percent] = /Coarse grid: may be (\d+)% off/.exec(await visit.resultsWith('Coarse'));
    const words = ['run', 'tests/cases/graded.toml', '--set', `run.sample_interval=${interval}`];
    const truth = parseCsv(commandLine(words, { cwd: ROOT }).stdout);
    assertNear(errorDb(truth, live), 20 * Math.log10(percent / 100), 6);
  });

  it('gives a large scene all its memory, and says so if that is too little', async () => {
    const lesson = readText('demo/lessons/28-one-way-conversion.toml');
    const spaced = (spacing) => visit.api('load', lesson.replace('"0.2 um"', `"${spacing}"`));
    const height = async () => peak((await visit.api('probes')).probes['straight on'].Hz);
    await spaced('0.04 um');
    assertBelow(21, Number(/Memory: ([\d.]+) MB/.exec(await visit.results())[1]));
    const fine = await height();
    await spaced('0.2 um');
    assertNear((await height()) / fine, 1, 0.05);
    const vast = sceneWith(SOURCES.line, 'smooth', [['9 um', 0]]);
    vast.view = { x: ['-20 mm', '20 mm'], y: ['-20 mm', '20 mm'] };
    vast.run.end = '30 ps';
    await assert.rejects(visit.api('load', vast), /the page has too little memory/);
  });

  // At 9750 fs, the error estimate's march fits only without spectra.
  for (const [name, femtoseconds] of [['graphene', 7500], ['graphene', 9750], ['graded', 1350]]) {
    it(`exports ${name} to ${femtoseconds} fs, which takes most of its memory`, async () => {
      const scene = readText(`tests/cases/${name}.toml`);
      await visit.api('load', scene.replace(/^end = .*/m, `end = "${femtoseconds} fs"`));
      const lastRow = (await visit.api('csv')).trimEnd().split('\n').at(-1);
      assert.equal(Math.round(parseFloat(lastRow) * 1e15), femtoseconds);
    });
  }

  it('keeps its memory over many scene changes', async () => {
    const rounds = [];
    for (let round = 0; round < 10; round++) {
      for (const name of [
        'sidebands',
        'graphene',
        'divergence',
        'no-such-scene',
        'half-absorber',
      ]) {
        await visit.api('load', name).catch(() => assert.equal(name, 'no-such-scene'));
      }
      rounds.push(await visit.state());
    }
    assertBelow(rounds[0].memoryBytes, 128e6);
    assert.equal(rounds.at(-1).memoryBytes, rounds[0].memoryBytes);
    // A leak would add to every round. Buffers that come and go with the frames' timing do not.
    const growths = rounds.slice(1).map(({ usedBytes }, i) => usedBytes - rounds[i].usedBytes);
    assertBelow(growths.sort((a, b) => a - b)[growths.length >> 1], 256);
  });

  it('stands still for those who prefer reduced motion, and outlives a lost context', async () => {
    const other = await visit.another({ ...LAPTOP, ...STILL });
    assert.equal((await other.state()).playing, false);
    const lit = await other.litShare();
    assertBelow(0.03, lit);
    await other.page.evaluate(async () => {
      const canvas = document.querySelector('canvas');
      const loser = canvas.getContext('webgl2').getExtension('WEBGL_lose_context');
      const next = (name) =>
        new Promise((done) => canvas.addEventListener(name, () => setTimeout(done)));
      loser.loseContext();
      await next('webglcontextlost');
      loser.restoreContext();
      await next('webglcontextrestored');
    });
    await other.settle();
    assert.equal(await other.litShare(), lit);
    await other.close();
  });

  it('says so if there is no WebGL 2', async () => {
    const page = await visit.browser.newPage();
    await page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
    await page.goto(PAGE);
    await page.getByText('needs WebGL 2').waitFor();
    await page.close();
  });

  it("runs the manual's course page, in a frame on a static host", async () => {
    const folder = temporaryFolder();
    copyFileSync(new URL(PAGE), join(folder, 'sheetwave.html'));
    const example = /```html\n(.*?)```/s.exec(readText('docs/page.md'))[1];
    writeFileSync(join(folder, 'course.html'), `<link rel="icon" href="data:,">${example}`);
    const other = await visit.another(STILL, `${await serve(folder)}/course.html`);
    await other.page.getByText(/-0\.50 V\/m/).waitFor();
    await other.close();
  });
});
