import assert from 'node:assert/strict';
import fc from 'fast-check';
import { BlockReader, check } from '#engine/index';
import { PIECES, seeded } from '../support/arbitraries';
import { stream } from '../support/scan';

/** The rules for fields, one character at a time and with no thought for speed. Each record is its values and its fault. */
function referenceScan(text, delimiter) {
  const endsLine = (at) => at >= text.length || text[at] === '\n' || text[at] === '\r';
  const endsField = (at) => endsLine(at) || text.startsWith(delimiter, at);
  const plainEnd = (at) => {
    while (!endsField(at)) at++;
    return at;
  };
  const readField = (start) => {
    const asTyped = (end, fault) => ({ end, value: text.slice(start, end), fault });
    if (text[start] !== '"')
      return asTyped(plainEnd(start), text.slice(start, plainEnd(start)).includes('"') && 'stray-qualifier');
    let value = '';
    let at = start + 1;
    for (; at < text.length && (text[at] !== '"' || text[at + 1] === '"'); at += text[at] === '"' ? 2 : 1)
      value += text[at];
    if (at < text.length && endsField(at + 1)) return { end: at + 1, value };
    if (at < text.length && !/[\r\n]/.test(value)) return asTyped(plainEnd(at + 1), 'text-after-qualifier');
    return asTyped(plainEnd(start), 'unclosed-qualifier');
  };
  const records = [];
  for (let at = 0; at < text.length; at += text.startsWith('\r\n', at) ? 2 : 1) {
    const fields = [readField(at)];
    while (!endsLine((at = fields.at(-1).end))) fields.push(readField(at + delimiter.length));
    const faults = fields.flatMap(({ fault }) => fault || []);
    records.push({
      values: fields.map(({ value }) => value),
      fault: faults.find((code) => code !== 'stray-qualifier') ?? faults[0],
    });
  }
  return records;
}

describe('the scanner', () => {
  it('reads any text as the reference does', () => {
    const texts = fc.array(fc.constantFrom('"', '"', '|', ...PIECES.slice(0, 20)), { maxLength: 40, size: 'max' });
    const property = fc.property(
      texts,
      fc.constantFrom(',', '||', '\t'),
      fc.constantFrom(1, 999),
      (pieces, delimiter, size) => {
        const text = `a${pieces.join('')}`;
        const descriptor = { dialect: { delimiter, skipEmptyRecords: false }, blocks: [{ kind: 'properties' }] };
        const { rows, problems } = stream(text, descriptor, size);
        const expected = referenceScan(text, delimiter);
        assert.deepEqual(
          rows.map(([, , values]) => values),
          expected.map(({ values }) => values),
        );
        assert.deepEqual(
          problems.map(({ code }) => code),
          expected.flatMap(({ fault }) => fault ?? []),
        );
      },
    );
    fc.assert(property, seeded(1500));
  });
});

describe('the fast path', () => {
  const FIELDS = [
    '7',
    'pen',
    '',
    ' ',
    '"a,b"',
    '"a""b"',
    '""',
    '""""',
    '"7"',
    '32"',
    '"x"y',
    '"open',
    '"two\nlines"',
    'a\rb',
    '😀',
  ];
  const lines = fc.tuple(
    fc.array(fc.constantFrom(...FIELDS), { minLength: 2, maxLength: 4 }),
    fc.constantFrom('\n', '\n', '\r\n', '\r'),
  );

  const isOfScanner = (code) => code !== 'swallowed-records';

  it('gives the values and the problems that the reference does', () => {
    const property = fc.property(
      fc.array(lines, { maxLength: 30, size: 'max' }),
      fc.boolean(),
      (rows, hearsProblems) => {
        const text = '1,2,3\n'.repeat(30) + rows.map(([fields, end]) => `1,${fields.slice(1)}${end}`).join('');
        const descriptor = { dialect: { delimiter: ',', skipEmptyRecords: false }, blocks: [{}] };
        const [records, codes] = [[], []];
        const problem = hearsProblems ? ({ code }) => codes.push(code) : undefined;
        new BlockReader({ descriptor }, { record: ({ values }) => records.push(values), problem }).end(text);
        const expected = referenceScan(text, ',');
        assert.deepEqual(
          records,
          expected.map(({ values }) => values),
        );
        const wanted = expected.flatMap(({ values, fault }) => {
          if (fault && fault !== 'stray-qualifier') return fault;
          return values.length === 3 || values.join() === '' ? (fault ?? []) : 'column-count';
        });
        assert.deepEqual(
          check(text, { descriptor })
            .map(({ code }) => code)
            .filter(isOfScanner),
          wanted,
        );
        assert.deepEqual(codes.filter(isOfScanner), hearsProblems ? wanted : []);
      },
    );
    fc.assert(property, seeded(500));
  });
});
