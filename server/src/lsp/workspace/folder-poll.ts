import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { DESCRIPTOR_SUFFIX } from '#engine/descriptor/lookup';

const INTERVAL = 1000;
/** Some disks count time in steps of two seconds, so that a second change within them leaves the folder's time as it is. */
const CLOCK_STEP = 2000;

interface Listing {
  /** The folder's time of change, and when we first saw it have that. */
  readonly changed: number | undefined;
  readonly seenAt: number;
  /** It was made so long after that, that no change can hide behind the same time. */
  readonly isSettled: boolean;
  readonly descriptors: readonly string[];
}

/**
 * Notices the descriptors that come, change or go where a client's own watcher does not: that ends at the edge of the
 * workspace, while the look-up goes up to the root, and some clients have none. It looks now and then and holds no
 * watch, which on Windows would lock the folders above against renaming, and on macOS can crash on a network share.
 */
export class FolderPoll {
  private folders = new Map<string, { listing?: Listing; state?: string }>();
  private isRunning = false;

  constructor(private readonly onChange: () => void) {}

  /** Looks at exactly these folders from now on. */
  set(folders: Iterable<string>): void {
    this.folders = new Map([...folders].map((folder) => [folder, this.folders.get(folder) ?? {}]));
    if (!this.isRunning) this.schedule();
  }

  private schedule(): void {
    this.isRunning = this.folders.size > 0;
    if (this.isRunning) setTimeout(() => void this.look().finally(() => this.schedule()), INTERVAL).unref();
  }

  /** The first look at a folder counts as a change, since there may have been one after the look-up. */
  private async look(): Promise<void> {
    let hasChanged = false;
    for (const [folder, known] of this.folders) {
      known.listing = await list(folder, known.listing);
      const stamps = await Promise.all(known.listing.descriptors.map((name) => stampOf(join(folder, name))));
      const state = stamps.join('\n');
      hasChanged ||= state !== known.state;
      known.state = state;
    }
    if (hasChanged) this.onChange();
  }
}

/** A folder may hold very many files, so it is read only if its time has changed. */
async function list(folder: string, earlier: Listing | undefined): Promise<Listing> {
  const changed = (await stat(folder).catch(() => undefined))?.mtimeMs;
  const isSame = earlier !== undefined && earlier.changed === changed;
  if (isSame && earlier.isSettled) return earlier;
  const seenAt = isSame ? earlier.seenAt : performance.now();
  const isSettled = performance.now() - seenAt > CLOCK_STEP;
  const names = await readdir(folder).catch(() => []);
  return { changed, seenAt, isSettled, descriptors: names.filter((name) => name.endsWith(DESCRIPTOR_SUFFIX)) };
}

async function stampOf(path: string): Promise<string> {
  const found = await stat(path).catch(() => undefined);
  return `${path} ${found?.mtimeMs} ${found?.ctimeMs} ${found?.size}`;
}
