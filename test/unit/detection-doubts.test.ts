import assert from 'node:assert/strict';
import { DetectedLayout } from '#engine/detection/detected';
import { judgeBy } from '#engine/detection/model/forest';
import { check, parse } from '#engine/index';
import { Machine } from '#engine/machine/machine';
import { ProblemReporter } from '#engine/problems/reporter';
import { Input } from '#engine/syntax/input';
import { resolveLimits } from '#engine/syntax/limits';
import weights from '../../shared/src/detection/model/weights.json';
import { survey } from '../support/scan';

const said = (problems) => problems.map(({ code, line }) => `${code} ${line}`);

/** The problems of a text, which must be the same in the editor and in a stream. */
function problemsOf(text, descriptor) {
  const { problems } = survey(text, descriptor);
  assert.deepEqual(check(text, { descriptor }), problems);
  return problems;
}

/** What is found where the model gives the chances of `answers` for some lines, by their text. */
function findingsWith(text, answers) {
  const fitted = judgeBy(weights);
  const input = new Input(resolveLimits());
  input.setWindow(text, 0, true);
  const judge = (question) => answers[`${question.topic} ${question.line.text}`] ?? fitted(question);
  const machine = new Machine(input, {}, new DetectedLayout(input, {}, judge));
  const found = [];
  const row = ({ findings, line }) =>
    found.push(
      ...findings.map(({ code, actual, expected }) =>
        code === 'layout-doubt' ? `${line}: ${actual} or ${expected}` : `${line}: ${code}`,
      ),
    );
  while (machine.step({ blockStart() {}, blockEnd() {}, row }));
  return found;
}

describe('a doubt about the layout', () => {
  const SERIES = '0,1.5,20\n1,1.6,21\n2,1.7,22\n3,1.8,23\n';

  it('names both readings of words under the names', () => {
    const [doubt, ...others] = problemsOf(`time,flow,heat\nlocal,inlet,outlet\n${SERIES}`);
    assert.deepEqual([doubt.code, doubt.severity, doubt.line, others], ['layout-doubt', 'info', 2, []]);
    assert.equal(doubt.message, 'Read as the units of the names above. It could be the first record.');
  });

  it('is not raised for plain units, or under a descriptor', () => {
    assert.deepEqual(problemsOf(`time,flow,heat\ns,m/s,°C\n${SERIES}`), []);
    assert.deepEqual(
      problemsOf(`time,flow,heat\nlocal,inlet,outlet\n${SERIES}`, { blocks: [{ hasColumnNames: true }] }),
      [],
    );
  });

  it('stands in for the column counts of lines that may be keys', () => {
    const text = 'Run\nRemark,first\nMass,0.5,[g]\nVolume,12.5\n';
    const asRecords = { 'head Mass,0.5,[g]': [1, 0, 0, 0], 'body Volume,12.5': [1, 0, 0, 0] };
    assert.deepEqual(findingsWith(text, { ...asRecords, 'start Remark,first': [0, 0.4, 0.6, 0] }), [
      '2: names or key-value',
    ]);
    assert.deepEqual(findingsWith(text, { ...asRecords, 'start Remark,first': [0, 0, 1, 0] }), ['3: column-count']);
  });

  it('leaves a fault in a clear table reported', () => {
    const text = 'Run\nshed,eggs\npen,4\nink,5,x\npad,6\ncap,7\n';
    assert.deepEqual(findingsWith(text, { 'start shed,eggs': [0, 0.4, 0.6, 0] }), [
      '2: names or key-value',
      '4: column-count',
    ]);
  });

  it('lies on the line after a table that might have gone on, however long the table', () => {
    for (const count of [1, 10]) {
      const text = `time,flow,heat\n${SERIES.repeat(count)}\nMean:,1.65\n`;
      assert.deepEqual(findingsWith(text, { 'body Mean:,1.65': [0.3, 0, 0, 0.7] }), [
        `${4 * count + 3}: key-value or record`,
      ]);
    }
  });

  it('is raised once in a block', () => {
    const text = `time,flow,heat\nlocal,inlet,outlet\n${SERIES.repeat(8)}\nMean:,1.65\n`;
    assert.equal(
      findingsWith(text, { 'body Mean:,1.65': [0.7, 0, 0, 0.3] }).filter((one) => one.includes(' or ')).length,
      2,
    );
    const reporter = new ProblemReporter();
    const doubted = { kind: 'record', block: { shape: {} }, content: '', findings: [{ code: 'layout-doubt' }] };
    const countInBlock = () => (reporter.blockStart(), [1, 2, 3].flatMap(() => reporter.findings(doubted)).length);
    assert.deepEqual([countInBlock(), countInBlock()], [1, 1]);
  });
});

