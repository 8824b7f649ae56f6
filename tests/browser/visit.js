// Opens the page in the Chromium that is on PATH, and uses it as a person would.

import assert from 'node:assert/strict';
import { execSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before } from 'node:test';
import { pathToFileURL } from 'node:url';

import { chromium } from 'playwright-core';

import { switchableScreen } from './screen.js';
import { ROOT } from './tools.js';

export const PAGE = pathToFileURL(join(ROOT, 'build/wasm/sheetwave.html')).href;
export const LAPTOP = { viewport: { width: 1200, height: 700 } };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
/** The page then opens paused, which spares a software renderer much work. */
export const STILL = { reducedMotion: 'reduce' };

export function launch() {
  const executablePath = execSync('command -v chromium').toString().trim();
  return chromium.launch({ executablePath, args: ['--enable-unsafe-swiftshader'] });
}

/** A browser for the enclosing suite, with a visit that its tests share. */
export function sharedVisit(options = { ...LAPTOP, ...STILL }, address = PAGE) {
  const visit = new Visit();
  before(async () => visit.open(await launch(), options, address));
  after(() => visit.close().finally(() => visit.browser.close()));
  return visit;
}

export class Visit {
  errors = [];
  requests = [];

  async open(browser, options, address = PAGE) {
    this.browser = browser;
    const page = (this.page = await browser.newPage(options));
    page.setDefaultTimeout(300_000);
    page.on('pageerror', (error) => this.errors.push(error.stack));
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
    page.on('request', (request) => this.requests.push(request.url()));
    await page.addInitScript(switchableScreen);
    await page.goto(address);
    await page.evaluate(() => window.sheetwave?.ready);
    return this;
  }

  /** A new page in the same browser, which the caller closes. */
  another(options, address) {
    return new Visit().open(this.browser, options, address);
  }

  async close() {
    await this.page.close();
    assert.deepEqual(this.errors, []);
  }

  /** Calls a function of window.sheetwave. */
  api(name, ...values) {
    return this.page.evaluate(([key, given]) => sheetwave[key](...given), [name, values]);
  }

  /** Waits until the page has taken all input and shows its outcome. */
  async settle() {
    await this.page.evaluate(async () => void (await sheetwave.probes()));
  }

  /** Does something that needs pixels, or frames at a screen's pace. */
  async onScreen(action) {
    const turn = (on) => this.page.evaluate((state) => (window.screenOn = state), on);
    await turn(true);
    return action().finally(() => turn(false));
  }

  screenshot(options) {
    return this.onScreen(() => this.settle().then(() => this.page.screenshot(options)));
  }

  /** Goes to a link to the same page. */
  async follow(link) {
    await this.page.evaluate((address) => {
      location.href = address;
      return new Promise((done) => addEventListener('hashchange', () => done(), { once: true }));
    }, link);
    await this.settle();
  }

  async state() {
    await this.settle();
    return this.api('state');
  }

  control(role, name) {
    return this.page.getByRole(role, { name, exact: true }).first();
  }

  /** The point at this share of a control's width, on its middle line. */
  async pointOf(role, name, across = 0.5) {
    const { x, y, width, height } = await this.control(role, name).boundingBox();
    assert.ok(height > 0, `${name} is out of view`);
    return [x + across * width, y + height / 2];
  }

  async click(name, role = 'button') {
    await this.page.mouse.click(...(await this.pointOf(role, name)));
    await this.settle();
  }

  /** Presses a control by the keyboard, which first scrolls it into view. */
  async activate(name, role = 'button') {
    await this.control(role, name).focus();
    await this.press('Enter');
  }

  /** Picks from the list that a button opens. */
  async pick(button, item) {
    await this.page.getByRole('button', { name: new RegExp(`^${button}(: |$)`) }).focus();
    await this.press('Enter');
    await this.activate(item, 'menuitem');
  }

  /** The names of the controls that match. */
  async names(role, name) {
    await this.settle();
    return this.page
      .getByRole(role, { name })
      .evaluateAll((all) => all.map((one) => one.ariaLabel));
  }

  async menu(item) {
    await this.click('Scene');
    await this.click(item, 'menuitem');
  }

  async drag(from, to) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to, { steps: 3 });
    await this.settle();
    await this.page.mouse.up();
    await this.settle();
  }

  async tap(name, role = 'button') {
    await this.page.touchscreen.tap(...(await this.pointOf(role, name)));
    await this.settle();
  }

  async swipe([x0, y0], [x1, y1]) {
    const session = await this.page.context().newCDPSession(this.page);
    for (const share of [0, 1 / 3, 2 / 3, 1]) {
      await session.send('Input.dispatchTouchEvent', {
        type: share === 0 ? 'touchStart' : 'touchMove',
        touchPoints: [{ x: x0 + share * (x1 - x0), y: y0 + share * (y1 - y0) }],
      });
      await this.settle();
    }
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await this.settle();
  }

  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.settle();
    }
  }

  /** Types a slider's value, by the keyboard alone. */
  async type(slider, text) {
    await this.control('slider', slider).focus();
    await this.press('Enter');
    await this.page.keyboard.type(text);
    await this.press('Enter');
  }

  reading(slider) {
    return this.control('slider', slider).getAttribute('aria-valuetext');
  }

  message() {
    return this.page.locator('#toast-text').textContent();
  }

  results() {
    return this.page.locator('#findings').textContent();
  }

  /** The results, once a worker has added these words to them. */
  async resultsWith(words) {
    await this.page.locator('#findings', { hasText: words }).waitFor({ state: 'attached' });
    return this.results();
  }

  /** The bytes of the file that a menu item saves. */
  async saved(item) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.menu(item)]);
    return readFileSync(await download.path());
  }

  /** Drops files, given as {name: Buffer}, and waits for the page to have read them. */
  async drop(files) {
    const entries = Object.entries(files).map(([name, bytes]) => [name, [...bytes]]);
    const dialogs = () => this.page.locator('dialog[open]').count();
    const outcome = async () =>
      [await this.api('scene'), await this.message(), await dialogs()].join();
    const earlier = await outcome();
    const dataTransfer = await this.page.evaluateHandle((dropped) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of dropped)
        transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    }, entries);
    await this.page.dispatchEvent('#stage', 'drop', { dataTransfer });
    for (let tries = 0; tries < 100 && (await outcome()) === earlier; tries++) await this.settle();
    await this.settle();
  }

  /** The first pixel of a PNG, and the share whose red and blue differ by more than `hue`. */
  inspect(picture, hue = 60) {
    return this.page.evaluate(
      async ([bytes, least]) => {
        const image = await createImageBitmap(new Blob([bytes]));
        const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
        context.drawImage(image, 0, 0);
        const { data } = context.getImageData(0, 0, image.width, image.height);
        let lit = 0;
        for (let i = 0; i < data.length; i += 4) lit += Math.abs(data[i] - data[i + 2]) > least;
        return { corner: [...data.slice(0, 3)], lit: (4 * lit) / data.length };
      },
      [new Uint8Array(picture), hue],
    );
  }

  /** The share of a figure's pixels that are in colour, as the screen has them. */
  async litShare(name = 'Map of', hue = 60) {
    const clip = await this.page.getByRole('img', { name }).first().boundingBox();
    return (await this.inspect(await this.screenshot({ clip }), hue)).lit;
  }
}
