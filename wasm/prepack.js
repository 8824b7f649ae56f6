// Brings in what the tarball needs from the rest of the checkout. `npm pack` runs it.

import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';

// Standard output is npm's, for the tarball's name.
execFileSync('../run', ['build', 'wasm', 'sheetwave_package'], { stdio: ['ignore', 2, 2] });
copyFileSync('../build/wasm/wasm/package/runtime.js', 'package/runtime.js');
copyFileSync('../docs/reference-js.md', 'README.md');
copyFileSync('../LICENSE', 'LICENSE');
copyFileSync('../NOTICE', 'NOTICE');
