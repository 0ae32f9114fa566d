import assert from 'node:assert/strict';
import { compare } from '#engine/compare/index';
import { listIgnored } from '#engine/compare/report/summary';
import { writeTextDiff } from '#engine/compare/report/text-diff';
import { parse } from '#engine/library/parse';
import { brief, checkCompare, comparisonOf, differences, ONE_TABLE, TITLED } from '../support/compare';

const titled = { descriptor: TITLED };
const STOCK = '[Stock]\nsku,count\nA1,4\nA2,5\n';
const STAFF = '[Staff]\nid,role\n1,cook\n2,clerk\n';

describe('comparing columns', () => {
  it('makes an added or removed column one difference', () => {
    checkCompare('a,b\n1,2\n3,4\n', 'a,c,b\n1,x,2\n3,y,4\n', ['column-added c c']);
    checkCompare('a,b\n1,2\n3,4\n', 'b\n2\n4\n', ['column-removed a a']);
  });

  it('sees a rename from the content, also with a changed cell in it', () => {
    checkCompare('id,qty\n1,4\n2,5\n3,6\n', 'count,id\n6,3\n4,1\n9,2\n', [
      'column-renamed count qty → count',
      'cell-changed count 5 → 9',
    ]);
    checkCompare('a,b\n1,2\n3,4\n', 'x,y\n3,4\n1,2\n', ['column-renamed x a → x', 'column-renamed y b → y']);
  });

  it('sees no rename where the same values stand in other records', () => {
    checkCompare('id,paid\n1,y\n2,n\n3,y\n4,n\n', 'id,sent\n1,n\n2,y\n3,y\n4,n\n', [
      'column-removed paid paid',
      'column-added sent sent',
    ]);
  });

  it('sees a change under a repeated name, and says under which', () => {
    const found = differences('id,x,x\n1,a,b\n2,c,d\n', 'id,x,x\n1,a,b\n2,c,e\n');
    assert.deepEqual(
      found.map((difference) => [brief(difference), difference.occurrence]),
      [['cell-changed x d → e', 2]],
    );
  });

  it('tells repeated names apart by content', () => {
    checkCompare('id,x,x\n1,a,b\n2,b,a\n', 'x,id,x\nb,1,a\na,2,b\n', []);
    assert.deepEqual(
      differences('id,x,x\n1,a,b\n2,c,d\n', 'id,x\n1,b\n2,d\n').map(({ kind, occurrence }) => [kind, occurrence]),
      [['column-removed', 1]],
    );
  });

  it('counts their order when asked', () => {
    checkCompare('a,b,c\n1,2,3\n', 'b,c,a\n2,3,1\n', []);
    checkCompare('a,b,c\n1,2,3\n', 'b,c,a\n2,3,1\n', ['column-moved a a'], { columnOrder: true });
  });

  it('pairs columns without names by content, and always counts their order', () => {
    const options = { descriptor: { blocks: [{}] } };
    checkCompare(
      '1,a\n2,b\n3,c\n',
      '1,x,a\n2,y,b\n3,z,d\n',
      ['column-added Column 2 ', 'cell-changed Column 3 c → d'],
      options,
    );
    checkCompare('1,a,p\n2,b,q\n', 'a,p,1\nb,q,2\n', ['column-moved Column 3 '], options);
  });

  it('sees a lost name, and a changed unit', () => {
    checkCompare('a,b,c\n1,2,3\n4,5,6\n7,8,9\n', 'a,b\n1,2,3\n4,5,6\n7,8,9\n', ['column-renamed Column 3 c → ']);
    const found = differences('at,heat\ns,°C\n1,20\n', 'at,heat\ns,K\n1,20\n', {
      descriptor: { blocks: [{ columnNameRows: 2 }] },
    });
    assert.deepEqual(
      found.map((difference) => [brief(difference), difference.right.line]),
      [['text-changed heat °C → K', 2]],
    );
  });
});

