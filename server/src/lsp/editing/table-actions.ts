import type { BlockDocument } from '#engine/document/block-document';
import { spareName, widthOf } from '#engine/editing/columns';
import type { TableEdit } from '#engine/editing/table-edit';
import { findColumnAt } from '#engine/editing/target';

export interface TableAction {
  readonly title: string;
  readonly edit: TableEdit;
}

const DELIMITERS = { commas: ',', semicolons: ';', tabs: '\t', pipes: '|' };

/** The table edits that make sense at `offset`. A code action cannot ask for a name, so a new column gets a spare one. */
export function tableActions(document: BlockDocument, offset: number): TableAction[] {
  const actions: TableAction[] = [];
  const offer = (title: string, edit: TableEdit, applies = true): void => {
    if (applies) actions.push({ title, edit });
  };
  const target = findColumnAt(document, offset);
  if (target?.block.block.kind === 'table') {
    const { index, columns } = target;
    const name = (at: number): string => (columns.some((column) => column.name) ? spareName(columns, at) : '');
    offer('Insert a column before', { kind: 'insertColumn', side: 'before', name: name(index) });
    offer('Insert a column after', { kind: 'insertColumn', side: 'after', name: name(index + 1) });
    offer('Delete the column', { kind: 'deleteColumn' }, widthOf(target) > 1);
    offer('Move the column left', { kind: 'moveColumn', direction: 'left' }, index > 0 && index < widthOf(target));
    offer('Move the column right', { kind: 'moveColumn', direction: 'right' }, index < widthOf(target) - 1);
    for (const direction of ['ascending', 'descending'] as const) {
      offer(`Sort by the column, ${direction}`, { kind: 'sort', direction }, target.block.recordCount > 1);
    }
  }
  const dialect = (target?.block ?? document.blockAt(offset))?.block.shape.dialect;
  if (!dialect) return actions;
  offer('Pad the columns with spaces', { kind: 'pad' });
  offer('Remove the padding', { kind: 'unpad' }, dialect.trim);
  for (const [word, delimiter] of Object.entries(DELIMITERS)) {
    offer(`Rewrite the block with ${word}`, { kind: 'changeDelimiter', delimiter }, delimiter !== dialect.delimiter);
  }
  const quotings = { minimal: 'only where needed', text: 'all but numbers', all: 'every field' } as const;
  for (const quoting of ['minimal', 'text', 'all'] as const) {
    offer(`Quote ${quotings[quoting]}`, { kind: 'changeQuoting', quoting }, dialect.qualifier !== null);
  }
  return actions;
}
