import { findColumn } from '../../model/columns';
import { NONE } from '../hash';
import { fold } from '../input/normalise';
import type { Table, TablePair } from '../input/table';
import type { CompareOptions } from '../types';
import { pairBest } from './assign';
import { columnEvidence, type Likeness } from './column-evidence';
import { isOneToOne, Pairing, sharedGroups } from './pairing';

/** Pairs the fields of two tables: by name, and by content where a name is repeated, absent or changed. */
export function pairColumns(pair: TablePair, options: CompareOptions): Pairing {
  const tables = [pair.left, pair.right] as const;
  const pairing = Pairing.empty(pair.left.columns.length, pair.right.columns.length);
  const [leftName, rightName] = tables.map((table) => (field: number) => fold(table.column(field).name, options));
  const groups = sharedGroups(pairing.unpaired(), leftName, rightName);
  const isByPosition = goesByPosition(pair);
  const sure = groups.filter((group) => (leftName(group[0][0]) === '' ? isByPosition : isOneToOne(group)));
  for (const group of sure) pairing.joinInOrder(...group);

  const paired = [...pairing.toRight.keys()].filter((left) => pairing.toRight[left] !== NONE);
  const known: [number[], number[]] = [paired, paired.map((left) => pairing.toRight[left])];
  let evidence: ReturnType<typeof columnEvidence> | undefined;
  const likeness = (left: number, right: number): Likeness =>
    (evidence ??= columnEvidence(tables, known, options))(left, right);
  for (const group of groups) {
    const rest = pairing.unpaired(group);
    if (!isOneToOne(rest)) pairBest(pairing, rest, (left, right) => 0.01 + score(likeness(left, right)));
    pairing.joinInOrder(...pairing.unpaired(group));
  }

  const isNameless = tables.some(({ columns }) => columns.every(({ name }) => name === ''));
  pairBest(pairing, pairing.unpaired(), (left, right) => {
    const name = leftName(left).trim();
    if (name !== '' && findColumn([rightName(right)], name) === 0) return 10;
    const found = likeness(left, right);
    if (isRename(found)) return 1 + score(found);
    return left === right && (found.areEmpty || isNameless) ? 0.01 : 0;
  });
  return pairing;
}

/** Whether an unnamed column without a partner is just some records' surplus fields, and so no column of its own. */
export function isSurplus(pair: TablePair, table: Table, field: number): boolean {
  if (table.column(field).name !== '') return false;
  if (goesByPosition(pair) || pair.left.records.length === 0 || pair.right.records.length === 0) return true;
  const { store } = table.owner;
  const having = table.records.reduce((count, record) => count + Number(store.value(record, field) !== ''), 0);
  const isInner = table.owner.block.hasColumnNames && table.columns.slice(field).some(({ name }) => name !== '');
  return !isInner && (having <= 1 || 2 * having <= table.records.length);
}

/** Where records have no common width, a field's place is all that identifies it. */
function goesByPosition({ left, right, recordType }: TablePair): boolean {
  const isRagged = ({ owner: { block } }: Table): boolean => !block.hasColumnNames && !block.shape.width;
  return recordType !== undefined || (isRagged(left) && isRagged(right));
}

/** Columns whose content is exactly alike come first, whatever a few doubtful links say. */
function score({ agreed, disagreed, overlap, overlapInContext, areEmpty }: Likeness): number {
  if (areEmpty || overlapInContext === 1) return 5;
  return (2 * agreed) / (agreed + disagreed || 1) + overlapInContext + overlap;
}

/** A rename must explain the column: one that brings many changed cells says less than "removed" and "added". */
function isRename({ agreed, disagreed, overlap, overlapInContext }: Likeness): boolean {
  if (overlapInContext >= 0.8) return true;
  if (agreed + disagreed === 0) return overlap >= 0.8;
  return agreed > 0 && disagreed <= Math.max(1, agreed / 3);
}
