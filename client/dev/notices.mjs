// The licences of the bundled packages ask that their notices go with every copy.
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './system.mjs';

/** Writes `dist/THIRD-PARTY-NOTICES.txt` for the packages that went into the results of esbuild's `builds`. */
export function writeNotices(builds) {
  const sources = builds.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(sources.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const notices = [...folders].map((relative) => {
    const folder = join(ROOT, relative);
    const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} is bundled, but has no licence file.`);
    return `${name} ${version}\n\n${readFileSync(join(folder, licence), 'utf8').trim()}\n`;
  });
  writeFileSync(
    join(ROOT, 'dist', 'THIRD-PARTY-NOTICES.txt'),
    [...new Set(notices)].sort().join(`\n${'-'.repeat(80)}\n\n`),
  );
}