describe('a line among records', () => {
  const RECORDS = [
    'Pen,Birch and Sons,4,1.50',
    'Ink,Elm Works,2,6.00',
    'Clip,Oak Tools,9,0.10',
    'Tape,Elm Works,3,1.20',
  ];

  for (const delimiter of [',', ';', '\t']) {
    it(`is a faulty record where all others are records, between ${JSON.stringify(delimiter)}`, () => {
      for (const odd of ['Writing pad Birch and Sons 1 2.25', 'Pad', 'after lunch', 'Später anrufen.']) {
        for (const before of [1, 3, 40]) {
          const above = Array.from({ length: before }, (_, at) => RECORDS[at % 4]);
          const text = ['item,maker,qty,price', ...above, odd, ...RECORDS, ''].join('\n').replaceAll(',', delimiter);
          assert.deepEqual([odd, said(problemsOf(text))], [odd, [`column-count ${before + 2}`]]);
        }
      }
    });
  }

  it('is left out as a heading with one word for the block, which counts the others', () => {
    const group = (name) => `${name}\n${'2024-01-01,pen,1\n2024-01-02,ink,2\n'.repeat(300)}\n`;
    const table = `date,item,n\n${['North', 'South', 'East'].map(group).join('')}`;
    const problems = problemsOf(`Shops\n${table}Stalls\n${table}`).filter(({ code }) => code === 'line-left-out');
    assert.deepEqual(said(problems), ['line-left-out 3', 'line-left-out 1811']);
    assert.equal(
      problems[0].message,
      'This line is read as a heading or note, and is left out of the records of block "Shops". So are 2 more lines below.',
    );
  });

  it('is a record if it is an empty value in quotes, in a table of one column', () => {
    assert.deepEqual(
      parse('v\na\n""\nb\n""\n').blocks[0].records.map(({ values }) => values),
      [['a'], [''], ['b'], ['']],
    );
  });
});

describe('a quote that swallows records', () => {
  it('gets an info where it opens', () => {
    const [problem, ...others] = problemsOf('id,item,n\n1,"pipe,4\n2,bolt,5\n3,rod 2",6\n4,nut,7\n');
    assert.deepEqual(
      [problem.code, problem.severity, problem.line, problem.column, others],
      ['swallowed-records', 'info', 2, 3, []],
    );
    assert.match(problem.message, /column "item" .* runs over 3 lines/);
  });

  it('is told from a value of several lines', () => {
    assert.deepEqual(problemsOf('id,note\n1,"first\nsecond, with a comma"\n2,"a\nb"\n'), []);
  });
});

describe('a number sign before the first name', () => {
  const namesOf = (text) => survey(text).tables[0].columns;

  it('stays where it means "number"', () => {
    for (const name of ['# of rooms', '# de pièces', '#of rooms', '# rooms', '#Items']) {
      assert.deepEqual(namesOf(`${name},city,rent\n1,Ulm,400\n2,Bonn,500\n`), [name, 'city', 'rent']);
    }
  });

  it('goes where it marks a comment', () => {
    assert.deepEqual(namesOf('# x,y,z\n1.5,2,3\n2.5,3,4\n'), ['x', 'y', 'z']);
  });
});

describe('the dialect keeps values whole:', () => {
  const recordsOf = (text) => survey(text).tables[0].records;

  it('one column of decimal commas, whatever else is among them', () => {
    for (const odd of ['−3,5', '1.203,50', '1 203,50', 'NA', '-', '12,5 %', '4,50 €', '1,5E-03']) {
      assert.deepEqual(recordsOf(`price\n1,5\n2,0\n${odd}\n10,99\n`), [['1,5'], ['2,0'], [odd], ['10,99']]);
    }
  });

  it('apostrophes that no delimiter needs', () => {
    assert.deepEqual(recordsOf("genus;cultivar\nRosa;'Dawn'\nAcer;'Ember'\n"), [
      ['Rosa', "'Dawn'"],
      ['Acer', "'Ember'"],
    ]);
    assert.deepEqual(recordsOf("id,name\n1,'Doe, J'\n2,'Roe'\n"), [
      ['1', 'Doe, J'],
      ['2', 'Roe'],
    ]);
  });
});
