import assert from 'node:assert/strict';
import { hashText } from '#engine/compare/hash';
import { describeKey } from '#engine/compare/report/summary';
import { brief, checkCompare, comparisonOf, differences, randomSource, shuffled } from '../support/compare';

const table = (entry) => ({ descriptor: { blocks: [{ hasColumnNames: true, ...entry }] } });
const keyOf = (left, right, options) => describeKey(comparisonOf(left, right, options).blocks[0].tables[0]);
const csv = (names, rows) => `${names}\n${rows.join('\n')}\n`;
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));

describe('comparing records', () => {
  it('gives a changed record as its cells, with their lines', () => {
    assert.deepEqual(differences('id,note,qty\n1,"a\nb",4\n2,c,5\n', 'id,note,qty\n2,c,5\n1,"a\nb",7\n3,d,9\n'), [
      {
        kind: 'cell-changed',
        block: 'Block 1',
        column: 'qty',
        left: { line: 3, value: '4' },
        right: { line: 4, value: '7' },
      },
      { kind: 'row-added', block: 'Block 1', column: null, right: { line: 5, value: ['3', 'd', '9'] } },
    ]);
  });

  it('counts repeated records', () => {
    checkCompare('a,b\n1,2\n1,2\n1,2\n', 'a,b\n1,2\n1,2\n', ['row-removed 1,2']);
  });

  it('tells which of several identical records changed', () => {
    const [{ left, right }] = differences('a,b\n1,2\n1,2\n1,2\n', 'a,b\n1,2\n1,3\n1,2\n');
    assert.deepEqual([left.line, right.line], [3, 3]);
  });

  it('takes a missing field for an empty one, and a surplus field for a cell', () => {
    checkCompare('a,b,c\n1,2\n3,4,5\n', 'a,b,c,,\n1,2,,,\n3,4,5,,\n', []);
    checkCompare('a,b\n1,2\n3,4\n', 'a,b\n1,2,x\n3,4\n', ['cell-changed Column 3  → x']);
  });

  it('sees a change at the end of a runaway record', () => {
    const text = (last) => csv('a,b', [...times(200, (at) => `${at},x`), `7000,${'y,'.repeat(500)}${last}`]);
    assert.deepEqual(
      differences(text('p'), text('q')).map(({ kind }) => kind),
      ['cell-changed'],
    );
  });

  it('is not fooled by values whose hashes are equal', () => {
    const [one, other] = ['costarring', 'liquid'];
    assert.equal(hashText(one), hashText(other));
    checkCompare(`a,b\n1,${one}\n`, `a,b\n1,${other}\n`, [`cell-changed b ${one} → ${other}`]);
    checkCompare(`a\n${one}\n${other}\n`, `a\n${other}\n${one}\n`, []);
  });

  describe('by a given key', () => {
    const [left, right] = ['id,name,qty\n1,pen,4\n2,ink,5\n', 'id,name,qty\n1,ink,5\n3,pen,4\n'];
    const expected = [
      'cell-changed name pen → ink',
      'cell-changed qty 4 → 5',
      'row-removed 2,ink,5',
      'row-added 3,pen,4',
    ];

    it('follows the option, the descriptor, a number, and a list for one block', () => {
      for (const options of [
        { key: ['id'] },
        table({ key: ['id'] }),
        { key: ['1'] },
        { key: { 'Block 1': [' ID'] } },
      ]) {
        checkCompare(left, right, expected, options);
      }
    });

    it('prefers the option to the descriptor', () => {
      checkCompare(left, right, ['cell-changed id 2 → 1', 'cell-changed id 1 → 3'], {
        ...table({ key: ['id'] }),
        key: ['name'],
      });
    });

    it('pairs the records of a repeated key by likeness', () => {
      checkCompare(
        'k,a,b\nx,1,2\nx,3,4\n',
        'k,a,b\nx,3,9\nx,7,7\nx,1,8\n',
        ['cell-changed b 4 → 9', 'row-added x,7,7', 'cell-changed b 2 → 8'],
        { key: ['k'] },
      );
    });

    it('does not pair strangers that both lack a key', () => {
      checkCompare(
        'k,a,b\n,1,2\n,3,4\n',
        'k,a,b\n,1,9\n,5,6\n',
        ['cell-changed b 2 → 9', 'row-removed ,3,4', 'row-added ,5,6'],
        { key: ['k'] },
      );
    });

    it('refuses a key that no block has', () => {
      assert.throws(
        () => differences(left, right, { key: ['sku'] }),
        /No block has the key "sku" in both files. The columns are "id", "name", "qty"/,
      );
      assert.throws(() => differences(left, right, { key: { Sales: ['id'] } }), /no block "Sales"/);
    });
  });

  describe('by an inferred key', () => {
    it('pairs records that share nothing else', () => {
      const [left, right] = ['name,id,qty\npen,1,4\nink,2,5\n', 'name,id,qty\npen,1,4\npad,2,6\n'];
      checkCompare(left, right, ['cell-changed name ink → pad', 'cell-changed qty 5 → 6']);
      assert.equal(keyOf(left, right), 'by id (inferred)');
    });

    it('does not take a column for the key that is unique by chance', () => {
      checkCompare('id,name,qty\n1,pen,4\n2,ink,5\n', 'id,name,qty\n1,pen,4\n3,pad,5\n', [
        'row-removed 2,ink,5',
        'row-added 3,pad,5',
      ]);
    });

    it('keeps two records apart that share only common values', () => {
      const rows = times(40, (at) => `${at},${at % 2 ? 'DE' : 'FR'},open`);
      checkCompare(csv('id,land,state', rows), csv('id,land,state', rows.with(39, '77,DE,open')), [
        'row-removed 39,DE,open',
        'row-added 77,DE,open',
      ]);
    });

    it('sees a change to the key itself', () => {
      checkCompare('id,name,city\n1,Ana,Rome\n2,Bo,Oslo\n', 'id,name,city\n2,Ana,Rome\n1,Bo,Oslo\n', [
        'cell-changed id 1 → 2',
        'cell-changed id 2 → 1',
      ]);
    });

    it('passes over a row number that an insertion has shifted', () => {
      const people = times(8, (at) => `p${at}@example.com,town ${at},${at * 3}`);
      const [left, right] = [people, ['new@example.com,here,100', ...people]].map((rows) =>
        csv(
          'no,mail,town,age',
          rows.map((row, at) => `${at},${row}`),
        ),
      );
      assert.equal(keyOf(left, right), 'by mail (inferred)');
      assert.deepEqual([...new Set(differences(left, right).map(({ column }) => column))], [null, 'no']);
    });

    it('finds a key of two columns', () => {
      const rows = (value) =>
        times(6, (at) => `2024-01-0${1 + (at % 3)},${at < 3 ? 'north' : 'south'},${value(at)},${value(at)}`);
      assert.equal(
        keyOf(
          csv(
            'day,site,low,high',
            rows((at) => at),
          ),
          csv(
            'day,site,low,high',
            rows((at) => at + 10),
          ),
        ),
        'by day + site (inferred)',
      );
    });
  });

  describe('by similarity', () => {
    it('gives up a good pair for the best whole', () => {
      const found = differences('a,b,c\nx,y,1\nx,z,2\nx,z,0\nx,z,0\n', 'a,b,c\nx,y,2\nw,y,1\nx,z,0\nx,z,0\n');
      assert.deepEqual(found.map(brief), ['cell-changed b z → y', 'cell-changed a x → w']);
    });

    for (const changes of [1, 3]) {
      it(`pairs thousands of records that have no key and ${changes} changed cells each`, () => {
        const random = randomSource(changes);
        const rows = times(3000, () => times(10, () => random(12)));
        const changed = rows.map((row) => {
          const columns = shuffled(row.keys(), random).slice(0, changes);
          return row.map((value, at) => (columns.includes(at) ? `new${value}` : value));
        });
        const found = differences(
          csv('a,b,c,d,e,f,g,h,i,j', rows),
          csv('a,b,c,d,e,f,g,h,i,j', shuffled(changed, random)),
        );
        assert.equal(found.filter(({ kind }) => kind !== 'cell-changed').length, 0);
        assert.equal(found.length, 3000 * changes);
      });
    }
  });

  describe('in order', () => {
    it('makes one moved record one difference', () => {
      checkCompare('a\n1\n2\n3\n4\n', 'a\n2\n3\n4\n1\n', []);
      checkCompare('a\n1\n2\n3\n4\n', 'a\n2\n3\n4\n1\n', ['row-moved 1'], { rowOrder: true });
      checkCompare('a\nx\ny\nx\ny\nx\ny\nz\n', 'a\ny\nx\ny\nx\ny\nz\nx\n', ['row-moved x'], { rowOrder: true });
    });

    it('does not take an insertion for a move', () => {
      checkCompare('a,b\n1,2\n3,4\n', 'a,b\n7,8\n1,2\n3,4\n', ['row-added 7,8'], { rowOrder: true });
    });
  });

  describe('of several types', () => {
    const types = {
      H: { columns: [{ name: 'type' }, { name: 'meter' }] },
      R: { columns: [{ name: 'type' }, { name: 'day' }, { name: 'kWh', type: 'number' }] },
    };
    const options = { descriptor: { blocks: [{ recordTypes: { types } }] } };

    it('compares each within its type', () => {
      const found = differences('H,m1\nR,mon,1.0\nR,tue,2\n', 'H,m1\nR,mon,1\nR,tue,3\nX,tue,2\n', options);
      assert.deepEqual(
        found.map((difference) => `${difference.recordType} ${brief(difference)}`),
        ['R cell-changed kWh 2 → 3', 'X row-added X,tue,2'],
      );
    });

    it('counts order across the types', () => {
      checkCompare('H,m1\nR,mon,1\nR,tue,2\n', 'R,mon,1\nR,tue,2\nH,m1\n', ['row-moved H,m1'], {
        ...options,
        rowOrder: true,
      });
    });
  });

  describe('with options', () => {
    it('ignores columns, by option and by descriptor', () => {
      checkCompare('id,at\n1,9:00\n', 'id,at,by\n1,9:30,me\n', [], { ignoreColumns: ['at', 'by'] });
      checkCompare('id,at\n1,9:00\n', 'id,at\n1,9:30\n', [], table({ columns: [{ name: 'at', ignore: true }] }));
    });

    it('ignores case and space only when asked', () => {
      const [left, right] = ['id,Street\n1,Straße\n', 'id,STREET\n1, STRASSE \n'];
      checkCompare(left, right, [], { ignoreCase: true, ignoreSpace: true });
      checkCompare(left, right, ['cell-changed STREET Straße →  STRASSE '], { ignoreCase: true });
      checkCompare(left, right, ['column-renamed STREET Street → STREET', 'cell-changed STREET Straße →  STRASSE '], {
        ignoreSpace: true,
      });
    });

    it('allows a tolerance, up to and including it', () => {
      checkCompare('n,v\na,1.0\nb,2\n', 'n,v\nb,2.11\na,1.1\n', ['cell-changed v 2 → 2.11'], { tolerance: 0.1 });
      checkCompare('v\n1.0\n1.1\n', 'v\n1.2\n1.1\n', [], { tolerance: 0.1 });
      checkCompare('n;v\na;1,50\n', 'n,v\na,1.5\n', [], { tolerance: 0 });
    });

    it('applies no tolerance to keys, long identifiers and doubtful commas', () => {
      checkCompare('id,v\n1,a\n', 'id,v\n2,a\n', ['row-removed 1,a', 'row-added 2,a'], { tolerance: 5, key: ['id'] });
      assert.equal(
        differences('n,v\na,12345678901234567890\n', 'n,v\na,12345678901234567891\n', { tolerance: 0.01 }).length,
        1,
      );
      assert.equal(differences('n;v\na;1,500\n', 'n;v\na;1,501\n', { tolerance: 0.01 }).length, 1);
    });

    it('pairs thousands of records whose numbers all have noise', () => {
      const random = randomSource(1);
      const rows = times(3000, () => times(3, () => random(1e5) / 100));
      const noisy = shuffled(rows, random).map((row) => row.map((value) => value + (1 + random(9)) / 1e4));
      checkCompare(csv('x,y,z', rows), csv('x,y,z', noisy), [], { tolerance: 0.001 });
      const changed = noisy.map((row) => row.with(2, -1));
      assert.equal(differences(csv('x,y,z', rows), csv('x,y,z', changed), { tolerance: 0.001 }).length, 3000);
    });

    it('compares typed columns by value, each side in its own format', () => {
      const columns = (number, date) => [
        { name: 'n', type: 'number', ...number },
        { name: 'd', type: 'date', ...date },
        { name: 'b', type: 'boolean' },
      ];
      const options = {
        ...table({ columns: columns({ decimal: ',', thousands: '.' }, { format: 'dd.MM.yyyy' }) }),
        rightDescriptor: table({ columns: columns() }).descriptor,
      };
      checkCompare('n;d;b\n1.200,50;02.01.2024;yes\n', 'n,d,b\n1200.5,2024-01-02,TRUE\n', [], options);
      checkCompare('n;d;b\n1.200;02.01.2024;yes\n', 'n;d;b\n1.200;2024-01-02;yes\n', ['cell-changed n 1.200'], options);
      checkCompare('n,v\na,1.0\n', 'n,v\na,1\n', ['cell-changed v 1.0 → 1']);
    });

    it('takes all spellings of null for one, and apart from text', () => {
      const options = { descriptor: { dialect: { nullValues: ['NULL', 'n/a'] }, blocks: [{ hasColumnNames: true }] } };
      checkCompare(
        'id,v\n1,NULL\n2,n/a\n3,NULL\n',
        'id,v\n1,n/a\n2,\n3,"NULL"\n',
        ['cell-changed v n/a → ', 'cell-changed v NULL'],
        options,
      );
    });
  });
});
