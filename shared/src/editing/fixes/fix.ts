import type { BlockDocument } from '../../document/block-document';
import type { DocumentBlock, DocumentRow } from '../../document/rows';
import type { Finding } from '../../messages/problem';
import type { WrittenField } from '../written-rows';

/** A problem with the row that it is in. */
export interface Faulty {
  readonly document: BlockDocument;
  readonly block: DocumentBlock;
  readonly row: DocumentRow;
  readonly finding: Finding;
}

/** One way to mend a problem. */
export interface Mend {
  readonly title: string;
  /** The new fields of the problem's row. */
  readonly fields: readonly WrittenField[];
  /** The new fields of each other record and row of names, where they change too. */
  readonly others?: (fields: WrittenField[], row: DocumentRow) => WrittenField[];
  /** Another way is as likely to be right, so only a person can choose. */
  readonly isDoubtful?: boolean;
}

/** A kind of quick fix. */
export interface Fix {
  /** For "fix all in this block". Absent where one mend is always for the whole block. */
  readonly titleForAll?: string;
  /** The ways to mend a problem, the likeliest first. None where the fix is for other problems. */
  mends(faulty: Faulty): Mend[];
}

export function isLongRecord({ finding }: Faulty): boolean {
  const { code, detail, actual, expected } = finding;
  return code === 'column-count' && detail !== 'names' && Number(actual) > Number(expected);
}

/** The number of fields that the block's records have with a spreadsheet's padding, or 0 where they differ. */
export function usualWidth({ block }: Faulty): number {
  return block.block.shape.width?.usual ?? 0;
}

export function emptyFields(count: number): string {
  return count === 1 ? 'an empty field' : `${count} empty fields`;
}
