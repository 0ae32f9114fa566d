import type { Position } from 'vscode-languageserver';
import type { JsonPath } from '#engine/descriptor/schema-check';
import type { ColumnEntry } from '#engine/model/descriptor';
import type { Span } from '#engine/document/rows';
import { fieldAt } from '../workspace/cursor';
import { rangeIn } from '../diagnostics/diagnostics';
import type { Feature } from '../feature';
import type { OpenDocument } from '../workspace/open-document';

/** From a column to its entry in the descriptor; from a title, or a column without an entry, to the block's. */
export const definition: Feature = ({ connection, workspace, client }) => {
  const takesLinks = client.textDocument?.definition?.linkSupport === true;
  connection.onDefinition(async ({ textDocument, position }) => {
    const document = await workspace.get(textDocument.uri);
    const found = document && entryAt(document, position);
    if (!found || !document.descriptor) return null;
    const { uri, locate } = document.descriptor;
    const range = rangeIn(document.descriptor, locate(found.path));
    if (!takesLinks) return [{ uri, range }];
    const targetSelectionRange = rangeIn(document.descriptor, locate([...found.path, 'name']));
    const originSelectionRange = document.rangeOf(found.origin);
    return [{ originSelectionRange, targetUri: uri, targetRange: range, targetSelectionRange }];
  });
  return { definitionProvider: true };
};

function entryAt(document: OpenDocument, position: Position): { path: JsonPath; origin: Span } | undefined {
  const row = document.model.cellAt(document.offsetAt(position))?.row;
  const entryIndex = row?.block?.block.entryIndex;
  if (!row || entryIndex === undefined || row.kind === 'blank' || row.kind === 'comment') return undefined;
  const entry = document.model.descriptor.blocks?.[entryIndex];
  const at = fieldAt(document, position);
  const type = row.recordType;
  const types = entry?.recordTypes?.types ?? {};
  const isTyped = type !== undefined && Object.hasOwn(types, type);
  const owner = ['blocks', entryIndex, ...(isTyped ? ['recordTypes', 'types', type] : [])];
  const column = (isTyped ? types[type] : entry)?.columns?.indexOf(at?.column?.entry as ColumnEntry) ?? -1;
  return { path: column < 0 ? owner : [...owner, 'columns', column], origin: at?.field ?? row };
}
