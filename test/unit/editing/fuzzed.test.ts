// Cases that the fuzzer has found, cut down.
import assert from 'node:assert/strict';
import { BlockDocument } from '#engine/document/block-document';
import { planRecordEdit } from '#engine/editing/records';
import { NAMED, checkEdit } from '../../support/edits';

describe('edits that the fuzzer found at fault', () => {
  it('sorts records that are all shorter than their names, and takes none for a second half', () => {
    const text = (ids) => `id,b,c,d,e\n${ids.map((id) => `${id},pen,4\n`).join('')}`;
    const ids = Array.from({ length: 30 }, (_, at) => at + 1);
    checkEdit(`$0${text(ids)}`, { kind: 'sort', direction: 'descending' }, text(ids.toReversed()), NAMED);
  });

  it('refuses a duplicate that would turn one line into a record and another into a comment', () => {
    const document = new BlockDocument(
      `${[2, 6].map((count) => `id,name,qty\nc\n\n c\n${'# c\n'.repeat(count)}`).join('')}id,name,qty`,
    );
    assert.throws(() => planRecordEdit({ document }, 0, { kind: 'duplicate', records: [1] }), /read otherwise/);
  });
});
