import fc from 'fast-check';

/** `BLOX_RUNS` and `BLOX_SEED` make the property tests search longer or elsewhere. */
export function seeded(numRuns) {
  return { seed: Number(process.env.BLOX_SEED ?? 20), numRuns: Number(process.env.BLOX_RUNS ?? numRuns) };
}

export const PIECES = [
  ...[
    '"',
    '""',
    ',',
    ';',
    '\t',
    '\n',
    '\n',
    '\r\n',
    '\r',
    '\n\n',
    ' ',
    '\\',
    '~',
    '||',
    '#',
    "'",
    '😀',
    'x',
    '7',
    '1,5',
  ],
  ...['Data\n', '[One]\n', '# note\n', 'END\n', ',,\n', 'id,name,qty\n', 'a;b\n', 'Key:,value\n', '"two\nlines"'],
  ...['1,pen,4\n', '2,"ink",5\n', '3;4\n', '2024-01-01,7\n', 'A,Header,x,y\n', 'A,Data,1,2\n', '200,a\n300,1,2,3\n'],
  '1,pen,4\n2,ink,5\n3,pad,6\n'.repeat(15),
];

export const messyText = (maxLength = 40) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength, size: 'max' }).map((pieces) => pieces.join(''));

const named = { hasColumnNames: true };
export const DESCRIPTORS = [
  {},
  { limits: { fieldSize: 12, recordSize: 30, columns: 4 } },
  { blocks: [named] },
  { blocks: [{ ...named, key: ['id'], columns: [{ name: 'qty', type: 'integer', required: true }] }] },
  { blocks: [{ ...named, repeat: true, ends: { with: { emptyLine: true } } }] },
  {
    dialect: { comment: '#' },
    blocks: [
      {
        ...named,
        name: 'Data',
        starts: { after: { pattern: 'Data.*' } },
        ends: { after: { pattern: 'END' } },
        headerSize: 1,
      },
      { ...named, starts: { after: { pattern: '\\[(?<name>.+)\\]' } }, repeat: true, columnNameRows: 2 },
      {
        kind: 'properties',
        starts: { with: { pattern: '.*:,.*' } },
        ends: { after: { emptyLine: true } },
        optional: true,
      },
      { starts: { after: { emptyLine: true } }, ends: { with: { emptyLine: true } }, repeat: true, ragged: true },
    ],
  },
  {
    blocks: [
      { starts: { after: { line: 2 } }, ends: { with: { line: 7 } } },
      { ...named, starts: { with: { line: 9 } } },
    ],
  },
  { dialect: { delimiter: '||', qualifier: "'", escape: 'backslash', trim: true }, blocks: [named] },
  {
    dialect: { recordDelimiter: '~', comment: '#' },
    blocks: [{ ...named, repeat: true, ends: { with: { pattern: 'END' } } }],
  },
  {
    dialect: { skipEmptyRecords: false, trim: true },
    limits: { fieldSize: 9, recordSize: 20 },
    blocks: [{ columnNamesPrefix: '#' }],
  },
  { blocks: [{ recordTypes: { types: { 200: { width: 2 }, 300: { width: 4 } } } }] },
];
