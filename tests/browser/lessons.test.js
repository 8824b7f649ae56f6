// Does every lesson's "Try this" through the controls, and checks what it promises.

import assert from 'node:assert/strict';
import { describe, it } from 'node:test';

import { assertBelow, assertNear, ETA0, peak } from './tools.js';
import { sharedVisit, STILL } from './visit.js';

const S = 'Try Source: Polarisation: E out of the screen (s)';

/** A probe's record of one component, with H as η0·H. */
class Trace {
  constructor(times, values) {
    Object.assign(this, { times, values, peak: peak(values) });
    this.energy = values.reduce((sum, value) => sum + value * value, 0);
  }

  /** The size of its Fourier sum at this frequency. */
  at(frequency) {
    const sum = (wave) =>
      this.values.reduce((s, v, i) => s + v * wave(2 * Math.PI * frequency * this.times[i]), 0);
    return Math.hypot(sum(Math.cos), sum(Math.sin));
  }

  since(time) {
    return new Trace(
      this.times,
      this.values.map((value, i) => (this.times[i] < time ? 0 : value)),
    );
  }

  /** The centre of its energy in time. */
  get arrival() {
    return this.values.reduce((sum, v, i) => sum + v * v * this.times[i], 0) / this.energy;
  }
}

class Student {
  constructor(visit) {
    this.visit = visit;
  }

  set(slider, text) {
    return this.visit.type(`Try ${slider}`, text);
  }

  async trace(probe, component) {
    const { times, probes } = await this.visit.api('probes');
    const name = component ?? Object.keys(probes[probe])[0];
    const factor = name.startsWith('H') ? ETA0 : 1;
    return new Trace(
      times,
      Array.from(probes[probe][name], (value) => factor * value),
    );
  }

  /** The number that the page's results give in the place of the pattern's group. */
  async finding(pattern) {
    await this.visit.settle();
    const results = (await this.visit.results()).replaceAll('−', '-');
    assert.match(results, pattern);
    return Number(pattern.exec(results)[1]);
  }

  reflects = () => this.finding(/sample reflects ([\d.]+)%/);
  absorbs = () => this.finding(/and absorbs ([\d.]+)%/);
  lobe = () => this.finding(/main lobe is at (\S+)°/);

  /** The y at which the field at this x is strongest, over these times. */
  async brightest(x, times, lowest = -Infinity) {
    const sums = new Map();
    for (const time of times) {
      await this.visit.api('seek', time);
      const field = await this.visit.api('field');
      const column = field.x.findIndex((centre) => centre >= x);
      field.y.forEach((y, row) => {
        const cell = row * field.x.length + column;
        const power = field.Ez[cell] ** 2 + (ETA0 * field.Hz[cell]) ** 2;
        if (y > lowest) sums.set(y, (sums.get(y) ?? 0) + power);
      });
    }
    return [...sums].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
  }
}

