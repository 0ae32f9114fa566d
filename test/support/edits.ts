import assert from 'node:assert/strict';
import { readDescriptor } from '#engine/descriptor/read';
import { BlockDocument } from '#engine/document/block-document';
import { applyChanges, narrow } from '#engine/document/changes';
import { Refusal, UnsteadyLayout } from '#engine/editing/refusal';
import { planAround, planEdit } from '#engine/editing/table-edit';
import { PlainRecords } from '#engine/machine/plain-records';
import { dedent } from './scan';

export const NAMED = { blocks: [{ hasColumnNames: true }] };

/** One block with names, and whatever else its entry is to say. */
export const named = (entry) => ({ blocks: [{ hasColumnNames: true, ...entry }] });

/** A file to edit. `$0` marks the cursor, or twice a selection. The descriptor is an object or its text. */
export function openSource(marked, descriptor) {
  const parts = dedent(marked).split('$0');
  const start = parts.length > 1 ? parts[0].length : 0;
  const selection = { start, end: start + (parts.length > 2 ? parts[1].length : 0) };
  const descriptorText = typeof descriptor === 'string' ? dedent(descriptor) : descriptor && JSON.stringify(descriptor);
  const reading = descriptorText && readDescriptor(descriptorText);
  assert.deepEqual(reading?.problems ?? [], []);
  return { document: new BlockDocument(parts.join(''), reading?.descriptor), descriptorText, selection };
}

/** The file and its descriptor after an edit. Where the layout stands in the way, `way` is taken around it. */
export function applyEdit(source, edit, way) {
  const { text } = source.document;
  let result;
  try {
    result = planEdit(source, source.selection, edit);
  } catch (error) {
    result = way && error instanceof UnsteadyLayout && planAround(source, source.selection, edit, error)[way];
    if (!result) throw error;
  }
  const descriptorText = result.descriptorText ?? source.descriptorText;
  const narrowed = result.changes.map((change) => narrow(text, change));
  const descriptor = descriptorText && JSON.parse(JSON.stringify(readDescriptor(descriptorText).descriptor));
  return { ...result, text: applyChanges(text, narrowed), descriptorText, descriptor };
}

/** The descriptor must stay as it is unless `descriptorAfter` is given. */
export function checkEdit(marked, edit, expected, descriptor, descriptorAfter = descriptor) {
  const result = applyEdit(openSource(marked, descriptor), edit);
  assert.equal(result.text, dedent(expected));
  if (typeof descriptorAfter === 'string') assert.equal(result.descriptorText, dedent(descriptorAfter));
  else assert.deepEqual(result.descriptor, descriptorAfter);
  return result;
}

export function checkRefused(marked, edit, message, descriptor) {
  assert.throws(
    () => applyEdit(openSource(marked, descriptor), edit),
    (error) => (assert.match(error.message, message), error instanceof Refusal),
  );
}

export const TABLE_EDITS = [
  { kind: 'insertColumn', side: 'before', name: 'new' },
  { kind: 'deleteColumn' },
  { kind: 'moveColumn', direction: 'right' },
  { kind: 'renameColumn', name: 'other' },
  { kind: 'sort', direction: 'ascending' },
  { kind: 'sort', direction: 'descending' },
  { kind: 'pad' },
  { kind: 'unpad' },
  { kind: 'changeDelimiter', delimiter: '|' },
  { kind: 'changeQuoting', quoting: 'text' },
];

/** All that a user gets from an edit at `offset`: the texts, cursor and notice, or why it is refused. */
export function editedText(text, descriptor, offset, edit, ignoresLayout = false) {
  const descriptorText = descriptor && JSON.stringify(descriptor);
  const source = { document: new BlockDocument(text, descriptor), descriptorText, ignoresLayout };
  try {
    const { changes, ...rest } = planEdit(source, { start: offset, end: offset }, edit);
    return { ...rest, text: applyChanges(text, changes) };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { refusal: error.message };
  }
}

/** Runs `work` while every record goes through the layout and the scanner. */
export function withoutFastPath(work) {
  const { of } = PlainRecords;
  PlainRecords.of = () => undefined;
  try {
    return work();
  } finally {
    PlainRecords.of = of;
  }
}
