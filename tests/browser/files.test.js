// Scenes coming into the page and results going out of it.

import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, it } from 'node:test';

import {
  assertBelow,
  assertNear,
  commandLine,
  errorDb,
  parseCsv,
  peak,
  readText,
  temporaryFolder,
} from './tools.js';
import { LAPTOP, PAGE, sharedVisit, STILL } from './visit.js';

const ABSORBER = readText('demo/lessons/02-half-absorber.toml');
const GRAPHENE = readText('tests/cases/graphene.toml');

/** A bell of height 2, as a European spreadsheet would save it. */
const PULSE = Buffer.from(
  Array.from(
    { length: 81 },
    (_, i) => `${5 * i - 200};${2 * Math.exp(-(((i - 40) / 10) ** 2))}`,
  ).reduce((text, row) => `${text}\r\n${row.replace('.', ',')}`, 'Time (ps);Field'),
);

describe('files and links', () => {
  const permissions = ['clipboard-read', 'clipboard-write'];
  const visit = sharedVisit({ ...LAPTOP, ...STILL, permissions });

  const title = async () => (await visit.state()).title;

  it('restores an edited scene from its link, and after a reload', async () => {
    await visit.api('load', 'half-absorber');
    await visit.type('Try Resistive film: Resistance', '50 ohm');
    await visit.click('Copy link');
    const link = await visit.page.evaluate(() => navigator.clipboard.readText());
    const other = await visit.another({ ...LAPTOP, ...STILL }, link);
    assert.deepEqual((await other.api('probes')).probes, (await visit.api('probes')).probes);
    await other.close();

    await visit.page.waitForURL(/#scene=/);
    await visit.page.reload();
    assert.match(await visit.api('scene'), /resistance = "50 ohm"/);
  });

  it('keeps the last good scene after a link that was cut short', async () => {
    await visit.api('load', 'oblique-wave');
    await visit.page.goto((await visit.api('link')).slice(0, -40));
    await visit.page.locator('#toast[data-kind=complaint]').waitFor();
    assert.equal(await title(), 'A wave at an angle');
    await visit.page.goto(`${PAGE}#lesson=half-absorber`);
    await visit.page.getByRole('heading', { name: 'The 50% absorber' }).waitFor();
  });

  it("refuses and warns in the command line's words", async () => {
    const cwd = temporaryFolder();
    const said = (text) => {
      writeFileSync(join(cwd, 'mine.toml'), text);
      return commandLine(['run', 'mine.toml'], { cwd }).stderr;
    };
    await visit.api('load', 'half-absorber');
    for (const [from, to] of [
      ['bias', 'bais'],
      ['750 fs', '750 s'],
      ['30 fs', '30 m'],
    ]) {
      await visit.drop({ 'mine.toml': Buffer.from(GRAPHENE.replace(from, to)) });
      const message = await visit.message();
      assert.match(message, /^mine\.toml:\d+: /);
      assert.ok(said(GRAPHENE.replace(from, to)).includes(message), message);
      assert.equal(await title(), 'The 50% absorber');
    }
    const aliased = ABSORBER.replace('"5 ps"', '"100 ps"');
    const { warnings } = await visit.api('load', aliased, { file: 'mine.toml' });
    assert.ok((await visit.page.locator('#warnings').textContent()).includes(warnings[0].text));
    assert.ok(said(aliased).includes(warnings[0].message));
  });

  it('opens UTF-16, and keeps a title as text', async () => {
    const name = '<img src=x onerror=alert(1)> %s ## µΩ';
    const buffer = Buffer.from(`\ufeff${ABSORBER.replace('The 50% absorber', name)}`, 'utf16le');
    const [chooser] = await Promise.all([
      visit.page.waitForEvent('filechooser'),
      visit.menu('Open…'),
    ]);
    await chooser.setFiles({ name: 'wide.toml', mimeType: 'text/plain', buffer });
    await visit.control('heading', name).waitFor();
    assert.equal(await visit.page.locator('img').count(), 0);
  });

  it('takes a dropped pulse, alone or for the scene that names it', async () => {
    const transmitted = async () => peak((await visit.api('probes')).probes.transmitted.Ez);
    await visit.api('load', 'half-absorber');
    await visit.drop({ 'trace.csv': PULSE });
    assertNear(await transmitted(), 1, 0.01);

    const scene = ABSORBER.replace('"differentiated_gaussian"', '"sampled"')
      .replace('width = "50 ps"', 'file = "data/measured.csv"')
      .replace('"188.4 ohm"', '"565.1 ohm"');
    await visit.drop({ 'measured.toml': Buffer.from(scene) });
    assert.match(await visit.message(), /measured\.csv.*drop/);
    await visit.drop({ 'measured.csv': PULSE });
    assertNear(await transmitted(), 1.5, 0.01);

    await visit.drop({ 'broken.csv': Buffer.from('t (ps),E\n0,1\n1,2\n2,oops\n3,1\n') });
    assert.match(await visit.message(), /^broken\.csv:4: /);
    assertNear(await transmitted(), 1.5, 0.01);
  });

  it('leaves a long pulse to a worker, with the same outcome and in the order given', async () => {
    // Its tails go through numbers that are too small to be normal.
    const bell = Array.from({ length: 3001 }, (_, i) => 2 * Math.exp(-(((i - 1500) / 50) ** 2)));
    const sampled = (pulse) =>
      ABSORBER.replace('"differentiated_gaussian"', '"sampled"').replace('width = "50 ps"', pulse);
    const clock = 'first_sample = "-1.5 ns"\nsample_interval = "1 ps"';
    const inline = sampled(`samples = [${bell}]\n${clock}`);
    const transmitted = ({ probes }) => peak(probes.transmitted.Ez);
    const worker = visit.page.waitForEvent('worker');
    const first = await visit.page.evaluate(async (scene) => {
      sheetwave.load('first-echo');
      sheetwave.load(scene);
      return sheetwave.probes();
    }, inline);
    await worker;
    assertNear(transmitted(first), 1, 0.01);

    const [text, link] = [await visit.api('scene'), await visit.api('link')];
    const [, written] = /samples = \[([^\]]*),/.exec(text);
    assert.deepEqual(written.replaceAll('"', '').split(',').map(Number), bell);
    await visit.api('load', 'first-echo');
    await visit.follow(link);
    assert.ok((await visit.api('scene')).includes(written));

    const rows = bell.map((value, i) => `${i - 1500},${value + 1e-3 * Math.sin(i * i)}`);
    const load = (lines) =>
      visit.api('load', sampled('file = "long.csv"'), {
        files: { 'long.csv': ['t (ps),E (nA)', ...lines].join('\n') },
      });
    await assert.rejects(load([...rows, '1501,oops']), /long\.csv:3003: /);
    assert.match((await load(rows)).warnings[0].text, /^long\.csv:1: .*nA/);
    assert.match(await visit.page.locator('#warnings').textContent(), /noise above .* left out/);
    assertNear(transmitted(await visit.api('probes')), 1e-9, 1e-11);
  });

  it('edits a scene as text, and loses nothing that it refuses', async () => {
    await visit.api('load', 'half-absorber');
    await visit.menu('Edit as text…');
    const area = visit.page.getByRole('textbox');
    assert.equal(await area.inputValue(), ABSORBER);
    const wrong = ABSORBER.replace('188.4 ohm', '100 um');
    await area.fill(wrong);
    await visit.control('button', 'Apply').click();
    assert.match(await visit.page.locator('#problems').textContent(), /resistance/);
    assert.equal(await area.inputValue(), wrong);
    await area.fill(wrong.replace('100 um', '100 ohm'));
    await visit.press('Control+Enter');
    assert.equal(await visit.reading('Try Resistive film: Resistance'), '100 Ω');
  });

  it("saves a scene whose CSV on the command line is the page's own", async () => {
    await visit.api('load', 'graphene');
    await visit.type('Graphene: Magnetic bias', '3 T');
    const native = commandLine(['run', '-'], { input: await visit.saved('Save scene') }).stdout;
    const exported = (await visit.saved('Export CSV')).toString();
    assert.equal(exported.split('\n')[0], native.split('\n')[0]);
    assertBelow(errorDb(parseCsv(native), parseCsv(exported)), -180);
  });
});