const TRIES = {
  async 'first-echo'(you) {
    await you.set('Resistive film: Resistance', '10');
    const [echo, behind] = [await you.trace('echo'), await you.trace('behind')];
    assertBelow(behind.peak, 0.1 * echo.peak);
    await you.set('Resistive film: Resistance', '3000');
    assertBelow((await you.trace('echo')).peak, 0.1 * (await you.trace('behind')).peak);
  },
  async 'half-absorber'(you) {
    for (const ohms of ['500', '50']) {
      await you.set('Resistive film: Resistance', ohms);
      assertBelow(await you.absorbs(), 41);
    }
  },
  async 'oblique-wave'(you) {
    await you.visit.click(S);
    assertNear(await you.reflects(), 44.4, 0.1);
    assertNear(((await you.trace('reflected', 'Ez')).peak / ETA0) ** 2, 0.444, 0.01);
  },
  async snell(you) {
    await you.set('Substrate: Index', '2.4');
    await you.visit.control('img', 'Label: 17.1°').waitFor();
    const y = await you.brightest(3e-6, [23e-15, 23.8e-15, 26e-15, 26.8e-15]);
    assertNear((Math.atan(y / 3e-6) * 180) / Math.PI, 17.1, 3);
  },
  async brewster(you) {
    assertBelow((await you.trace('reflected')).peak, 0.002 * ETA0);
    await you.visit.click(S);
    assertNear(((await you.trace('reflected', 'Ez')).peak / ETA0) ** 2, 0.15, 0.005);
  },
  async 'total-reflection'(you) {
    await you.set('Source: Angle', '25');
    assertBelow(85, await you.finding(/([\d.]+)% is transmitted/));
  },
  async 'frustrated-reflection'(you) {
    await you.set('Layer: Thickness', '0.8 um');
    assertBelow(await you.finding(/([\d.]+)% is transmitted/), 1);
  },
  async 'slab-echoes'(you) {
    await you.set('Layer: Thickness', '50');
    const passed = await you.trace('transmitted');
    const crest = ({ times, values }) => times[values.indexOf(Math.max(...values))];
    assertNear(crest(passed.since(crest(passed) + 0.6e-12)) - crest(passed), 1.14e-12, 0.03e-12);
  },
  async 'quarter-wave-coating'(you) {
    const earlier = (await you.trace('reflected')).at(200e12);
    await you.set('Layer: Thickness', '405');
    assertNear(await you.reflects(), 30, 0.1);
    assertBelow(50 * earlier, (await you.trace('reflected')).at(200e12));
  },
  async 'salisbury-screen'(you) {
    await you.set('Layer: Thickness', '15');
    const [back, sent] = [await you.trace('reflected'), await you.trace('incident')];
    assertNear(back.at(10e9) / sent.at(10e9), 1, 0.01);
  },
  async 'graphene-absorption'(you) {
    const loss = async () =>
      1 -
      ((await you.trace('transmitted')).at(380e12) / (await you.trace('incident')).at(380e12)) ** 2;
    assertNear(await loss(), 0.023, 0.002);
    assert.equal(await you.absorbs(), 2.2);
    await you.set('Graphene: Fermi energy', '1');
    assertBelow(await loss(), 0.003);
  },
  async 'switched-sheet'(you) {
    const earlier = await you.trace('transmitted');
    await you.set('Resistive film: Switching time', '-2 ps');
    assertBelow((await you.trace('transmitted')).energy, 0.02 * earlier.energy);
  },
  async 'wire-polariser'(you) {
    await you.visit.click('Try Source: Polarisation: E in the screen (p)');
    assertBelow((await you.trace('reflected', 'Hz')).peak ** 2, 0.01);
    assertNear((await you.trace('transmitted', 'Hz')).peak, 1, 0.02);
  },
  async 'two-slits'(you) {
    await you.set('Pulse: Frequency', '15');
    const y = await you.brightest(0.22, [750e-12, 767e-12, 800e-12, 817e-12], 0.028);
    assertNear((Math.atan(y / 0.22) * 180) / Math.PI, 13, 1.5);
  },
  async 'grating-orders'(you) {
    await you.visit.control('img', 'Label: order 1: 38.7°').waitFor();
    await you.set('Grating: Period', '24');
    assert.equal(await you.visit.page.getByRole('img', { name: 'Label: order' }).count(), 0);
    await you.visit.api('seek', 380e-12);
    const { x, y, Ez } = await you.visit.api('field');
    const column = x.findIndex((centre) => centre > 0.1);
    const front = Array.from(y, (_, row) => Ez[row * x.length + column]);
    assertBelow(Math.max(...front) - Math.min(...front), 0.02 * peak(Ez));
  },
  async 'ribbon-plasmon'(you) {
    await you.set('Strip: Width', '140');
    const near = await you.trace('near');
    assertBelow(2 * Math.max(near.at(37e12), near.at(47e12)), near.at(42e12));
  },
  async 'strip-diffraction'(you) {
    // The lobe of a strip half as wide has twice the width, so it has half the height on the axis.
    const earlier = (await you.trace('echo')).energy;
    await you.set('Strip: Width', '45');
    assert.equal(await you.visit.reading('Try Strip: Width'), '45 mm');
    assertBelow((await you.trace('echo')).energy, 0.7 * earlier);
    assertNear(await you.lobe(), 0, 0.6);
  },
  async 'magnetised-graphene'(you) {
    const earlier = await you.trace('transmitted', 'Hz');
    await you.set('Graphene: Magnetic bias', '0');
    assert.equal((await you.trace('transmitted', 'Hz')).peak, 0);
    await you.set('Graphene: Magnetic bias', '-1 T');
    const { values } = await you.trace('transmitted', 'Hz');
    assertBelow(peak(values.map((value, i) => value + earlier.values[i])), 0.01 * earlier.peak);
  },
  async 'faraday-rotation'(you) {
    await you.visit.page.getByRole('img', { name: /^E turned by 1[01]\.\d°/ }).waitFor();
    await you.set('Sheet: Index after', '3.1');
    const [turned, kept] = [await you.trace('transmitted', 'Hz'), await you.trace('transmitted')];
    assertNear((Math.atan(turned.at(0.3e12) / 3.1 / kept.at(0.3e12)) * 180) / Math.PI, 6, 0.6);
  },
  async plasmon(you) {
    const arrival = async () => (await you.trace('far')).since(0.55e-12).arrival; // after the flash
    const earlier = await arrival();
    await you.set('Graphene: Fermi energy', '0.4');
    assertBelow(1.05 * earlier, await arrival());
  },
  async 'phosphorus-zigzag'(you) {
    const earlier = await you.trace('reflected');
    await you.set('Black phosphorus: Carrier density', '1e14 1/cm²');
    assertBelow(5 * earlier.peak, (await you.trace('reflected')).peak);
  },
  async 'phosphorus-armchair'(you) {
    const earlier = await you.trace('backward');
    await you.visit.click('Try Black phosphorus: Armchair axis: y');
    assertBelow((await you.trace('backward')).peak, 0.5 * earlier.peak);
  },
  async 'huygens-matched'(you) {
    await you.set('Magnetic resonator: Scale', '0');
    assertBelow(0.4 * ETA0, (await you.trace('reflected')).peak);
  },
  async 'huygens-mismatched'(you) {
    const earlier = await you.trace('reflected');
    await you.set('Magnetic resonator: Resonance', '230');
    assertBelow((await you.trace('reflected')).peak, 0.05 * earlier.peak);
  },
  async 'anomalous-refraction'(you) {
    await you.set('Source: Angle', '-19.5');
    assertNear(await you.lobe(), 0, 1);
  },
  async 'flat-lens'(you) {
    await you.set('Source: Angle', '10');
    assertNear(await you.brightest(5e-6, [20e-15, 21.25e-15]), 1e-6, 0.35e-6);
  },
  async sidebands(you) {
    const sideband = async () => (await you.trace('transmitted')).at(260e12);
    await you.visit.control('img', 'Mark: +30').waitFor();
    const earlier = await sideband();
    await you.set('Electric resonator: Resonance depth', '0');
    await you.set('Magnetic resonator: Resonance depth', '0');
    assertBelow(await sideband(), 0.01 * earlier);
  },
  async 'one-way-conversion'(you) {
    await you.set('Source: Angle', '45');
    const normal = await you.trace('normal');
    assertBelow(10 * normal.at(270e12), normal.at(190e12));
  },
  async divergence(you) {
    const status = async () => (await you.visit.state()).status;
    await you.visit.click('Scheme: Smooth');
    assert.equal(await status(), 'ok');
    await you.visit.click('Scheme: Filament');
    assert.equal(await status(), 'diverged');
    await you.visit.type('Filaments: Standoff', '6.3');
    assert.equal(await status(), 'ok');
  },
};

