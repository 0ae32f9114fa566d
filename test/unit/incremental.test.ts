import assert from 'node:assert/strict';
import fc from 'fast-check';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { BlockDocument } from '#engine/document/block-document';
import { DESCRIPTORS, messyText, seeded } from '../support/arbitraries';
import { snapshot, stream } from '../support/scan';

const descriptors = fc.oneof(fc.constant({}), fc.constantFrom(...DESCRIPTORS), fc.constantFrom(...DESCRIPTORS));
const edits = fc.array(fc.tuple(fc.nat(9999), fc.constantFrom(0, 0, 1, 2, 9, 80), messyText(2), fc.boolean()), {
  maxLength: 8,
});

describe('the incremental model', () => {
  it('equals a fresh parse after any edits', () => {
    const property = fc.property(
      messyText(),
      descriptors,
      edits,
      fc.constantFrom(1, 7, 60),
      (text, descriptor, steps, size) => {
        const document = new BlockDocument(text, descriptor, size);
        document.problems();
        for (const [place, removed, inserted, asks] of steps) {
          const start = place % (text.length + 1);
          const end = Math.min(text.length, start + removed);
          document.edit(start, end, inserted);
          text = text.slice(0, start) + inserted + text.slice(end);
          if (asks) assert.deepEqual(document.problems(), new BlockDocument(text, descriptor).problems());
        }
        assert.deepEqual(snapshot(document), snapshot(new BlockDocument(text, descriptor)));
      },
    );
    fc.assert(property, seeded(400));
  });

  it('maps offsets and positions as TextDocument does', () => {
    const property = fc.property(messyText(15), edits, (text, steps) => {
      const document = new BlockDocument(text, {}, 2);
      for (const [place, removed, inserted] of steps) {
        const start = place % (text.length + 1);
        document.edit(start, Math.min(text.length, start + removed), inserted);
        text = text.slice(0, start) + inserted + text.slice(start + removed);
      }
      const model = TextDocument.create('', '', 0, text);
      assert.equal(document.text.lineCount, model.lineCount);
      for (let line = 0; line <= model.lineCount; line++) {
        for (const character of [0, 2, 999]) {
          const offset = model.offsetAt({ line, character });
          assert.equal(document.text.offsetAt({ line, character }), offset);
          assert.deepEqual(document.text.positionAt(offset), model.positionAt(offset));
        }
      }
    });
    fc.assert(property, seeded(100));
  });

  const large = `Data\nid,name,qty\n${Array.from({ length: 100_000 }, (_, at) => `${at},pen,4\n`).join('')}`;
  const described = { blocks: [{ starts: { after: { pattern: 'Data.*' } }, hasColumnNames: true }] };
  for (const [layout, descriptor] of Object.entries({ described, detected: {} })) {
    it(`rescans under 4% of a large ${layout} file for any key, anywhere`, () => {
      const document = new BlockDocument(large, descriptor);
      const keys = fc.constantFrom('x', '"', '\n', ',', '\n\n', '😀');
      const offsets = fc.oneof(fc.integer({ min: 17, max: 200 }), fc.integer({ min: 17, max: large.length }));
      const check = (offset, key) => {
        document.problems();
        const before = document.scanned;
        document.edit(offset, offset, key);
        document.problems();
        const rescanned = document.scanned - before;
        document.edit(offset, offset + key.length, '');
        assert.ok(rescanned > 0 && rescanned < 0.04 * large.length, `${rescanned} characters`);
      };
      fc.assert(fc.property(offsets, keys, check), seeded(60));
      check(4, 'x');
      check(10, 'x');
    });
  }
});

describe('streaming', () => {
  it('gives the same rows and problems for any piece size as the model does, and loses no text', () => {
    const property = fc.property(messyText(), descriptors, fc.constantFrom(1, 3, 50), (text, descriptor, size) => {
      const whole = stream(text, descriptor, Infinity);
      assert.equal(whole.text, text);
      assert.deepEqual(stream(text, descriptor, text.length > 600 ? 50 * size : size), whole);
      const document = new BlockDocument(text, descriptor, 16);
      const rows = [...document.rows()].map(({ kind, line, fields }) => [kind, line, fields.map(({ value }) => value)]);
      assert.deepEqual(rows, whole.rows);
      assert.deepEqual(
        document.problems().problems.map(({ problem }) => problem),
        whole.problems,
      );
    });
    fc.assert(property, seeded(300));
  });

  it('counts the same records and finds the same problems when it skips plain records', () => {
    const table = `Data\nid,name,qty\n${'1,pen,4\n'.repeat(60)}`;
    const property = fc.property(messyText(), descriptors, (text, descriptor) => {
      const [fast, plain] = [true, false].map((skips) => stream(table + text, descriptor, 97, skips));
      assert.deepEqual([fast.counts, fast.problems], [plain.counts, plain.problems]);
    });
    fc.assert(property, seeded(300));
    assert.ok(stream(table, {}, Infinity, true).rows.length < 45);
  });
});
