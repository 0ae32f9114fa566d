import assert from 'node:assert/strict';
import fc from 'fast-check';
import { escapeFormula } from '#engine/formats/formulas';
import { renderTable, tableRenderer } from '#engine/formats/render';
import { parse } from '#engine/index';
import { seeded } from '../../support/arbitraries';

function render(format, columns, ...rows) {
  const table = {
    columns: columns.map((one) => (typeof one === 'string' ? { name: one } : { name: one.name, entry: one })),
  };
  return renderTable(
    format,
    table,
    rows.map((values) => ({ values })),
  );
}

describe('formats', () => {
  it('writes CSV with only the quotes needed, and records of one width', () => {
    assert.equal(
      render('csv', ['a', 'b'], ['x,y', ' "z"'], ['1'], ['2', null, ''], ['3', '4', '5']),
      'a,b\n"x,y"," ""z"""\n1,\n2,\n3,4,5\n',
    );
    assert.equal(render('tsv', ['a'], ['x,y'], ['\t'], ['']), 'a\nx,y\n"\t"\n""\n');
  });

  it('keeps text as text in Markdown, and drops no value', () => {
    assert.equal(
      render('markdown', ['order_id', { name: 'n', type: 'integer' }], ['<b>|*x*\n[y](z)', '1', '2']),
      '| order_id | n |\n| --- | ---: |\n| \\<b\\>\\|\\*x\\*<br>\\[y\\](z) | 1, 2 |\n',
    );
  });

  it('writes JSON in the order of the columns, typed as they are declared, and with every digit', () => {
    const columns = [
      'name',
      '2024',
      { name: 'n', type: 'number', decimal: ',', path: 'a.n' },
      { name: 'd', type: 'date', path: 'a.d' },
    ];
    assert.equal(
      render('jsonl', columns, ['x', '007', '12345678901234567,5', '2024/1/2'], [null, '', 'many', '', 'more']),
      '{"name":"x","2024":"007","a":{"n":12345678901234567.5,"d":"2024-01-02"}}\n' +
        '{"name":null,"2024":"","a":{"n":"many","d":null},"column5":"more"}\n',
    );
    assert.deepEqual(JSON.parse(render('json', [], ['k', 'v', ''], ['l'])), [['k', 'v'], ['l']]);
  });

  it('disarms formulas and leaves numbers alone', () => {
    for (const text of ['=1+1', ' =A1', '+A1', '-2+3', '@SUM(A1)', '\tx', '＝1', '+49 30 123', '-1 2'])
      assert.equal(escapeFormula(text), `'${text}`);
    for (const text of ['-2', '+1.234,50', '-1e-3', '-5%', '-1 234,50 €', '-$4', '-', 'a=b'])
      assert.equal(escapeFormula(text), text);
  });
});

describe('the fast path of CSV and TSV', () => {
  it('copies only a record that would be written just so', () => {
    const field = fc.constantFrom(
      'a',
      '7',
      '',
      ' b ',
      '"c@d"',
      '"e""f"',
      '"g"',
      '""',
      '""""',
      'h"',
      '"i\nj"',
      '"@\r"',
      '"k"l',
      '@',
    );
    const formats = fc.constantFrom(['csv', ','], ['tsv', '\t'], ['csv', ';']);
    const dialects = fc.constantFrom({}, {}, { trim: true }, { qualifier: "'" }, { nullValues: ['a'] });
    let copied = 0;
    const property = fc.property(fc.tuple(field, field), formats, dialects, (fields, [format, delimiter], dialect) => {
      const text = `x@y\n${fields.join('@')}\n`.replaceAll('@', delimiter);
      const descriptor = { dialect: { ...dialect, delimiter }, blocks: [{ hasColumnNames: true }] };
      const [block] = parse(text, { descriptor }).blocks;
      const renderer = tableRenderer(format, { columns: block.columnDetails });
      for (const { raw, values } of block.records) {
        const copy = renderer.copier(block.dialect)?.(raw);
        if (copy !== undefined) assert.equal((copied++, copy), renderer.record(values));
      }
    });
    fc.assert(property, seeded(1500));
    assert.ok(copied > 50, `${copied} copied`);
  });
});