describe('the lessons', () => {
  const visit = sharedVisit({ viewport: { width: 900, height: 500 }, ...STILL });

  it('are all tried here, and grouped with the hardest last', async () => {
    const lessons = await visit.api('lessons');
    assert.deepEqual(lessons.map(({ name }) => name).sort(), Object.keys(TRIES).sort());
    assert.equal(lessons.at(-1).name, 'divergence');
    assert.equal(lessons[0].level, 'First steps');
    assert.match(lessons.at(-1).level, /^Advanced/);
  });

  for (const [name, attempt] of Object.entries(TRIES)) {
    it(`${name} does what it says, and still shows a field`, async () => {
      await visit.api('load', name);
      assert.equal((await visit.state()).status, name === 'divergence' ? 'diverged' : 'ok');
      assert.equal(await visit.page.locator('#warnings').textContent(), '');
      const { time } = await visit.state();
      await attempt(new Student(visit));
      assert.equal(await visit.message(), '');
      assert.doesNotMatch(await visit.results(), /Coarse/);
      await visit.api('seek', time);
      assertBelow(0.015, await visit.litShare());
    });
  }

  for (const name of ['plasmon', 'huygens-matched', 'strip-diffraction', 'sidebands']) {
    it(`${name} takes its map and its probes along to the other polarisation`, async () => {
      await visit.api('load', name);
      const wasS = 'Ez' in Object.values((await visit.api('probes')).probes)[0];
      await visit.click('All settings');
      await visit.activate(
        `Source: Polarisation: E ${wasS ? 'in the screen (p)' : 'out of the screen (s)'}`,
      );
      await visit.control('img', `Map of the ${wasS ? 'magnetic' : 'electric'} field`).waitFor();
      const last = Object.values((await visit.api('probes')).probes).at(-1);
      assertBelow(0, peak(last[wasS ? 'Hz' : 'Ez']));
      assertBelow(0.015, await visit.litShare());
    });
  }
});
