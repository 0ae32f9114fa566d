import assert from 'node:assert/strict';
import { checkCompare, differences } from '../support/compare';

describe('line ends inside a field', () => {
  const TEXT = 'id,"long\nname",note\n1,"a\nb",x\n2,"say ""hi""\n\nthen",y\n3,c,z\n';
  const withEnds = (lineEnd, text = TEXT) => text.replaceAll('\n', lineEnd);

  it('are no difference, in names, values and keys, under any options', () => {
    for (const options of [
      {},
      { descriptor: {} },
      { key: ['2'] },
      { ignoreCase: true },
      { tolerance: 1 },
      { rowOrder: true },
    ]) {
      for (const lineEnd of ['\r\n', '\r']) checkCompare(TEXT, withEnds(lineEnd), [], options);
    }
  });

  it('are none between what a spreadsheet wrote and what an editor makes of it', () => {
    checkCompare('id,note\r\n1,"a\nb"\r\n', 'id,note\r\n1,"a\r\nb"\r\n', []);
  });

  it('hide no other change, which is given as it is written', () => {
    const found = differences(TEXT, withEnds('\r\n', TEXT.replace('a\nb', 'a\n\nb').replace(',y', ',w')));
    assert.deepEqual(
      found.map(({ left, right }) => [left.value, right.value]),
      [
        ['a\nb', 'a\r\n\r\nb'],
        ['y', 'w'],
      ],
    );
  });
});