describe('comparing blocks', () => {
  it('ignores their order unless asked', () => {
    const third = '[Sites]\nname\nDock\n';
    checkCompare(STOCK + STAFF + third, STAFF + third + STOCK, [], titled);
    checkCompare(STOCK + STAFF + third, STAFF + third + STOCK, ['block-moved Stock'], { ...titled, blockOrder: true });
  });

  it('makes an added block one difference, with its title', () => {
    assert.deepEqual(differences(STOCK, STOCK + STAFF, titled), [
      { kind: 'block-added', block: 'Staff', column: null, right: { line: 5, value: 'Staff' } },
    ]);
  });

  it('pairs a renamed block by its content, and not by its columns alone', () => {
    const renamed = STOCK.replace('Stock', 'Goods').replace('5', '6');
    checkCompare(
      STOCK + STAFF,
      STAFF + renamed,
      ['text-changed [Stock] → [Goods]', 'cell-changed count 5 → 6'],
      titled,
    );
    checkCompare(
      STOCK + STAFF,
      `[Orders]\nsku,count\nB7,1\n${STAFF}`,
      ['block-removed Stock', 'block-added Orders'],
      titled,
    );
  });

  it('pairs repeated blocks by their content', () => {
    const other = '[Stock]\nsku,count\nB1,7\nB2,8\n';
    checkCompare(
      STOCK + other,
      other.replace('8', '9') + STOCK.replace('4', '3'),
      ['cell-changed count 8 → 9', 'cell-changed count 4 → 3'],
      titled,
    );
  });

  it('pairs a thousand repeated blocks that all moved and changed', () => {
    const blocks = Array.from({ length: 1000 }, (_, at) => `[Stock]\nsku,count\nA${at},4\nB${at},5\n`);
    const found = differences(blocks.join(''), blocks.toReversed().join('').replaceAll(',5', ',6'), titled);
    assert.deepEqual(found.map(brief), Array(1000).fill('cell-changed count 5 → 6'));
  });

  it('does not pair blocks by the number that stands in for a name', () => {
    const descriptor = { blocks: [{ hasColumnNames: true, repeat: true, ends: { with: { emptyLine: true } } }] };
    checkCompare(
      'a,b\n1,2\n\nc,d\n3,4\n',
      'e,f\n7,8\n\na,b\n1,2\n\nc,d\n3,5\n',
      ['block-added Block 1', 'cell-changed d 4 → 5'],
      { descriptor },
    );
  });

  it('reads a first line as a record on both sides where one side does', () => {
    const [left, right] = ['owner,Ana\nsite,Dock\n', 'site,Dock\nowner,Ana\n'];
    checkCompare(left, right, [], { rightDescriptor: { blocks: [{}] } });
    checkCompare(left, right.replace('Ana', 'Bo'), ['cell-changed owner Ana → Bo'], {
      rightDescriptor: { blocks: [{ kind: 'properties' }] },
    });
  });

  it('compares with an empty file', () => {
    checkCompare('', '', []);
    checkCompare('', 'a\n1\n', ['block-added Block 1'], { key: ['a'] });
  });

  it('compares key/value blocks by key', () => {
    const descriptor = { blocks: [{ kind: 'properties' }] };
    const [left, right] = ['Date:,May\nOwner,Ana\nTags,a,b\n', 'Tags,a,c\nDate:,June\nClerk,Ana\n'];
    const rest = ['row-removed Owner Owner,Ana', 'row-added Clerk Clerk,Ana'];
    checkCompare(left, right, ['cell-changed Tags b → c', 'cell-changed Date: May → June', ...rest], { descriptor });
    checkCompare(left, right, [rest[0], 'cell-changed Tags b → c', rest[1]], { descriptor, ignoreColumns: ['Date'] });
  });
});

describe('comparing text', () => {
  const descriptor = { dialect: { comment: '#' }, blocks: [{ ...TITLED.blocks[0], headerSize: 1 }] };
  const left = 'Report, as sent\n[Stock]\nSite,Dock 1\nsku,count\nA1,4\n# checked\n';

  it('counts titles, header lines, comments and notes unless asked not to', () => {
    const right = 'Report, as sent\nDraft\n[Stock]\nSite,Dock 2\nsku,count\nA1,4\n# not checked\n';
    checkCompare(
      left,
      right,
      ['text-changed Draft', 'text-changed Site,Dock 1 → Site,Dock 2', 'text-changed # checked → # not checked'],
      { descriptor },
    );
    checkCompare(left, right, [], { descriptor, ignoreText: true });
  });

  it('does not count what a spreadsheet does to them', () => {
    checkCompare(
      left,
      'sep=;\r\n"Report, as sent";\r\n[Stock]\r\nSite;"Dock 1"\r\nsku;count\r\nA1;4\r\n# checked;\r\n',
      [],
      { descriptor },
    );
  });

  it('never ignores a record that is too long to be read', () => {
    const options = { descriptor: { ...ONE_TABLE, limits: { recordSize: 10 } }, ignoreText: true };
    assert.equal(differences('a,b\n1,a long value\n', 'a,b\n1,a long valve\n', options).length, 1);
  });
});

describe('what was ignored', () => {
  it('names the options, and only the other things that do differ', () => {
    assert.deepEqual(listIgnored(comparisonOf(STOCK, STOCK, titled)), []);
    const right = `${STAFF}[Stock]\ncount;sku\n5;"A2"\n4;A1\n`.replaceAll('\n', '\r\n');
    assert.deepEqual(
      listIgnored(comparisonOf(STOCK + STAFF, right, { ...titled, ignoreCase: true, ignoreColumns: ['role', 'none'] })),
      [
        'block order',
        'column order',
        'record order',
        'delimiters',
        'quoting',
        'line ends',
        'letter case',
        'column "role"',
      ],
    );
  });
});

describe('the text diff', () => {
  it('lines both sides up, and differs only where they do', () => {
    const right = '[Stock]\ncount;sku;bin\n5;a2;x\n12;A1;y\n1;"日\n本";z\n';
    assert.deepEqual(writeTextDiff(comparisonOf(STOCK, right, { ...titled, ignoreCase: true })), {
      left: '== Stock ==\n[Stock]\ncount | sku\n5     | a2\n4     | A1\n',
      right: '== Stock ==\n[Stock]\ncount | sku      | bin\n5     | a2\n12    | A1\n1     | "日\\n本"\n',
    });
  });
});

describe('compare', () => {
  it('takes documents as they are, with edits and chosen columns', () => {
    const [left, right] = ['id,v,at\n1,a,9\n', 'id,v,at\n1,a,10\n'].map((text) => parse(text, { exclude: ['at'] }));
    assert.deepEqual(compare(left, right), { equal: true, differences: [] });
    right.blocks[0].records[0].values[1] = 'b';
    assert.deepEqual(compare(left, right).differences.map(brief), ['cell-changed v a → b']);
  });

  it('refuses what it cannot use', () => {
    const document = parse('a\n1\n');
    assert.throws(() => compare('a\n1\n', document), /two parsed documents/);
    assert.throws(() => compare(document, document, { rowOrdr: true }), /Did you mean "rowOrder"/);
    assert.throws(() => compare(document, document, { tolerance: -1 }), /"tolerance" must be a number, 0 or more/);
    assert.throws(() => compare(document, document, { key: 'a' }), /"key" must be a list/);
  });
});
