import type { Handlers } from '#engine/library/block-reader';
import type { LeftOut } from '#engine/messages/left-out';

/** Handlers that count the lines of one block that are neither its names nor its records. They end with `finish`. */
export function countingLeftOut(
  leftOut: LeftOut,
): Pick<Handlers, 'namesLine' | 'textLine' | 'comment'> & { finish(namesLine: number | null): void } {
  const names: number[] = [];
  return {
    namesLine: ({ line }) => names.push(line),
    textLine: ({ line }) => leftOut.add('text', line),
    comment: ({ line }) => leftOut.add('comment', line),
    finish: (namesLine) => names.filter((line) => line !== namesLine).forEach((line) => leftOut.add('names', line)),
  };
}
