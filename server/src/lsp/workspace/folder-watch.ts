import { watch, type FSWatcher } from 'node:fs';
import { DESCRIPTOR_SUFFIX } from '#engine/descriptor/lookup';

/**
 * Watches folders for descriptors that come, change or go. A client's own watcher ends at the edge of its
 * workspace, while the look-up goes up to the root; and some clients have none.
 */
export class FolderWatch {
  private readonly watchers = new Map<string, FSWatcher>();

  constructor(private readonly onChange: () => void) {}

  /** Watches exactly these folders from now on. */
  set(folders: ReadonlySet<string>): void {
    for (const folder of this.watchers.keys()) if (!folders.has(folder)) this.drop(folder);
    for (const folder of folders) if (!this.watchers.has(folder)) this.add(folder);
  }

  private add(folder: string): void {
    try {
      const watcher = watch(folder, { persistent: false }, (_, name) => {
        if (name === null || name.endsWith(DESCRIPTOR_SUFFIX)) this.onChange();
      });
      this.watchers.set(
        folder,
        watcher.on('error', () => this.drop(folder)),
      );
    } catch {
      // A folder that cannot be watched is left to the client's watcher.
    }
  }

  private drop(folder: string): void {
    this.watchers.get(folder)?.close();
    this.watchers.delete(folder);
  }
}
