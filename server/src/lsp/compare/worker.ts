// The entry point of a comparison's thread.
import { readFileSync } from 'node:fs';
import { parentPort } from 'node:worker_threads';
import type { Comparison } from '#engine/compare/comparison';
import type { Side } from '#engine/compare/input/side';
import { readSource } from '#engine/compare/input/source';
import { matchSides } from '#engine/compare/match';
import { resultOf } from '#engine/compare/report/changes';
import { writeTextDiff } from '#engine/compare/report/text-diff';
import { fileError } from '#engine/files/file-errors';
import { BloxError } from '#engine/messages/errors';
import type { Reply } from '../work-thread';
import type { Job, JobFile } from './job';
import type { Task } from './thread';
import { ViewModel } from './view-model';

/** VS Code does not show longer documents that an extension provides. */
const MOST_TEXT_DIFF_SIZE = 50 * 2 ** 20;

let view: ViewModel | undefined;
let largestSize = 0;

parentPort?.on('message', (task: Task) => {
  try {
    send({ answer: perform(task) });
  } catch (error) {
    send({ failure: error instanceof BloxError ? error.message : `The comparison failed: ${String(error)}` });
  }
});

function send(reply: Reply): void {
  parentPort?.postMessage(reply);
}

function perform(task: Task): unknown {
  if ('job' in task) {
    const warnings = [...task.job.warnings];
    const comparison = run(task.job, warnings);
    if (task.type === 'result') return resultOf(comparison);
    view = new ViewModel(comparison);
    return view.overview(warnings);
  }
  if (!view) throw new BloxError('option', 'The comparison has not been started.');
  if (task.type === 'rows') return view.page(task.from, task.count, task.room);
  return task.type === 'place' ? view.place(task.row, task.column, task.side) : textDiff(view.comparison);
}

function run({ files, options }: Job, warnings: string[]): Comparison {
  const [left, right] = files.map((file) => read(file, warnings));
  send({ progress: 'Pairing blocks, columns and records…' });
  return matchSides(left, right, options);
}

function read({ name, content: given, descriptor, isBorrowed }: JobFile, warnings: string[]): Side {
  send({ progress: `Reading ${name}…` });
  try {
    const content = typeof given === 'object' && 'path' in given ? readFileSync(given.path) : given;
    largestSize = Math.max(largestSize, content.length);
    const onProgress = (share: number): void => send({ progress: `Reading ${name}… ${Math.floor(100 * share)}%` });
    const found = readSource({ content, descriptor, isBorrowed }, onProgress);
    warnings.push(...found.warnings.map((message) => `${name}: ${message}`));
    if (typeof content === 'string' && content.includes('\ufffd')) {
      warnings.push(`${name} has characters that could not be decoded. It may be open in the wrong encoding.`);
    }
    return found.side;
  } catch (error) {
    throw fileError(name, error);
  }
}

function textDiff(comparison: Comparison): unknown {
  const tooLarge = new BloxError('option', 'These files are too large for a text diff: VS Code shows up to 50 MB.');
  if (largestSize > MOST_TEXT_DIFF_SIZE) throw tooLarge;
  const texts = writeTextDiff(comparison);
  if (Math.max(texts.left.length, texts.right.length) > MOST_TEXT_DIFF_SIZE) throw tooLarge;
  return texts;
}
