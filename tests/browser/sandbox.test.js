// Building a sample from nothing, and opening any that a file describes.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import { assertNear, peak } from './tools.js';
import { LAPTOP, PAGE, sharedVisit, STILL } from './visit.js';

describe('the sandbox', () => {
  const visit = sharedVisit({ ...LAPTOP, ...STILL }, `${PAGE}#sandbox`);

  const value = async (slider) => parseFloat((await visit.reading(slider)).replace('−', '-'));
  const passed = async () => peak((await visit.api('probes')).probes.back.Ez);

  /** Drags a handle by this many micrometres. */
  async function pull(handle, right, up) {
    const probes = [
      await visit.pointOf('img', 'Probe front'),
      await visit.pointOf('img', 'Probe back'),
    ];
    const pixels = (probes[1][0] - probes[0][0]) / 400;
    const [x, y] = await visit.pointOf('img', handle);
    await visit.drag([x, y], [x + pixels * right, y - pixels * up]);
  }

  async function assertSurvivesLink() {
    const physics = (text) => text.replace(/\[view\][^]*?(\n\n|$)/, '');
    const [scene, link] = [await visit.api('scene'), await visit.api('link')];
    const labels = await visit.names('img', /^Label: [A-Zm]/);
    await visit.api('load', 'half-absorber');
    await visit.follow(link);
    assert.equal(physics(await visit.api('scene')), physics(scene));
    assert.deepEqual(await visit.names('img', /^Label: [A-Zm]/), labels);
  }

  it('starts from nothing, takes a sheet by name, and keeps it through a lesson', async () => {
    assertNear(await passed(), 1, 0.01);
    assert.deepEqual(await visit.names('img', /^Label: (incident|trans)/), ['Label: incident']);
    await visit.pick('Add', 'Sheet');
    assertNear(await passed(), 400 / 776.7, 0.01);
    await visit.pick('Sheet: Material', 'Graphene');
    await visit.control('img', 'Label: Graphene').waitFor();
    await pull('Sheet 1', 60, 0);
    assertNear(await value('Sheet: x'), 60, 2);

    await visit.click('Next lesson');
    await visit.pick('Choose a lesson', 'Sandbox: your own scene');
    assertNear(await value('Sheet: x'), 60, 2);
    await visit.activate('Remove Sheet');
    assertNear(await passed(), 1, 0.01);
  });

  it('measures with a ruler and a protractor', async () => {
    await visit.menu('New');
    await visit.activate('View: Measure: Ruler');
    await visit.drag(
      await visit.pointOf('img', "Ruler's start"),
      await visit.pointOf('img', 'Probe front'),
    );
    await visit.type('View: End x', '100 um');
    await visit.type('View: End y', '0');
    const [length] = await visit.names('img', /^Label: length/);
    assertNear(parseFloat(length.slice(14)), 300, 3);

    await visit.activate('View: Measure: Protractor');
    const corners = { Start: [0, 0], End: [100, 0], 'Other end': [100, 100] };
    for (const [corner, [x, y]] of Object.entries(corners)) {
      await visit.type(`View: ${corner} x`, `${x} um`);
      await visit.type(`View: ${corner} y`, `${y} um`);
    }
    await visit.control('img', 'Label: angle 45.0°').waitFor();
  });

  it('drags a strip by its edge, and repeats one as a grating', async () => {
    await visit.menu('New');
    await visit.pick('Add', 'Strip');
    await pull('Sheet 1, upper edge', 0, -80);
    assertNear(await value('Strip: Width'), 120, 3);
    assertNear(await value('Strip: y'), -40, 2);
    await assertSurvivesLink();

    await visit.menu('New');
    await visit.pick('Add', 'Grating');
    await visit.control('img', 'Label: order 1: 38.7°').waitFor();
    await assertSurvivesLink();
  });

  it('fits dropped data, and makes a sheet of it', async () => {
    // A Drude sheet of 5 mS, with a scattering rate of 2π · 20 GHz.
    const rows = Array.from({ length: 60 }, (_, i) => {
      const [frequency, ratio] = [2 + i, (2 + i) / 20];
      return `${frequency},${5 / (1 + ratio ** 2)},${(-5 * ratio) / (1 + ratio ** 2)}`;
    });
    const table = ['frequency (GHz),Re sigma (mS),Im sigma (mS)', ...rows].join('\n');
    await visit.drop({ 'film.csv': Buffer.from(table) });
    await visit.control('img', 'The data and the fit').waitFor();
    await visit.page.getByLabel('band').first().fill('10 GHz:30 GHz');
    await visit.press('Enter');
    await visit.control('button', 'Add the sheet').click();
    await visit.settle();
    // At 20 GHz, η0·σ/2 = 0.471 (1 − i).
    assert.match(await visit.results(), /at 20\.0 GHz, .* reflects 18\.6%, transmits 41\.9%/);
    await assertSurvivesLink();
  });

  it('stacks a layer, a substrate and a mirror', async () => {
    await visit.menu('New');
    await visit.pick('Add', 'Substrate');
    assertNear(await passed(), 2 / 4.42, 0.01);
    await visit.pick('Substrate: Material', 'Germanium');
    assertNear(await passed(), 2 / 5, 0.01);
    await visit.pick('Add', 'Layer');
    await pull('Layer 2, back face', 40, 0);
    assertNear(await value('Layer: Thickness'), 90, 3);
    assertNear(await value('Substrate: x'), 90, 3);
    await visit.pick('Add', 'Mirror');
    assert.match(await visit.results(), /reflects 100\.0%/);
    assert.equal(await visit.message(), '');
    assert.deepEqual((await visit.names('img', /^Label: [A-Zm]/)).sort(), [
      'Label: Germanium, n = 4.00',
      'Label: Glass, n = 1.50',
      'Label: mirror',
    ]);
    await assertSurvivesLink();
  });
});
