import type { Width } from '../model/block';
import { mostFrequent, type Peeked } from './peek';

export interface WidthVerdict {
  readonly width: Width | undefined;
  /** Set where the records agree with each other and not with the names: how many columns the names have. */
  readonly namesAtFault?: number;
}

/** The width of a block's records, from its rows of names and its first records. */
export function weighWidth(names: readonly Peeked[], records: readonly Peeked[], ragged: boolean): WidthVerdict {
  const sample = records.filter((record) => !record.isBroken && record.span > 0);
  const usual = mostFrequent(sample.map((record) => record.values.length));
  if (names.length === 0 || names.some((row) => row.fault?.code === 'unclosed-qualifier')) {
    return { width: sample.length === 0 || ragged ? undefined : { expected: usual.value, usual: usual.value, ragged } };
  }
  const expected = Math.max(...names.map((row) => row.values.length));
  const named = Math.max(...names.map((row) => row.span));
  const agreeing = sample.filter((record) => record.values.length === usual.value);
  const isNearlyAll = (some: readonly Peeked[]): boolean => some.length >= 3 && some.length >= 0.85 * sample.length;
  const plain: Width = { expected, usual: expected, ragged };
  if (sample.length === 0) return { width: plain };
  if (usual.value === expected) {
    // The last name is empty, yet its column is full: the name was lost, and only its delimiter is left.
    const lostName =
      names.length === 1 &&
      named > 0 &&
      names[0].values[named] === '' &&
      isNearlyAll(agreeing.filter((record) => record.span === named + 1));
    return { width: plain, namesAtFault: lostName ? named : undefined };
  }
  const differsByPadding =
    usual.value > expected
      ? agreeing.filter((record) => record.span <= named).length > sample.length / 2
      : usual.value >= named && agreeing.length > sample.length / 2;
  if (differsByPadding) return { width: { ...plain, usual: usual.value } };
  const namesAreWrong = isNearlyAll(agreeing) && !(ragged && usual.value < expected);
  if (!namesAreWrong) return { width: plain };
  return { width: { expected: usual.value, usual: usual.value, ragged }, namesAtFault: expected };
}
