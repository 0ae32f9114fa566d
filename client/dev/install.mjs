// Installs the project's packages unless they are current. It needs none itself.
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run } from './system.mjs';

const modified = (path) => statSync(join(ROOT, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) run('npm', ['ci', '--ignore-scripts']);
