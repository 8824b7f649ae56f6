// The mouse, the keyboard and touch.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import { assertBelow, assertNear, peak } from './tools.js';
import { LAPTOP, PHONE, sharedVisit, STILL } from './visit.js';

const BIAS = 'Try Graphene: Magnetic bias';

const shareOfRun = ({ time, start, end }) => (time - start) / (end - start);

describe('input', () => {
  const visit = sharedVisit();

  it('plays, pauses, steps, scrubs both ways, and stops at the end unless it loops', async () => {
    await visit.api('load', 'half-absorber');
    const { time } = await visit.state();
    await visit.click('Step forward');
    assertBelow(time, (await visit.state()).time);
    await visit.click('Step back');
    assert.equal((await visit.state()).time, time);

    const along = (share) => visit.pointOf('slider', 'Time', share);
    await visit.drag(await along(0.5), await along(0.2));
    assertNear(shareOfRun(await visit.state()), 0.2, 0.03);
    await visit.drag(await along(0.2), await along(1));
    await visit.click('Step back');
    await visit.click('Loop');
    await visit.click('Play');
    await visit.control('button', 'Play').waitFor();
    assertNear(shareOfRun(await visit.state()), 1, 1e-9);

    await visit.click('Speed 1×');
    await visit.control('button', 'Speed 2×').waitFor();
    await visit.onScreen(() => visit.click('Play').then(() => visit.click('Pause')));
    assertBelow(shareOfRun(await visit.state()), 0.99);
  });

  it('chooses a lesson from the list, and from the mirror for screen readers', async () => {
    await visit.click('Choose a lesson');
    await visit.click('Faraday rotation', 'menuitem');
    assert.equal((await visit.state()).lesson, 'faraday-rotation');
    await visit.page.getByRole('combobox', { name: 'Lesson' }).selectOption('half-absorber');
    await visit.page.getByRole('heading', { name: 'The 50% absorber' }).waitFor();
    await visit.settle();
    assert.match(await visit.results(), /reflects 25\.0%, transmits 25\.0% and absorbs 50\.0%/);
  });

  it('follows a slider, and takes typed values in any unit', async () => {
    await visit.api('load', 'magnetised-graphene');
    const converted = async () => peak((await visit.api('probes')).probes.transmitted.Hz);
    const weak = await converted();
    await visit.drag(
      await visit.pointOf('slider', BIAS),
      await visit.pointOf('slider', BIAS, 0.75),
    );
    assertNear(parseFloat(await visit.reading(BIAS)), 5, 0.5);
    assertBelow(3 * weak, await converted());

    await visit.type(BIAS, '2500 mT');
    assert.equal(await visit.reading(BIAS), '2.5 T');
    await visit.type(BIAS, '3 furlongs');
    assert.match(await visit.message(), /Magnetic bias: .*furlongs/);
    await visit.click('All settings');
    await visit.type('Graphene: Scattering time', '250');
    assert.equal(await visit.reading('Graphene: Scattering time'), '250 fs');
    assert.equal(await visit.reading(BIAS), '2.5 T');
    assert.equal(await visit.message(), '');
  });

  it('drags the source and a probe, and adds and removes probes', async () => {
    await visit.api('load', 'magnetised-graphene');
    await visit.click('All settings');
    for (const [handle, slider] of [
      ['Source', 'Source: y'],
      ['Probe reflected', 'reflected: y'],
    ]) {
      const [x, y] = await visit.pointOf('img', handle);
      await visit.drag([x, y], [x, y - 120]);
      assertNear((await visit.pointOf('img', handle))[1], y - 120, 2);
      assertBelow(20, parseFloat(await visit.reading(slider)));
    }
    const names = async () => Object.keys((await visit.api('probes')).probes);
    await visit.page.mouse.dblclick(
      ...(await visit.pointOf('img', 'Map of the electric field', 0.8)),
    );
    assert.deepEqual(await names(), ['reflected', 'transmitted', 'probe 3']);

    await visit.page.mouse.move(100, 400);
    await visit.page.mouse.wheel(0, 5000);
    await visit.settle();
    await visit.click('Remove transmitted');
    await visit.pick('Add', 'Probe');
    assert.deepEqual(await names(), ['reflected', 'probe 3', 'probe 4']);
  });

  it('shows the scattered field, and lays the exact solution over the probes', async () => {
    await visit.api('load', 'magnetised-graphene');
    const total = await visit.api('field');
    await visit.click('All settings');
    await visit.activate('View: Field: Scattered');
    assertBelow(peak((await visit.api('field')).Ez), 0.6 * peak(total.Ez));
    await visit.click('Exact solution');
    assertBelow((await visit.state()).errorDb, -55);
  });

  it('can be used by keys alone', async () => {
    const keys = await visit.another({ ...LAPTOP, ...STILL });
    await keys.press('PageDown', 'Home', 'ArrowRight');
    assert.equal((await keys.state()).lesson, 'half-absorber');
    assertNear(shareOfRun(await keys.state()), 0.003, 0.002);
    await keys.press('Space');
    assert.equal((await keys.state()).playing, true);
    await keys.press('Space', 'Tab', 'Tab', 'Tab', 'Enter', ...Array(3).fill('ArrowDown'), 'Enter');
    assert.equal((await keys.state()).lesson, 'oblique-wave');
    assert.equal(await keys.page.locator(':focus').getAttribute('aria-label'), 'Choose a lesson');

    await keys.activate('All settings');
    await keys.control('slider', 'transmitted: y').focus();
    await keys.press('Shift+ArrowUp');
    assert.equal(await keys.reading('transmitted: y'), '10 mm');
    assertBelow((await keys.pointOf('slider', 'transmitted: y'))[1], LAPTOP.viewport.height);

    const height = async () => (await keys.control('button', 'Play').boundingBox()).height;
    const normal = await height();
    await keys.control('button', 'Large type').focus();
    await keys.press('Enter');
    assertNear((await height()) / normal, 1.4, 0.05);
    await keys.close();
  });

  it('takes taps, drags and swipes on a phone, and is sharp there', async () => {
    const phone = await visit.another({ ...PHONE, ...STILL, deviceScaleFactor: 2 });
    assert.equal(await phone.page.locator('canvas').evaluate((canvas) => canvas.width), 780);
    await phone.tap('Next lesson');
    await phone.tap('Next lesson');
    assert.equal((await phone.state()).lesson, 'oblique-wave');

    const [x, y] = await phone.pointOf('img', 'Probe transmitted');
    await phone.swipe([x, y], [x + 30, y + 60]);
    assertNear((await phone.pointOf('img', 'Probe transmitted'))[1], y + 60, 2);

    await phone.tap('Previous lesson');
    await phone.tap('Plots');
    await phone.tap('All settings');
    const name = 'Try Resistive film: Resistance';
    const start = await phone.pointOf('slider', name, 0.2);
    await phone.swipe(start, await phone.pointOf('slider', name, 0.8));
    const resistance = await phone.reading(name);
    assert.match(resistance, /^1\.\d+ kΩ/);
    await phone.swipe(start, [start[0], start[1] - 90]);
    assert.equal(
      await phone.reading(name),
      resistance,
      'a swipe upwards scrolls, and does not slide',
    );
    assertBelow((await phone.control('slider', name).boundingBox()).y, start[1] - 60);

    await phone.tap('Plots');
    await phone.pick('Plot', 'Probes');
    await phone.control('img', 'Probes: Ez against time').waitFor();
    await phone.close();
  });
});
