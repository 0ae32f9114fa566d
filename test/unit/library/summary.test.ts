import assert from 'node:assert/strict';
import fc from 'fast-check';
import { parse, summarise } from '#engine/index';
import { simpleNumber } from '#engine/values/numbers';
import { ColumnSummariser } from '#engine/values/summary';
import { TextCounts } from '#engine/values/text-counts';
import { seeded } from '../../support/arbitraries';

function summaryOf(values, options?) {
  const summariser = new ColumnSummariser(options);
  for (const value of values) summariser.add(value);
  return summariser.result();
}

function checkSummary(values, expected, options?) {
  const summary = summaryOf(values, options);
  assert.deepEqual(Object.fromEntries(Object.keys(expected).map((key) => [key, summary[key]])), expected);
}

describe('a column summary', () => {
  it('goes on counting the values that it kept, once it keeps no more', () => {
    const ids = Array.from({ length: 100_500 }, (_, at) => `id${at}`);
    const mostFrequent = ids.slice(0, 100_000).map((value) => ({ value, count: 2 }));
    checkSummary([...ids, ...ids], { isDistinctCapped: true, mostFrequent }, { top: Infinity });
  });

  it('reads a repeated value alike before and after other readings are given up', () => {
    const values = Array.from({ length: 900 }, (_, at) => (at % 3 === 0 ? '1,5' : '2,25'));
    checkSummary(values, { type: 'number', invalid: 0, sum: 1800 });
  });

  it('has counts, extremes, sum, mean, frequent values and a histogram', () => {
    assert.deepEqual(summaryOf(['4', '', '1', '4', null, ' 7 '], { bins: 2, top: 1 }), {
      ...{ type: 'integer', count: 6, empty: 2, invalid: 0, distinct: 3, isDistinctCapped: false },
      ...{ min: 1, max: 7, sum: 16, mean: 4, mostFrequent: [{ value: '4', count: 2 }] },
      histogram: [
        { from: 0, to: 5, count: 3 },
        { from: 5, to: 10, count: 1 },
      ],
    });
  });

  it('infers decimal commas, thousands marks, dates and booleans', () => {
    checkSummary(['1.234,5', '0,25'], { type: 'number', sum: 1234.75, doubt: undefined });
    checkSummary(['1,234.5', '2,000'], { type: 'number', sum: 3234.5, doubt: undefined });
    checkSummary(['01/02/2024', '13/02/2024'], { type: 'date', min: new Date('2024-02-01') });
    checkSummary(['01/02/2024', '01/13/2024'], { type: 'date', min: new Date('2024-01-02') });
    checkSummary(['2024-01-02 10:30'], { type: 'datetime', max: new Date('2024-01-02T10:30Z'), doubt: undefined });
    checkSummary(['Yes', 'no'], { type: 'boolean', sum: undefined });
    checkSummary(['007', '012'], { type: 'string', min: '007' });
    checkSummary(['1', '2', '3', '4', 'n/a'], { type: 'integer', invalid: 1, mean: 2.5 });
  });

  it('reads amounts in one currency and full-width digits, and looks past placeholders', () => {
    checkSummary(['$1,250.25', '-$4.50', '３'], { type: 'number', sum: 1248.75 });
    checkSummary(['4,50 €', 'n/a', '#DIV/0!', '--'], { type: 'number', sum: 4.5, invalid: 3 });
    checkSummary(['$1', '€2'], { type: 'string', doubt: 'The amounts are in $ and €, so they count as text.' });
  });

  it('reads the amounts and dates of statements', () => {
    checkSummary(['-45,90 EUR', '1.200,00 EUR', '4,10- EUR'], { sum: 1150 });
    checkSummary(['(20.50)', '($1,000.25)', 'USD 3'], { type: 'string' });
    checkSummary(['(20.50)', '($1,000.25)', '$-3'], { type: 'number', sum: -1023.75 });
    checkSummary(['5.5%', '-10 %'], { type: 'number', min: -10, max: 5.5 });
    for (const other of ['ABC 12', 'ALL12', 'TOP-3', '(-4)', '-4-', '$4 €']) checkSummary([other], { type: 'string' });
    for (const day of ['15.03.24', '3/15/24', '15-Mar-24', 'Mar 15, 2024', 'March 15 2024', 'Mar. 15, 2024, 0:00'])
      checkSummary([day], { type: 'date', min: new Date('2024-03-15') });
    checkSummary(['Sep 1999', '31.12.99'], { min: new Date('1999-09-01'), max: new Date('1999-12-31') });
    for (const other of ['1.2.10', '24-03-15', 'Room 12, 2024', '01/02/24']) checkSummary([other], { type: 'string' });
  });

  it('gives amounts that cancel out their exact sum', () => {
    checkSummary(['100.10', '200.20', '-300.30'], { sum: 0, mean: 0 });
    checkSummary(['1000.10', '-999.90'], { sum: 0.2, mean: 0.1 });
    checkSummary(['1e-20', '2e-20'], { sum: 3e-20 });
  });

  it('never guesses an ambiguous day and month, and names a doubt about a decimal mark', () => {
    const dates = summaryOf(['01/02/2024', '03/04/2024']);
    assert.equal(dates.type, 'string');
    assert.match(dates.doubt, /"01\/02\/2024" can be read day first or month first/);
    const numbers = summaryOf(['1,250'], { delimiter: ';' });
    assert.equal(numbers.sum, 1.25);
    assert.match(numbers.doubt, /It is read with a decimal comma, as 1.25;/);
  });

  it('follows a declared type', () => {
    checkSummary(
      ['01/02/2024', 'x'],
      { min: new Date('2024-01-02'), invalid: 1 },
      { entry: { type: 'date', format: 'MM/dd/yyyy' } },
    );
    checkSummary(['1', '2'], { type: 'string', sum: undefined }, { entry: { type: 'string' } });
  });

  it('keeps the cents of many amounts, and only so many distinct values', () => {
    checkSummary(Array(10_000).fill('0.1'), { sum: 1000 });
    const many = Array.from({ length: 100_010 }, (_, at) => `v${at}`);
    checkSummary(many, { count: 100_010, distinct: 100_000, isDistinctCapped: true });
  });

  it('puts each number in the bin that holds it', () => {
    const numbers = fc.integer({ min: 0, max: 6 }).chain((digits) =>
      fc.array(
        fc.integer({ min: -1e5, max: 1e5 }).map((whole) => whole / 10 ** digits),
        { minLength: 1, maxLength: 30 },
      ),
    );
    fc.assert(
      fc.property(numbers, (values) => {
        const { histogram } = summaryOf(values.map(String), { entry: { type: 'number' } });
        assert.ok(histogram.length <= 10 && histogram[0].count > 0);
        assert.equal(
          histogram.reduce((sum, bin) => sum + bin.count, 0),
          values.length,
        );
        for (const { from, to, count } of histogram)
          assert.equal(count, values.filter((value) => value >= from && value < to).length);
      }),
      seeded(500),
    );
  });

  it('copes with zeros and with the extremes of numbers', () => {
    for (const values of [['0', '0'], ['0.0'], ['1e308', '-1e308', '1e-320'], ['1e-320']]) {
      assert.equal(
        summaryOf(values).histogram.reduce((sum, bin) => sum + bin.count, 0),
        values.length,
      );
    }
  });
});

