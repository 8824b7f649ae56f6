// Builds the WebAssembly, and completes the package in the folder that npm runs this from: wasm,
// or the root if npm was given a git URL. It installs nothing.

import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readdirSync, realpathSync } from 'node:fs';
import { cpus } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = dirname(dirname(fileURLToPath(import.meta.url)));

const NEEDS = `Sheetwave is compiled as it is installed. It needs CMake 3.25, Ninja, Emscripten,
Eigen and toml++. On Debian:
  apt install cmake ninja-build emscripten node-acorn libeigen3-dev libtomlplusplus-dev
Or install a tarball that "npm pack" has made on another machine.`;

/**
 * @param {string} failure
 * @param {string[]} words
 */
function cmake(failure, ...words) {
  // Standard output is npm's, for the tarball's name.
  const { error, status } = spawnSync('cmake', words, { cwd: root, stdio: ['ignore', 2, 2] });
  if (status === 0) return;
  console.error(error ? `CMake was not found. ${NEEDS}` : failure);
  process.exit(1);
}

/** Uses the checkout's own build if there is one, and otherwise leaves the page out. */
function buildRuntime() {
  const folder = existsSync(join(root, 'build/wasm/build.ninja')) ? 'build/wasm' : 'build/npm';
  if (folder === 'build/npm') {
    const options = ['-GNinja', '--toolchain=toolchains/wasm.cmake', '-DSHEETWAVE_PAGE=OFF'];
    options.push('-DSHEETWAVE_FETCH_WITH_APT=OFF');
    cmake(`CMake did not find all that it needs. ${NEEDS}`, '-S', '.', '-B', folder, ...options);
  }
  const jobs = process.env.CMAKE_BUILD_PARALLEL_LEVEL ?? String(cpus().length || 1);
  cmake('The build failed.', '--build', folder, '-j', jobs, '--target', 'sheetwave_package');
  return join(root, folder, 'wasm/package/runtime.js');
}

const runtime = buildRuntime();
if (realpathSync('.') === root) {
  mkdirSync('package', { recursive: true });
  for (const name of readdirSync('wasm/package').filter((file) => /\.[jt]s$/.test(file))) {
    copyFileSync(join('wasm/package', name), join('package', name));
  }
} else {
  copyFileSync('../docs/reference-js.md', 'README.md');
  copyFileSync('../LICENSE', 'LICENSE');
  copyFileSync('../NOTICE', 'NOTICE');
}
copyFileSync(runtime, 'package/runtime.js');
