// What a newcomer sees, and what a teacher does: plots, labels, edits, layouts and pictures.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import { assertBelow, assertNear, readText } from './tools.js';
import { LAPTOP, PAGE, PHONE, sharedVisit, STILL } from './visit.js';

const RESISTANCE = 'Try Resistive film: Resistance';
const RESPONSE = 'Reflection, transmission and absorption against frequency';

const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

describe('teaching', () => {
  const visit = sharedVisit();

  const axisOf = (plot) => visit.control('img', plot).getAttribute('aria-description');
  const waves = async () =>
    (await visit.names('img', /^Label: (incident|reflected|transmitted|scattered|shadow)$/))
      .map((name) => name.slice(7))
      .sort();

  it('opens on one map, one slider and a sentence on the colours', async () => {
    assert.deepEqual(await visit.names('img', /^Map of|against/), ['Map of the electric field']);
    assert.deepEqual(await visit.names('slider', /./), ['Time', RESISTANCE]);
    await visit.page.getByRole('img', { name: /^Colours show the electric field/ }).waitFor();
    await visit.api('load', 'huygens-mismatched');
    await visit.click('All settings');
    assert.deepEqual(await visit.names('slider', /Scale/), []);
    await visit.click('Advanced');
    assert.equal((await visit.names('slider', /Scale/)).length, 2);
  });

  it('puts what a lesson asks to change under its text', async () => {
    const offered = {
      'faraday-rotation': ['Try Sheet: Index after'],
      'huygens-matched': ['Try Magnetic resonator: Scale'],
      'strip-diffraction': ['Try Strip: Width'],
    };
    for (const [lesson, wanted] of Object.entries(offered)) {
      await visit.api('load', lesson);
      assert.deepEqual(await visit.names('slider', /^Try /), wanted);
    }
  });

  it('gives the same shares in Energy as in Response', async () => {
    await visit.api('load', 'half-absorber');
    await visit.type(RESISTANCE, '50');
    await visit.pick('Plot', 'Energy');
    const results = await visit.results();
    assert.match(results, /reflects 62\.4%, transmits 4\.4% and absorbs 33\.2%/);
    assert.match(results, /62\.[45]% is reflected, 4\.4% is transmitted and 33\.[12]% is absorbed/);
    assert.match(await axisOf('The energy balance against time'), / % to 105\.\d %/);
  });

  it("plots a grating's response, for the last of several edits", async () => {
    await visit.api('load', 'wire-polariser');
    assert.match(await visit.resultsWith('plane wave'), /at 10\.0 GHz, .* reflects 99\.5%/);
    await visit.click('Try Source: Polarisation: E in the screen (p)');
    assert.match(await visit.resultsWith('plane wave'), /transmits 99\.5%/);
    assert.match(await axisOf(RESPONSE), /^From 0.* to 100.*before the last edit/);
    await visit.click('Undo');
    await visit.click('All settings');
    await visit.type('Grating: Period', '15 mm');
    await visit.type('Grating: Width', '7.5 mm');
    // Weinstein's grating passes 0.3598 of the field.
    const results = await visit.resultsWith('plane wave');
    assertNear(Number(/transmits ([\d.]+)%/.exec(results)[1]), 100 * 0.3598 ** 2, 0.2);
  });

  it('lays the exact solution over a grating, but has none for a modulated one', async () => {
    await visit.api('load', 'wire-polariser');
    await visit.click('Exact solution');
    await visit.resultsWith('exact solution');
    assertBelow((await visit.state()).errorDb, -50);

    const scale = 'resistance = "100 ohm"\nscale = { mean = 1, depth = 0.2, frequency = "1 GHz" }';
    await visit.api('load', (await visit.api('scene')).replace('resistance = "0 ohm"', scale));
    await visit.click('Exact solution');
    await visit.resultsWith('no exact solution');
    assert.equal((await visit.state()).errorDb, null);
  });

  it("magnifies graphene's few per cent, and keeps the dial off the probes", async () => {
    await visit.api('load', 'graphene-absorption');
    assert.match(await axisOf(RESPONSE), /^From 0.* to 5\.0+ %/);

    const lesson = readText('demo/lessons/17-faraday-rotation.toml');
    await visit.api('load', lesson.replace('["200 um", "300 um"]', '["300 um", "700 um"]'));
    const dial = await visit.page.getByRole('img', { name: 'E turned by' }).boundingBox();
    const probe = visit.page.getByRole('img', { name: 'Probe transmitted' }).last();
    assert.ok(!overlap(dial, await probe.boundingBox()));
  });

  it('draws plots of more than 65,535 vertices', async () => {
    const probes = Array.from({ length: 8 }, (_, i) => ({
      name: `p${i}`,
      position: [`${1 + i / 7} um`, 0],
      components: ['Hz', 'Ey'],
    }));
    const wide = await visit.another({ viewport: { width: 1900, height: 700 }, ...STILL });
    await wide.api('load', {
      version: 1,
      view: { plots: ['probes', 'response'] },
      sheet: { term: [{ model: 'resistive', resistance: '100 ohm' }] },
      source: {
        kind: 'plane',
        polarization: 'TE',
        pulse: { shape: 'continuous', width: '40 fs', carrier: '230 THz' },
      },
      run: { start: '-130 fs', end: '1 ps', sample_interval: '0.25 fs' },
      probe: probes,
    });
    await wide.page.evaluate(() => {
      const { prototype } = WebGL2RenderingContext;
      const { bufferData } = prototype;
      prototype.bufferData = function (target, data, usage, offset, length) {
        if (target === this.ARRAY_BUFFER) window.vertices = length / 20;
        bufferData.call(this, target, data, usage, offset, length);
      };
    });
    await wide.type('Resistive film: Resistance', '200');
    assertBelow(65_535, await wide.page.evaluate(() => window.vertices));
    assertBelow(0.1, await wide.litShare('Probes: Ey against time', 30));
    assertBelow(0.003, await wide.litShare('Reflection, transmission', 30));
    await wide.close();
  });

  it('names a wave only where it is, and covers no probe', async () => {
    await visit.api('load', 'half-absorber');
    await visit.api('seek', -250e-12);
    assert.deepEqual(await waves(), ['incident']);
    await visit.api('seek', 280e-12);
    assert.deepEqual(await waves(), ['reflected', 'transmitted']);
    const boxes = async (name) =>
      Promise.all(
        (await visit.page.getByRole('img', { name }).all()).map((one) => one.boundingBox()),
      );
    for (const { x, y, width, height } of await boxes(/^Probe /)) {
      const dot = { x: x + width / 2 - 7, y: y + height / 2 - 7, width: 14, height: 14 };
      assert.ok(!(await boxes(/^Label: /)).some((label) => overlap(label, dot)));
    }
    assert.equal((await visit.names('img', /^Label: probe/)).length, 2);

    await visit.api('load', 'strip-diffraction');
    await visit.api('seek', 130e-12);
    assert.ok((await waves()).includes('shadow'));
    assert.ok(!(await waves()).includes('transmitted'));

    await visit.api('load', 'brewster');
    await visit.api('seek', 0);
    assert.deepEqual(await waves(), ['incident', 'transmitted']);
  });

  it('holds the axes after an edit, and keeps the last curves', async () => {
    await visit.api('load', 'phosphorus-armchair');
    const axis = () => axisOf('Probes: Ez against time');
    const first = await axis();
    await visit.click('Try Black phosphorus: Armchair axis: y');
    assert.equal(await axis(), `${first}, with the curves from before the last edit`);
  });

  it('keeps edits through other lessons, and undoes, redoes and resets them', async () => {
    await visit.api('load', 'half-absorber');
    const along = (share) => visit.pointOf('slider', RESISTANCE, share);
    await visit.drag(await along(0.6), await along(0.8));
    const dragged = await visit.reading(RESISTANCE);
    await visit.type(RESISTANCE, '50 ohm');
    await visit.click('Next lesson');
    await visit.click('Previous lesson');
    assert.equal(await visit.reading(RESISTANCE), '50 Ω');
    await visit.click('Undo');
    assert.equal(await visit.reading(RESISTANCE), dragged);
    await visit.press('Control+z');
    assert.equal(await visit.reading(RESISTANCE), '188.4 Ω');
    assert.equal((await visit.state()).edited, false);
    await visit.press('Control+y', 'Control+y');
    await visit.click('Reset');
    assert.equal(await visit.api('scene'), readText('demo/lessons/02-half-absorber.toml'));
    await visit.click('Undo');
    assert.equal(await visit.reading(RESISTANCE), '50 Ω');
  });

  it('shares an edited lesson as edited, at the time that it was paused', async () => {
    await visit.api('load', 'half-absorber');
    const untouched = await visit.api('link');
    await visit.type(RESISTANCE, '50');
    await visit.api('seek', 123e-12);
    const other = await visit.another(LAPTOP, await visit.api('link'));
    const { edited, playing, time } = await other.state();
    assert.deepEqual([edited, playing, time], [true, false, (await visit.state()).time]);
    await other.control('img', 'Edited: the text may no longer hold').waitFor();
    await other.click('Reset');
    assert.equal(await other.reading(RESISTANCE), '188.4 Ω');
    await other.follow(untouched);
    assert.equal((await other.state()).edited, false);
    await other.close();
  });

  it('stops arrow keys where a lesson asks, and leaves Page Down to the clicker', async () => {
    await visit.api('load', 'half-absorber');
    await visit.control('slider', RESISTANCE).focus();
    const readings = [];
    for (const key of ['Left', 'Right', 'Right']) {
      await visit.press(`Arrow${key}`);
      readings.push(await visit.reading(RESISTANCE));
    }
    assert.deepEqual(readings, ['180 Ω', '188.4 Ω', '190 Ω']);
    await visit.press('PageDown');
    assert.equal((await visit.state()).lesson, 'oblique-wave');
    await visit.press('PageUp');
    assert.equal(await visit.reading(RESISTANCE), '190 Ω');

    await visit.api('load', 'anomalous-refraction');
    await visit.control('slider', 'Try Source: Angle').focus();
    await visit.press('Shift+ArrowLeft', 'Shift+ArrowLeft');
    assert.equal(await visit.reading('Try Source: Angle'), '−19.5°');
  });

  async function assertSliderBesidePlot(other, screen) {
    await other.settle();
    const slider = await other.control('slider', 'Try Graphene: Fermi energy').boundingBox();
    const plot = await other.control('img', 'Probes: η₀Hz against time').boundingBox();
    assert.ok(slider.height > 20 && plot.height > 110 && !overlap(slider, plot), screen);
  }

  it('shows a slider and its plot together on phones', async () => {
    const phone = await visit.another({ ...PHONE, ...STILL }, `${PAGE}#lesson=plasmon`);
    const map = await phone.control('img', 'Map of the magnetic field').boundingBox();
    assertBelow(270, map.height);
    for (const [width, height] of [[390, 844], [390, 660], [360, 560], [844, 390]]) {
      await phone.page.setViewportSize({ width, height });
      await assertSliderBesidePlot(phone, `${width} × ${height}`);
    }
    await phone.close();
  });

  it('shows a slider and its plot together on a projector', async () => {
    const screen = { viewport: { width: 1280, height: 720 }, ...STILL };
    const projector = await visit.another(screen, `${PAGE}#lesson=plasmon`);
    for (const mode of ['Large type', 'Present']) {
      await projector.click(mode);
      await assertSliderBesidePlot(projector, mode);
      await projector.click(mode);
    }
    await projector.close();
  });

  it('gives a finger 44 pixels for every control', async () => {
    const tall = { ...PHONE, ...STILL, viewport: { width: 390, height: 844 } };
    const phone = await visit.another(tall);
    await phone.api('load', 'graphene');
    const sizes = new Map();
    // A control that is partly scrolled away has only its visible part as a box.
    const measure = async () => {
      const all = await phone.page
        .locator('#controls > :is(button, [role=slider])')
        .evaluateAll((list) =>
          list.map((one) => [one.ariaLabel, one.offsetWidth, one.offsetHeight]),
        );
      for (const [name, ...size] of all)
        sizes.set(name, Math.max(sizes.get(name) ?? 0, Math.min(...size)));
    };
    await phone.tap('Plots');
    await phone.page.mouse.move(200, 800);
    for (let turn = 0; turn < 9; turn++) {
      await measure();
      await phone.page.mouse.wheel(0, 220);
      await phone.settle();
    }
    assertBelow(30, sizes.size);
    assert.deepEqual(
      [...sizes].filter(([, size]) => size < 44),
      [],
    );
    await phone.close();
  });

  it('has a light theme, and exports a picture of one size with no controls', async () => {
    await visit.api('load', 'half-absorber');
    const shade = async (picture) => (await visit.inspect(picture)).corner[0];
    const exported = () => visit.onScreen(() => visit.saved('Export PNG'));
    await visit.menu('Light theme');
    assert.equal(await shade(await visit.screenshot()), 255);
    assertBelow(0.05, await visit.litShare());
    const picture = await exported();
    assert.deepEqual([picture.readUInt32BE(16), picture.readUInt32BE(20)], [1920, 1200]);
    assert.equal(await shade(picture), 255);

    await visit.click('Loop');
    assert.ok(picture.equals(await exported()), 'a button shows in the picture');
    await visit.type(RESISTANCE, '100');
    assert.ok(!picture.equals(await exported()));
    await visit.menu('Dark theme');
    assertNear(await shade(await visit.screenshot()), 15, 1);
  });
});
