// Files are made from tables of known values. What an edit must give is worked out on those tables, and the edited
// text is read with csv-parse as well as with the engine, so no check rests on the code that it checks.
import assert from 'node:assert/strict';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { quickFixes } from '#engine/editing/fixes/quick-fixes';
import { seeded } from '../../support/arbitraries';
import { applyEdit, openSource } from '../../support/edits';
import { survey } from '../../support/scan';

const DELIMITERS = [',', ';', '\t', '|'];
const PLAIN = ['pen', 'ink', 'blue pad', '東京', '😀', 'é'];
const AWKWARD = [
  '',
  ' x',
  'y ',
  'a,b',
  'a;b',
  'a|b',
  'a\tb',
  '32"',
  '"q"',
  '#7',
  '=1',
  'C:\\',
  'l1\nl2',
  'x\n[T]\n\nx',
  'r\r\nn',
];

const table = fc.integer({ min: 3, max: 5 }).chain((width) =>
  fc.record({
    delimiter: fc.constantFrom(...DELIMITERS),
    quotesAll: fc.boolean(),
    names: fc.constant(['id', 'item', 'note', 'place', 'extra'].slice(0, width)),
    records: fc.array(
      fc.tuple(
        fc.integer({ min: -50, max: 999 }).map(String),
        fc.constantFrom(...PLAIN),
        ...Array.from({ length: width - 2 }, () => fc.constantFrom(...PLAIN, ...AWKWARD)),
      ),
      { minLength: 4, maxLength: 7 },
    ),
  }),
);

const file = fc
  .record({
    tables: fc.array(table, { minLength: 2, maxLength: 3 }),
    lineEnd: fc.constantFrom('\n', '\r\n'),
    declares: fc.boolean(),
    chosen: fc.nat(),
    column: fc.nat(),
  })
  .map(({ tables, chosen, column, ...rest }) => ({
    ...rest,
    // Every table has a field of several lines.
    tables: tables.map((one) => ({ ...one, records: one.records.with(1, one.records[1].with(2, 'two\nlines')) })),
    chosen: chosen % tables.length,
    column: column % tables[chosen % tables.length].names.length,
  }));

