import { resolve, sep } from 'node:path';
import { findDescriptor, type DescriptorFiles } from '../descriptor/lookup';
import type { Descriptor } from '../model/descriptor';
import { parseDescriptor } from '../library/options';
import { diskFiles, readTextFile } from './read-text';

export interface DescriptorFile {
  readonly path: string;
  readonly descriptor: Descriptor;
}

/** Reads a `.blox.json` file. It throws where the file is missing or broken. */
export async function readDescriptorFile(path: string): Promise<Descriptor> {
  return parseDescriptor((await readTextFile(path)).text, path);
}

/** The descriptor that the editor would use for the CSV file at `path`. It throws where that one is broken. */
export async function findDescriptorFile(path: string): Promise<DescriptorFile | undefined> {
  return findDescriptorIn(diskFiles, path);
}

export async function findDescriptorIn(files: DescriptorFiles, path: string): Promise<DescriptorFile | undefined> {
  const found = await findDescriptor(resolve(path).replaceAll(sep, '/'), files);
  if (!found) return undefined;
  return {
    path: resolve(found.path),
    descriptor: found.descriptor ?? parseDescriptor(found.text, resolve(found.path)),
  };
}
