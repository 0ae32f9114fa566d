import { statSync } from 'node:fs';
import { nearest } from '#engine/messages/nearest';
import { BlockReader, type Handlers, type LineHandler } from '#engine/library/block-reader';
import { BloxError } from '#engine/messages/errors';
import type { TextLine } from '#engine/library/parsed-document';
import type { BlockInfo } from '#engine/library/types';
import { findColumn } from '#engine/model/columns';
import { quote } from '#engine/messages/quote';
import { scanText } from '#engine/library/record';
import { resolveDialect } from '#engine/syntax/dialect';
import { resolveLimits } from '#engine/syntax/limits';
import { feedInput, type InputFile } from './input';
import { ProblemNotes } from './problem-report';

const MOST_LISTED = 12;

/** Splits the value of a flag such as `--columns`. A name that holds a comma is written in quotes. */
export function parseList(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...scanText(text, resolveDialect({ trim: true }), resolveLimits()).values()];
}

/** The index of the column that a user means: a name goes before a number counted from 1. -1 where there is none. */
export function columnIndex(names: readonly string[], choice: string): number {
  const index = findColumn(names, choice);
  const isNumber = /^[1-9]\d*$/.test(choice) && (names.length === 0 || Number(choice) <= names.length);
  return index < 0 && isNumber ? Number(choice) - 1 : index;
}

function absentColumn(input: InputFile, block: BlockInfo, choice: string): BloxError {
  const hint = block.columns.some(Boolean)
    ? `Did you mean ${quote(nearest(choice, block.columns))}?`
    : 'Its columns have no names; give their numbers.';
  return new BloxError('option', `${input.name}: Block ${quote(block.name)} has no column ${quote(choice)}. ${hint}`);
}

export interface BlockChoices {
  /** The value of `--block`: a number counted from 1, or a name. */
  readonly block?: string;
  /** Columns that a block must have. Without `block`, those that lack one are passed over. */
  readonly columns: readonly string[];
  /** Hears the lines that are in no block. */
  readonly outside?: (line: TextLine) => void;
}

/**
 * Reads the chosen blocks, and notes their problems on standard error. It throws where no block fits.
 * @param open Gives the handlers for one block.
 */
export async function readChosenBlocks(
  input: InputFile,
  choices: BlockChoices,
  open: (block: BlockInfo) => Handlers,
  afterChunk?: () => void,
): Promise<void> {
  const number = /^\d+$/.test(choices.block ?? '') ? Number(choices.block) : undefined;
  await readBlocks(input, { ...choices, number }, open, afterChunk);
}

async function readBlocks(
  input: InputFile,
  choices: BlockChoices & { readonly number?: number },
  open: (block: BlockInfo) => Handlers,
  afterChunk?: () => void,
): Promise<void> {
  const { number } = choices;
  const notes = new ProblemNotes(input.name);
  let firstNamed: number | undefined;
  const names: string[] = [];
  let chosen = 0;
  let unfit: BloxError | undefined;
  let isInChosen = false;
  let isDone = false;
  const outside: LineHandler = (line, block) => !block && choices.outside?.(line);
  const reader = new BlockReader(
    { descriptor: input.descriptor },
    {
      blockStart(block) {
        if (names.length <= MOST_LISTED) names.push(`${block.index + 1} ${quote(block.name)}`);
        const isNamed = choices.block === undefined || findColumn([block.name], choices.block) === 0;
        if (isNamed) firstNamed ??= block.index + 1;
        if (number === undefined ? !isNamed : number !== block.index + 1) return undefined;
        const absent = choices.columns.find((choice) => !hasColumn(block, choice));
        if (absent !== undefined) {
          if (!unfit || block.columns.length > 0) unfit = absentColumn(input, block, absent);
          return undefined;
        }
        chosen++;
        isInChosen = true;
        return open(block);
      },
      blockEnd() {
        isDone = isInChosen && number !== undefined;
        isInChosen = false;
      },
      ...{ textLine: outside, comment: outside, blankLine: outside },
      problem(problem) {
        const isForAll = choices.block === undefined && choices.columns.length === 0;
        if (isInChosen || isForAll || (problem.code === 'encoding' && !isDone)) notes.add(problem);
      },
    },
  );
  await feedInput(input.path, reader, () => {
    afterChunk?.();
    return !isDone;
  });
  notes.end();
  if (chosen > 0) return;
  if (unfit) throw unfit;
  if (choices.block === undefined) return;
  if (number !== undefined && firstNamed !== undefined) {
    // Only the end of the file shows that digits, such as a year, are no block's number.
    const isFile = input.path !== '-' && statSync(input.path).isFile();
    if (isFile) return readBlocks(input, { ...choices, number: undefined }, open, afterChunk);
    const advice = `In a stream digits are a number, so choose ${quote(choices.block)} with --block ${firstNamed}.`;
    throw new BloxError('option', `${input.name}: There is no block ${number}. ${advice}`);
  }
  const list = names.slice(0, MOST_LISTED).join(', ') + (names.length > MOST_LISTED ? ', …' : '');
  const found = names.length > 0 ? `Its blocks are ${list}.` : 'It has no blocks.';
  throw new BloxError('option', `${input.name}: There is no block ${number ?? quote(choices.block)}. ${found}`);
}

function hasColumn(block: BlockInfo, choice: string): boolean {
  const shapes = [block, ...(block.recordTypes?.types.values() ?? [])];
  return shapes.some(({ columns }) => columnIndex(columns, choice) >= 0);
}
