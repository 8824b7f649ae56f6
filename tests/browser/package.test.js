// The npm package, as installed from its tarball.

import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';

import {
  assertBelow,
  assertNear,
  columnsOf,
  commandLine,
  errorDb,
  ETA0,
  installPackage,
  parseCsv,
  peak,
  readText,
  ROOT,
  serve,
} from './tools.js';
import { launch } from './visit.js';

const { folder, api } = await installPackage();

const GRAPHENE = readText('tests/cases/graphene.toml');
const REFERENCE = parseCsv(readText('tests/cases/graphene.csv'));

/** A film that passes half of the field at once. */
const film = (pulse = { shape: 'gaussian', width: '1 ps' }) => ({
  version: 1,
  sheet: { term: [{ model: 'resistive', resistance: ETA0 / 2 }] },
  source: { kind: 'plane', polarization: 'TM', pulse },
  run: { start: '-5 ps', end: '6 ps', sample_interval: 1e-13 },
  probe: [{ name: 'behind', position: [299.792458e-6, 0], components: ['Ez'] }],
});

describe('the package', () => {
  it("has the project's version", () => {
    const { version } = JSON.parse(readText('wasm/package.json'));
    assert.ok(commandLine(['--version']).stdout.includes(version));
  });

  it('runs graphene to its reference, by name, as text and as bytes', async () => {
    const windows = Buffer.from(
      GRAPHENE.replaceAll(' um', ' µm').replaceAll('\n', '\r\n'),
      'latin1',
    );
    assert.ok((await api.scenes()).includes('graphene'));
    for (const scene of ['graphene', GRAPHENE, windows]) {
      const result = await api.run(scene);
      assert.ok(result.probes.reflected.Ez instanceof Float64Array);
      assertBelow(errorDb(REFERENCE, columnsOf(result)), -80);
      assert.deepEqual([result.report.tolerance_met, result.warnings], [true, []]);
    }
  });

  it('agrees with the native build to rounding', async () => {
    const cases = [
      ['graphene', {}, -180],
      ['lorentz-mismatched', {}, -180],
      ['modulated', {}, -180],
      ['graphene', { 'solver.precision': 'float' }, -95],
      ['graphene', { 'solver.scheme': 'filament' }, -140],
    ];
    for (const [name, set, limit] of cases) {
      const overrides = Object.entries(set).flatMap((pair) => ['--set', pair.join('=')]);
      const native = parseCsv(commandLine(['run', name, ...overrides]).stdout);
      assertBelow(errorDb(native, columnsOf(await api.run(name, { set }))), limit);
    }
  });

  it('keeps to a cap on memory, and to the tolerance while that fits', async () => {
    const bytes = (await api.run('graphene')).report.memory_bytes;
    const capped = await api.run('graphene', { set: { 'solver.memory': `${bytes - 1} B` } });
    assertBelow(capped.report.memory_bytes, bytes);
    assertBelow(errorDb(REFERENCE, columnsOf(capped)), -80);
  });

  it('takes an object, overrides and pulse files', async () => {
    const height = async (...given) => peak((await api.run(...given)).probes.behind.Ez);
    assertNear(await height(film()), 0.5, 1e-4);
    assertNear(await height(film(), { set: { 'source.amplitude': 4 } }), 2, 1e-3);
    const rows = Array.from({ length: 81 }, (_, i) => (i - 40) / 10);
    const files = {
      'bell.csv': `t (ps),E\n${rows.map((t) => `${t},${3 * Math.exp(-t * t)}`).join('\n')}`,
    };
    assertNear(await height(film({ shape: 'sampled', file: 'bell.csv' }), { files }), 1.5, 1e-3);
  });

  it('steps, restarts and closes', async () => {
    const simulation = await api.start('graphene');
    const march = () => {
      const samples = [];
      while (simulation.step()) samples.push(simulation.probes.transmitted.Ez);
      return samples;
    };
    const first = march();
    const wanted = REFERENCE['transmitted.Ez'];
    assert.equal(first.length, wanted.length);
    assertBelow(peak(first.map((value, i) => value - wanted[i])), 1e-3 * peak(wanted));
    simulation.restart();
    assert.deepEqual(march(), first);
    simulation.close();
    simulation.close();
    assert.throws(() => simulation.step(), /closed/);
  });

  it('streams past the end of the run, and survives a bad sample', async () => {
    const simulation = await api.start(film(), { stream: true });
    const signal = (t) => Math.sin(1e12 * t) * Math.exp(-(((t - 30e-12) / 8e-12) ** 2));
    for (let n = 0; n < 500; n++) {
      if (n === 300) assert.throws(() => simulation.feed(NaN), api.SceneError);
      const time = -5e-12 + n * 1e-13;
      simulation.feed(signal(time));
      assertNear(simulation.time, time - simulation.latency, 1e-18);
      assertNear(simulation.probes.behind.Ez, signal(simulation.time - 1e-12) / 2, 1e-3);
    }
    assert.throws(() => simulation.step(), /feed/);
  });

  it('gives the energy balance and spectra', async () => {
    const { energy } = await api.run(film(), { energy: true });
    const incident = (Math.sqrt(Math.PI / 2) * 1e-12) / ETA0;
    assertNear(energy.absorbed.at(-1) / incident, 0.5, 1e-3);
    assertNear(energy.radiatedBack.at(-1) / incident, 0.25, 1e-3);

    const { reflection, absorption } = await api.planeSpectra(film());
    assertNear(reflection.co.re[3], -0.5, 1e-3);
    assertNear(absorption[3], 0.5, 1e-3);
    const { frequencies, probes } = await api.probeSpectra(film());
    const bell = Math.sqrt(Math.PI) * Math.exp(-((Math.PI * frequencies[9] * 1e-12) ** 2));
    assertNear(1e12 * Math.hypot(probes.behind.Ez.re[9], probes.behind.Ez.im[9]), bell / 2, 1e-3);
  });

  it('takes layers and several sheets', async () => {
    for (const name of ['salisbury', 'three-sheets']) {
      const result = await api.run(readText(`tests/cases/${name}.toml`));
      assertBelow(errorDb(parseCsv(readText(`tests/cases/${name}.csv`)), columnsOf(result)), -80);
    }
    const glass = { ...film(), sheet: undefined, layer: { x: [0, Infinity], index: 1.5 } };
    const { energy } = await api.run(glass, { energy: true });
    assertNear(energy.reflected.at(-1) / energy.incident.at(-1), 0.04, 1e-4);
  });

  it("gives a grating's orders and a strip's widths, without a probe", async () => {
    const metal = { width: '1 mm', term: { model: 'resistive', resistance: 0 } };
    const pulse = { shape: 'gaussian', width: '20 ps', carrier: '220 GHz' };
    const run = { start: '-80 ps', end: '150 ps', sample_interval: '0.5 ps' };
    const scene = { ...film(pulse), sheet: metal, run, probe: undefined };
    const { orders } = await api.planeSpectra(scene, { set: { 'sheet.period': '2 mm' } });
    assert.deepEqual(orders.map(({ order }) => order).sort(), [-1, 0, 1]);
    const total = orders.reduce((sum, each) => sum + each.reflected[9] + each.transmitted[9], 0);
    assertNear(total, 1, 1e-3);
    // A wide conductor takes about twice its own width from the wave.
    const { widths } = await api.probeSpectra(scene);
    assertNear(widths.extinction[9], 2e-3, 1e-4);
    assertNear(widths.absorption[9], 0, 2e-6);
  });

  it('fits as the command line does', async () => {
    const rows = Array.from({ length: 30 }, (_, i) => `        ${0.4 + i / 50} 1.5 0`);
    const data = `DATA:\n  - type: tabulated nk\n    data: |\n${rows.join('\n')}\n`;
    const { toml, toleranceMet } = await api.fit(data, { thickness: '2 nm' });
    assert.ok(toleranceMet);
    writeFileSync(join(folder, 'film.yml'), data);
    const native = commandLine(['fit', 'film.yml', '--thickness', '2 nm'], { cwd: folder }).stdout;
    assert.deepEqual(toml.match(/^model.*/gm), native.match(/^model.*/gm));
    await assert.rejects(api.fit(data), /thickness/);
  });

  it('gives the far field of a strip, with a null where its edges cancel', async () => {
    const { angles, scattered, frequency } = await api.farField('strip-diffraction');
    const towards = (angle) => scattered[angles.findIndex((other) => other >= angle - 1e-9)];
    assert.equal(frequency, 10e9);
    assertBelow(towards(Math.asin(1 / 3)), 0.02 * towards(0));
  });

  it("refuses and warns in the command line's words", async () => {
    const said = (text) => {
      writeFileSync(join(folder, 'mine.toml'), text);
      return commandLine(['run', 'mine.toml'], { cwd: folder }).stderr;
    };
    const slip = GRAPHENE.replace('bias', 'bais');
    const error = await api.run(slip, { file: 'mine.toml' }).catch((caught) => caught);
    assert.ok(error instanceof api.SceneError);
    assert.equal(error.diagnostics[0].line, 9);
    assert.ok(said(slip).includes(error.message));

    const aliased = GRAPHENE.replace('"3 fs"', '"60 fs"');
    const { warnings } = await api.run(aliased);
    assert.ok(said(aliased).includes(warnings[0].message));

    await assert.rejects(api.run('graphen'), /did you mean "graphene"/i);
    await assert.rejects(api.run({ ...film(), sheat: {} }), { message: /^sheat: .*sheet/ });
    await assert.rejects(api.run(undefined), TypeError);
    await assert.rejects(api.planeSpectra('graphene'), /plane wave/);
    await assert.rejects(api.farField('graphene', { frequency: 1e18 }), /frequency/);
  });

  it('throws when a march diverges, and hands over what came before', async () => {
    const error = await api.run('divergence').catch((caught) => caught);
    assert.ok(error instanceof api.SceneError);
    assert.equal(error.partial.report.status, 'diverged');
    assertBelow(50, error.partial.times.length);
  });

  it('runs in a browser, with no bundler', async () => {
    writeFileSync(join(folder, 'index.html'), '<title>Empty</title>');
    const browser = await launch();
    try {
      const page = await browser.newPage();
      await page.goto(`${await serve(folder)}/index.html`);
      const result = await page.evaluate(async () => {
        const { run } = await import('/node_modules/sheetwave/package/index.js');
        return run('graphene');
      });
      assertBelow(errorDb(REFERENCE, columnsOf(result)), -80);
    } finally {
      await browser.close();
    }
  });

  it("runs the manual's examples, which match its declarations and print what it says", () => {
    const examples = [...readText('docs/reference-js.md').matchAll(/```js\n(.*?)```/gs)];
    assertBelow(3, examples.length);
    const names = examples.map(([, code], index) => {
      writeFileSync(join(folder, `example${index}.js`), code);
      const printed = execFileSync(process.execPath, [`example${index}.js`], { cwd: folder });
      const promised = [...code.matchAll(/console\.log.*\/\/ (.*\n)/g)].map((match) => match[1]);
      assert.equal(printed.toString(), promised.join(''));
      return `example${index}.js`;
    });
    const options = ['--checkJs', '--strict', '--noEmit', '--module', 'nodenext'];
    execFileSync(join(ROOT, 'node_modules/.bin/tsc'), [...options, ...names], {
      cwd: folder,
      stdio: 'inherit',
    });
  });
});