describe('summarise', () => {
  const { records } = parse('shop,item,qty\nN,pen,4\nS,ink,1\nN,pad,6\n').blocks[0];

  it('groups by any columns, with aggregators of its own', () => {
    const items = { start: () => '', add: (text, record) => text + record.get('item') };
    assert.deepEqual(
      summarise(records, { groupBy: ['shop'], columns: ['qty'], aggregators: { items } }).map(
        ({ key, count, columns: [qty], aggregates }) => [key, count, qty.name, qty.sum, aggregates.items],
      ),
      [
        [['N'], 2, 'qty', 10, 'penpad'],
        [['S'], 1, 'qty', 1, 'ink'],
      ],
    );
  });

  it('gives the same for a long group as a column on its own does', () => {
    const values = Array.from({ length: 100 }, (_, at) => `${at % 7}.5`);
    const [{ columns }] = summarise(parse(`n\n${values.join('\n')}`, { hasColumnNames: true }).blocks[0].records);
    assert.deepEqual(columns, [{ name: 'n', ...summaryOf(values) }]);
  });

  it('refuses a column that is not there', () => {
    assert.throws(() => summarise(records, { groupBy: ['shops'] }), /no column "shops". Did you mean "shop"/);
  });
});

describe('the fast paths of summaries', () => {
  it('read a simple number as Number does, and no other text', () => {
    const texts = fc.oneof(
      fc.string({ unit: fc.constantFrom(...'0011223456789.,-e '), maxLength: 8 }),
      fc.tuple(fc.integer({ min: -9e7, max: 9e7 }), fc.nat(1e8)).map((parts) => parts.join('.')),
    );
    const property = fc.property(texts, fc.constantFrom('.', ','), (text, decimal) => {
      const isSimple = new RegExp(`^-?(?=.{1,15}$)(?:0|[1-9]\\d*)(?:[${decimal}]\\d+)?$`).test(text);
      assert.equal(simpleNumber(text, decimal), isSimple ? Number(text.replace(',', '.')) : NaN);
    });
    fc.assert(property, seeded(5000));
  });

  it('count texts as a Map does', () => {
    const texts = fc.array(fc.string({ unit: fc.constantFrom(...'ab\0東'), maxLength: 6 }), { size: 'large' });
    const property = fc.property(texts, (given) => {
      const [counts, expected] = [new TextCounts(), new Map()];
      for (const text of given) {
        if (counts.countAgain(text) < 0) counts.addMissed(text);
        expected.set(text, (expected.get(text) ?? 0) + 1);
      }
      assert.deepEqual([counts.texts, counts.counts], [[...expected.keys()], [...expected.values()]]);
    });
    fc.assert(property, seeded(50));
  });
});
