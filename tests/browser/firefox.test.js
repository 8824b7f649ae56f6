// A smoke test in the Firefox that is on PATH. Playwright cannot drive that, so a page around ours
// uses it, and reports to the server that it came from.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { it } from 'node:test';

import { assertBelow, assertNear, readText, temporaryFolder } from './tools.js';

/** Runs in Firefox. */
async function use(frame) {
  const { sheetwave: page, document: inside } = frame.contentWindow;
  await page.pause();
  await page.load('half-absorber');
  await page.seek(150e-12);
  const reflected = (await page.probes()).now.reflected.Ez;

  // A WebGL canvas can be copied only in the frame that drew it, which ends by settling this.
  await page.probes();
  const canvas = inside.querySelector('canvas');
  const context = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
  context.drawImage(canvas, 0, 0);
  const { data } = context.getImageData(0, 0, canvas.width, canvas.height);
  const lit = data.filter((red, i) => i % 4 === 0 && Math.abs(red - data[i + 2]) > 60).length;

  const rows = (await page.csv()).trim().split('\n').length;
  inside.querySelector('[aria-label="Next lesson"]').click();
  await page.probes();
  return { reflected, lit: (4 * lit) / data.length, rows, next: (await page.state()).lesson };
}

const HARNESS = `<iframe src="/sheetwave.html" width="900" height="500"></iframe><script>
  onload = () => (${use})(document.querySelector('iframe'))
    .catch((error) => ({ error: String(error) }))
    .then((report) => fetch('/report', { method: 'POST', body: JSON.stringify(report) }));
</script>`;

/** Mesa then renders in software. */
const WITHOUT_DISPLAY = { EGL_PLATFORM: 'surfaceless', MOZ_WEBGL_FORCE_EGL: '1' };

/** Whatever Firefox would fetch by itself goes to our server, which has none of it. */
const preferences = (port) => ({
  'network.proxy.type': 1,
  'network.proxy.http': '127.0.0.1',
  'network.proxy.http_port': port,
  'network.proxy.ssl': '127.0.0.1',
  'network.proxy.ssl_port': port,
  'network.proxy.failover_direct': false,
  'network.proxy.allow_bypass': false,
  'network.dns.disabled': true,
  'network.trr.mode': 5,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'datareporting.policy.dataSubmissionEnabled': false,
  'browser.aboutwelcome.enabled': false,
  'webgl.force-enabled': true,
});

it('computes, draws, exports and takes a click in Firefox', { timeout: 600_000 }, async (t) => {
  const pages = { '/': HARNESS, '/sheetwave.html': readText('build/wasm/sheetwave.html') };
  const server = createServer(async (request, response) => {
    if (request.url === '/report') server.emit('report', JSON.parse(await text(request)));
    response.writeHead(request.url in pages ? 200 : 404, { 'content-type': 'text/html' });
    response.end(pages[request.url]);
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  const { port } = server.address();

  const profile = temporaryFolder();
  const lines = Object.entries(preferences(port)).map(
    ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});`,
  );
  writeFileSync(join(profile, 'user.js'), lines.join('\n'));
  const firefox = spawn(
    'firefox-esr',
    ['--headless', '--no-remote', '--profile', profile, `http://127.0.0.1:${port}/`],
    { env: { PATH: process.env.PATH, HOME: profile, ...WITHOUT_DISPLAY }, stdio: 'ignore' },
  );
  const exited = once(firefox, 'exit');
  t.after(() => firefox.kill() && exited);

  const [report] = await Promise.race([
    once(server, 'report'),
    exited.then(() => [{ error: 'Firefox has quit.' }]),
  ]);
  assert.ifError(report.error);
  assertNear(report.reflected, -0.5, 0.005);
  assertBelow(0.05, report.lit);
  assert.deepEqual([report.rows, report.next], [222, 'oblique-wave']);
});
