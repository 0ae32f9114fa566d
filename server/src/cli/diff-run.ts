import type { Comparison } from '#engine/compare/comparison';
import type { Side } from '#engine/compare/input/side';
import { readSource } from '#engine/compare/input/source';
import { areSidesEqual, matchSides } from '#engine/compare/match';
import { differencesOf } from '#engine/compare/report/changes';
import type { CompareOptions } from '#engine/compare/types';
import { fileError } from '#engine/files/file-errors';
import { BloxError } from '#engine/messages/errors';
import { quote } from '#engine/messages/quote';
import { writeDiffText } from './diff-text';
import { inputName, openInput, readInputBytes, type ReadingFlags } from './input';
import { clearStatus, isTerminal, note, raiseExitStatus, showStatus, standardOutput, type Output } from './output';

export interface DiffFlags extends ReadingFlags, CompareOptions {
  readonly path?: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
  readonly color: 'auto' | 'always' | 'never';
}

/** From this size on, the work takes long enough to tell of it. */
const LARGE_FILE = 2 ** 24;

export async function runDiff(paths: readonly [string, string], flags: DiffFlags): Promise<void> {
  if (paths.every((path) => path === '-')) throw new BloxError('option', 'Only one side can be standard input.');
  const [left, right] = await readSides(paths, flags);
  if (flags.quiet) {
    const isEqual = areSidesEqual(left, right, flags);
    clearStatus();
    return isEqual ? undefined : raiseExitStatus(1);
  }
  const comparison = matchSides(left, right, flags);
  for (const name of comparison.unknownColumns) note(`blox: warning: There is no column ${quote(name)} to ignore.`);
  const isEqual = differencesOf(comparison).next().done === true;
  // Set before writing, so that it holds when the reader leaves early.
  if (!isEqual) raiseExitStatus(1);
  clearStatus();
  const output = standardOutput({ isTrusted: !flags.json });
  const names = flags.path === undefined ? paths.map(inputName) : [`a/${flags.path}`, `b/${flags.path}`];
  if (flags.json) writeJson(comparison, isEqual, output);
  else writeDiffText(comparison, names, usesColour(flags), output);
  output.flush();
}

/** A file that no descriptor covers is read with the other one's. */
async function readSides(paths: readonly string[], flags: DiffFlags): Promise<Side[]> {
  const inputs = [];
  for (const path of paths) inputs.push(await openInput(flags.path ?? path, flags));
  const sides: Side[] = [];
  for (const [at, path] of paths.entries()) {
    const [own, other, name] = [inputs[at], inputs[1 - at], inputName(path)];
    const { descriptor } = own.descriptorPath === undefined ? other : own;
    const isInherited = own.descriptorPath === undefined || flags.path !== undefined;
    const isBorrowed = isInherited && flags.encoding === undefined && flags.delimiter === undefined;
    const content = await readInputBytes(path);
    const tell = (status: string): void =>
      content.length > LARGE_FILE && isTerminal(2) ? showStatus(status) : undefined;
    try {
      const source = { content, descriptor, isBorrowed };
      const { side, warnings } = readSource(source, (share) => tell(`${name}: ${Math.floor(100 * share)}%`));
      for (const message of warnings) note(`${name}: warning: ${message} [encoding]`);
      sides.push(side);
    } catch (error) {
      throw fileError(name, error);
    }
    tell('Comparing…');
  }
  return sides;
}

function writeJson(comparison: Comparison, isEqual: boolean, output: Output): void {
  output.write(`{\n  "equal": ${isEqual},\n  "differences": [`);
  let separator = '';
  for (const difference of differencesOf(comparison)) {
    output.write(`${separator}\n    ${JSON.stringify(difference)}`);
    separator = ',';
  }
  output.write(`${isEqual ? '' : '\n  '}]\n}\n`);
}

function usesColour({ color }: DiffFlags): boolean {
  return color === 'auto' ? !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal(1) : color === 'always';
}