const fieldsOf = (values, { delimiter, quotesAll }) =>
  values.map((value) =>
    quotesAll || /["\r\n]|^[ \t]|[ \t]$/.test(value) || value.includes(delimiter)
      ? `"${value.replaceAll('"', '""')}"`
      : value,
  );

/** The text before the chosen table, its rows as lists of fields, and the text after it. */
function write({ tables, lineEnd, chosen }) {
  const rowsOf = (one) => [one.names, ...one.records].map((values) => fieldsOf(values, one));
  const join = (rows, { delimiter }) => rows.map((fields) => fields.join(delimiter)).join(lineEnd);
  const parts = tables.flatMap((one, at) => [`[Table ${at}]${lineEnd}`, join(rowsOf(one), one), lineEnd + lineEnd]);
  return {
    before: parts.slice(0, 3 * chosen + 1).join(''),
    rows: rowsOf(tables[chosen]),
    after: parts.slice(3 * chosen + 2).join(''),
    join: (rows) => join(rows, tables[chosen]),
  };
}

const describeFile = ({ tables, declares }) => ({
  blocks: tables.map(({ delimiter }, at) => ({
    starts: { after: { pattern: `\\[Table ${at}\\]` } },
    hasColumnNames: true,
    ...(declares && {
      dialect: { delimiter },
      columns: [
        { name: 'id', type: 'integer' },
        { index: 2, required: true },
      ],
    }),
  })),
});

const LAYOUTS = {
  described: describeFile,
  detected: () => undefined,
  repeating: () => ({
    blocks: [
      {
        starts: { after: { pattern: '\\[(?<name>Table \\d)\\]' } },
        repeat: true,
        hasColumnNames: true,
        columns: [
          { name: 'id', type: 'integer' },
          { index: 2, required: true },
        ],
      },
    ],
  }),
};

const valuesIn = (text, descriptor) =>
  survey(text, descriptor).blocks.map(({ columns, records }) => [columns, ...records]);
const valuesOf = ({ tables }) => tables.map(({ names, records }) => [names, ...records]);

function textOfBlock(text, { before, after }) {
  assert.equal(text.slice(0, before.length), before);
  assert.equal(text.slice(text.length - after.length), after);
  return text.slice(before.length, text.length - after.length);
}

const swap = (row, at) => row.toSpliced(at, 2, row[at + 1], row[at]);
const newName = fc.constantFrom('fresh', 'a,b;c', 'say "x"');

/** For each kind: its edits, and what they make of the rows. `keepsFields` says that this holds for their text too. */
const EDITS = {
  'inserting a column': (column) =>
    fc.tuple(fc.constantFrom('before', 'after'), newName).map(([side, name]) => ({
      edit: { kind: 'insertColumn', side, name },
      expect: (rows) => rows.map((row, at) => row.toSpliced(column + (side === 'after' ? 1 : 0), 0, at ? '' : name)),
    })),
  'deleting a column': (column) =>
    fc.constant({
      edit: { kind: 'deleteColumn' },
      expect: (rows) => rows.map((row) => row.toSpliced(column, 1)),
      keepsFields: true,
    }),
  'moving a column': (column) =>
    fc.constant({
      edit: { kind: 'moveColumn', direction: column > 0 ? 'left' : 'right' },
      expect: (rows) => rows.map((row) => swap(row, Math.max(0, column - 1))),
      keepsFields: true,
    }),
  'renaming a column': (column) =>
    newName.map((name) => ({
      edit: { kind: 'renameColumn', name },
      expect: (rows) => rows.with(0, rows[0].with(column, name)),
    })),
  sorting: () =>
    fc.constantFrom(1, -1).map((sign) => {
      const id = (row) => Number(row[0].replaceAll('"', ''));
      return {
        edit: { kind: 'sort', direction: sign > 0 ? 'ascending' : 'descending' },
        column: 0,
        expect: ([names, ...records]) => [names, ...records.toSorted((left, right) => sign * (id(left) - id(right)))],
        keepsFields: true,
      };
    }),
  'changing the delimiter': () =>
    fc.constantFrom(...DELIMITERS).map((delimiter) => ({ edit: { kind: 'changeDelimiter', delimiter } })),
  'changing the quoting': () =>
    fc.constantFrom('minimal', 'text', 'all').map((quoting) => ({ edit: { kind: 'changeQuoting', quoting } })),
  padding: () => fc.constant({ edit: { kind: 'pad' } }),
};

/** Runs a check on the files that are read right to begin with. No edit may be refused. */
function checkFiles(layout, arbitrary, check) {
  const property = fc.property(arbitrary, ([made, detail]) => {
    const descriptor = LAYOUTS[layout](made);
    const written = write(made);
    const text = written.before + written.join(written.rows) + written.after;
    fc.pre(JSON.stringify(valuesIn(text, descriptor)) === JSON.stringify(valuesOf(made)));
    check(made, detail, written, descriptor);
  });
  fc.assert(property, seeded(40));
}

function editAt(written, descriptor, column, edit) {
  const marked = written.rows.with(0, written.rows[0].with(column, `${written.rows[0][column]}$0`));
  return applyEdit(
    openSource(written.before + written.join(marked) + written.after, descriptor),
    edit,
    'withDescriptor',
  );
}

for (const layout of Object.keys(LAYOUTS)) {
  const isDescribed = layout === 'described';
  describe(`in a ${layout} layout, all other values and blocks are kept by`, function () {
    this.timeout(process.env.BLOX_RUNS ? 0 : 30_000);

    for (const [title, editsAt] of Object.entries(EDITS)) {
      it(title, () => {
        const cases = file.chain((made) => fc.tuple(fc.constant(made), editsAt(made.column)));
        checkFiles(
          layout,
          cases,
          (made, { edit, column, expect = (rows) => rows, keepsFields }, written, descriptor) => {
            const result = editAt(written, descriptor, column ?? made.column, edit);
            const expected = expect(valuesOf(made)[made.chosen]);
            const block = textOfBlock(result.text, written);
            assert.deepEqual(valuesIn(result.text, result.descriptor), valuesOf(made).with(made.chosen, expected));
            if (descriptor) assert.deepEqual(survey(result.text, result.descriptor).faults, []);
            if (keepsFields && isDescribed) assert.equal(block, written.join(expect(written.rows)));
            const delimiter = edit.delimiter ?? made.tables[made.chosen].delimiter;
            // csv-parse would trim the tabs between fields too.
            if (edit.kind === 'pad' && delimiter === '\t') return;
            assert.deepEqual(
              parse(block, { delimiter, record_delimiter: made.lineEnd, trim: edit.kind === 'pad' }),
              expected,
            );
          },
        );
      });
    }

    it('padding and then unpadding, which gives the same text again', () => {
      checkFiles(layout, fc.tuple(file), (made, _, written, descriptor) => {
        const padded = editAt(written, descriptor, 0, { kind: 'pad' });
        const source = openSource(padded.text, padded.descriptor);
        const selection = { start: written.before.length, end: written.before.length };
        const { text } = applyEdit({ ...source, selection }, { kind: 'unpad' }, 'withDescriptor');
        assert.equal(textOfBlock(text, written), written.join(written.rows));
      });
    });

    const FAULTS = {
      'a short record': (fields) => fields.slice(0, 2),
      'empty surplus fields': (fields) => [...fields, '', ''],
      'a doubled delimiter': (fields) => fields.toSpliced(1, 0, ''),
      'a bare delimiter': (fields) => fields.toSpliced(1, 1, 'ink', ' blue'),
      'an unclosed quote': (fields) => fields.with(1, '"ink'),
      'text after a quote': (fields) => fields.with(1, '"say "hi" now"'),
      'a stray quote': (fields) => fields.with(1, '32"'),
      'a missing name': (fields) => fields.slice(0, -1),
    };
    for (const [title, spoil] of Object.entries(FAULTS)) {
      it(`every fix for ${title}`, () => {
        let fixesMade = 0;
        checkFiles(layout, fc.tuple(file), (made, _, written, descriptor) => {
          // The last record, because an unclosed quote takes any later one of its block with it.
          const at = title === 'a missing name' ? 0 : written.rows.length - 1;
          const plain =
            at === 0 ? written.rows[0] : written.rows[at].map((field, column) => (column > 1 ? `v${column}` : field));
          const spoilt = spoil(plain);
          const rows = written.rows.with(at, spoilt.with(0, `$0${spoilt[0]}`));
          const source = openSource(written.before + written.join(rows) + written.after, descriptor);
          const before = valuesIn(source.document.text.slice(), descriptor);
          const fixes = quickFixes(source.document, source.selection);
          if (isDescribed && made.declares) assert.notEqual(fixes.length, 0);
          for (const { choice } of fixes) {
            // Quoting is offered too, and leaves the empty field in a column that needs a value.
            const keepsGap = title === 'a doubled delimiter' && choice.fix === 'joinFields';
            const result = applyEdit(source, { kind: 'fix', ...choice }, 'withDescriptor');
            const block = textOfBlock(result.text, written);
            const after = valuesIn(result.text, result.descriptor);
            const others = (tables) => tables.with(made.chosen, tables[made.chosen].toSpliced(at, 1));
            assert.deepEqual(others(after), others(before));
            const [head, tail] = [rows.slice(0, at), rows.slice(at + 1)].map(written.join);
            assert.ok(block.startsWith(head) && block.endsWith(tail));
            // Quotes and delimiters may change their role. Every other character stays, in its order.
            const substance = (values) => values.join('').replace(/[",;|\t]|Column \d/g, '');
            assert.equal(substance(after[made.chosen][at]), substance(spoilt));
            assert.equal(after[made.chosen][at].length, plain.length);
            assert.deepEqual(
              survey(result.text, result.descriptor).faults.filter(
                ([code]) => code !== 'invalid-value' && !(keepsGap && code === 'missing-value'),
              ),
              [],
            );
            fixesMade++;
          }
        });
        assert.ok(fixesMade >= 30, `${fixesMade} fixes`);
      });
    }
  });
}
