import { planAdapting } from './adapt-descriptor';
import type { BlockDocument } from '../document/block-document';
import type { Span } from '../document/rows';
import type { DateOrder } from './column-order';
import { deleteColumn, insertColumn, moveColumn, renameColumn } from './columns';
import { changeDelimiter } from './delimiter';
import { applyFix, type FixChoice } from './fixes/quick-fixes';
import { padColumns, unpadColumns } from './padding';
import { changeQuoting, type Quoting } from './quoting';
import { UnsteadyLayout, unlessRefused } from './refusal';
import { joinNotices, type EditResult, type Source } from './rewrite';
import { sortRecords } from './sort';

/** Every edit there is, as plain data. */
export type TableEdit =
  | { readonly kind: 'insertColumn'; readonly side: 'before' | 'after'; readonly name: string }
  | { readonly kind: 'deleteColumn' }
  | { readonly kind: 'moveColumn'; readonly direction: 'left' | 'right' }
  | { readonly kind: 'renameColumn'; readonly name: string }
  | { readonly kind: 'sort'; readonly direction: 'ascending' | 'descending'; readonly dateOrder?: DateOrder }
  | { readonly kind: 'pad' }
  | { readonly kind: 'unpad' }
  | { readonly kind: 'changeDelimiter'; readonly delimiter: string }
  | { readonly kind: 'changeQuoting'; readonly quoting: Quoting }
  | ({ readonly kind: 'fix' } & FixChoice);

/** The two ways to make an edit that an `UnsteadyLayout` has held up. Either may be closed. */
export interface WaysAround {
  /** The descriptor is written or changed so that all reads as it is meant. */
  readonly withDescriptor?: EditResult;
  /** Only the text changes, however it is read afterwards. */
  readonly fileOnly?: EditResult;
}

/** After these, the values are only the same for a reader that knows the new dialect. */
const REDIALECTING: readonly TableEdit['kind'][] = ['pad', 'unpad', 'changeDelimiter'];

/**
 * Works out an edit of the column at the start of `selection`, or of the blocks that it touches.
 * It changes nothing itself, and throws a `Refusal` where the edit would not keep the values.
 */
export function planEdit(source: Source, selection: Span, edit: TableEdit): EditResult {
  try {
    return planExactly(source, selection, edit);
  } catch (error) {
    if (!(error instanceof UnsteadyLayout) || REDIALECTING.includes(edit.kind)) throw error;
    const result = isOneDetectedTable(source.document) && planFileOnly(source, selection, edit);
    if (!result) throw error;
    const doubt = `The edit was made, but without a descriptor ${error.reason.replace('would then', 'will now')}. The commands under "Blox: Layout" correct that.`;
    return { ...result, notice: joinNotices(result.notice, doubt) };
  }
}

export function planAround(source: Source, selection: Span, edit: TableEdit, { blocks }: UnsteadyLayout): WaysAround {
  return {
    withDescriptor: planAdapting(source, blocks, (adapted) => planExactly(adapted, selection, edit)),
    // Padding that is not read as such would become a part of the values.
    fileOnly: edit.kind === 'pad' ? undefined : planFileOnly(source, selection, edit),
  };
}

function planFileOnly({ document }: Source, selection: Span, edit: TableEdit): EditResult | undefined {
  const result = unlessRefused(() => planExactly({ document, ignoresLayout: true }, selection, edit));
  return result?.changes.length ? result : undefined;
}

/** Every other program reads such a file as one table, whatever detection makes of it after an edit. */
function isOneDetectedTable(document: BlockDocument): boolean {
  const [table, other] = document.blocks();
  return table?.block.kind === 'table' && table.block.shape.detected && !table.block.recordTypes && !other;
}

function planExactly(source: Source, selection: Span, edit: TableEdit): EditResult {
  const { start } = selection;
  switch (edit.kind) {
    case 'insertColumn':
      return insertColumn(source, start, edit.side, edit.name);
    case 'deleteColumn':
      return deleteColumn(source, start);
    case 'moveColumn':
      return moveColumn(source, start, edit.direction);
    case 'renameColumn':
      return renameColumn(source, start, edit.name);
    case 'sort':
      return sortRecords(source, start, edit.direction, edit.dateOrder);
    case 'pad':
      return padColumns(source, selection);
    case 'unpad':
      return unpadColumns(source, selection);
    case 'changeDelimiter':
      return changeDelimiter(source, selection, edit.delimiter);
    case 'changeQuoting':
      return changeQuoting(source, selection, edit.quoting);
    case 'fix':
      return applyFix(source, edit);
  }
}
