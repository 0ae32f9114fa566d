import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { ROOT, folderWith } from '../support/command';

describe('the import rules', function () {
  this.timeout(120_000);

  it('refuse an upward import, a circle, Node in the engine, and CSV logic in the client', () => {
    const cwd = folderWith({
      'shared/src/syntax/low.ts': "import '../library/high';",
      'shared/src/library/high.ts': "import '../syntax/low';",
      'shared/src/values/disk.ts': "import 'node:fs';",
      'client/src/main.ts': "import '../../shared/src/values/disk';",
    });
    const command = join(ROOT, 'node_modules/.bin/depcruise');
    const flags = ['--config', join(ROOT, '.dependency-cruiser.mjs'), 'client', 'shared'];
    const { status, stdout } = spawnSync(command, flags, {
      cwd,
      encoding: 'utf8',
      shell: process.platform === 'win32',
    });
    assert.notEqual(status, 0);
    for (const rule of [
      'syntax-imports-only-lower-layers',
      'no-circles',
      'node-only-in-files',
      'client-holds-no-csv-logic',
    ])
      assert.match(stdout, new RegExp(rule));
  });
});
