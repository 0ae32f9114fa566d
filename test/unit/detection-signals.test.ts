import assert from 'node:assert/strict';
import { declaredDelimiter } from '#engine/layout/delimiter';
import { LineReader } from '#engine/detection/lines';
import { cellKind, cellPattern, isUnit } from '#engine/detection/signals/cells';
import * as columns from '#engine/detection/signals/columns';
import * as dialect from '#engine/detection/signals/dialect';
import * as fit from '#engine/detection/signals/fit';
import * as names from '#engine/detection/signals/names';
import { startsList, startsRectangle } from '#engine/detection/signals/plain-file';
import * as pairs from '#engine/detection/signals/properties';
import { isRagged } from '#engine/detection/signals/ragged';
import { findRecordTypes } from '#engine/detection/signals/record-types';
import * as tags from '#engine/detection/signals/tags';
import * as text from '#engine/detection/signals/text';
import { profileTable } from '#engine/detection/signals/profile';
import { Input } from '#engine/syntax/input';
import { resolveLimits } from '#engine/syntax/limits';

/** `|` stands for a line end. */
function linesOf(source) {
  const input = new Input(resolveLimits());
  input.setWindow(source.replaceAll('|', '\n'), 0, true);
  const reader = new LineReader(input, {});
  return Object.assign(reader.run(reader.at(0, reader.dialect(',')), 99), { reader });
}

const TABLE = {
  shape: { dialect: {}, width: { expected: 4, usual: 4, ragged: false } },
  profile: profileTable(4, linesOf('D,pen,4,1.5|D,ink,5,2.5|D,pad,6,3.5'), undefined, false),
};
const one = (signal) => (lines) => signal(lines[0]);
const overRest =
  (signal) =>
  ([first, ...rest]) =>
    signal(first, rest);
const inTable =
  (signal) =>
  ([line]) =>
    signal(TABLE, line);

/** Each signal, with inputs that raise it and inputs that must not. */
const SIGNALS = {
  startsRectangle: [
    (lines) => startsRectangle(lines.reader, lines[0]),
    ['a,b,c|1,2,3', ',a,b|0,1,2', 'a,b|x,1|y|z,3'],
    ['Title,,|a,b,c|1,2,3', 'a,b|x,1||c,d', 'a,b,c|1,2|3,4', 'Unit,kg|Id,A|1990,1|1991,2'],
  ],
  startsList: [
    (lines) => startsList(lines.reader, lines[0]),
    ['name|Ann|Bo', 'n|1||2'],
    ['Stock|a,b|1,2', 'Rate = 1|Mode = 2'],
  ],
  isUnit: [([line]) => isUnit(line.text), ['m/s', 'kWh', '°C', '[counts]', '$'], ['free', 'Trial', 'none']],
  cellPattern: [
    ([line]) => cellPattern(line.cells[0]) === cellPattern(line.cells[1]),
    ['12.5,-3.25', 'AB-1,XYZ-204', 'Oslo,New York'],
    ['12,1.5', 'Oslo,OSLO'],
  ],
  isSectionMark: [
    one(text.isSectionMark),
    ['[Data],,', '#GLOBAL', '"[A]",""', '--- Sales ---'],
    ['[1]', '[a],b', '# note', '-----'],
  ],
  isRule: [one(text.isRule), ['-----', '===,==='], ['-', '--- a ---']],
  commentMark: [one(text.commentMark), ['# a', '// a', '!a', '* a = b'], ['#,name', 'a # b', '*a']],
  isNoteText: [
    ([line]) => text.isNoteText(line.text),
    ['Source: us', '1) Rounded', 'These are estimates.'],
    ['Total', '12:30', 'St. Ives'],
  ],
  isSpacedLikeProse: [one(text.isSpacedLikeProse), ['Sales, costs, fees'], ['a,b', 'a, b,c', 'a, "b"']],
  hasKeyMark: [one(text.hasKeyMark), ['From:,today', 'Rate =,4'], ['a,b', 'Name:,Age:']],
  hasInlineKeys: [one(text.hasInlineKeys), ['User: kim,Run: 3'], ['User: kim,3']],
  isLabelRow: [one(names.isLabelRow), ['id,name', ',a,b'], ['id,4', 'id', 'From:,me']],
  hasDistinctLabels: [one(names.hasDistinctLabels), ['a,b,c'], [',%,%,%']],
  isAxis: [overRest(names.isAxis), [',1,2,3|A,9,9,9', 'nm,400,410,420|s1,0.5,0.6,0.7'], ['A,1,2,3|B,4,5,6']],
  isCaption: [([line, below]) => names.isCaption(line, below), ['3,Pupils,,|Land,a,b,c'], ['Sex,Visits,,|,a,b,c']],
  keysFormColumn: [pairs.keysFormColumn, ['k,v|A1,x|A2,y', 'k,v|a,1|a,2|a,3'], ['k,v|name,x|size,y']],
  valuesFormColumn: [pairs.valuesFormColumn, ['item,n|pen,4|ink,5'], ['Run,first|Size,4|Mode,fast']],
  valuesAreUnalike: [pairs.valuesAreUnalike, ['path,/a/b|mode,x', 'a,b|c,4'], ['name,role|Ana,cook']],
  keysAreSettings: [pairs.keysAreSettings, ['a,b|RunName,x|max_depth,y'], ['a,b|Ana,x|Bo,y']],
  leadUpToTable: [pairs.leadUpToTable, ['a,b,c|1,2,3'], ['a,b,c|1,2', 'a,1,c|1,2,3']],
  findSectionTags: [
    tags.findSectionTags,
    ['A,Head,x|A,Row,1|B,Head,y,z|B,Row,1,2'],
    ['a,b,c|x,y,1|x,y,2', 'UK,North,York|UK,South,Bath|FR,East,Metz'],
  ],
  commonTag: [tags.commonTag, ['D,1|D,2|D,3'], ['D,1|E,2|F,3', 'Oslo,1|Oslo,2|Oslo,3']],
  findRecordTypes: [findRecordTypes, ['A,1|B,1,2|A,2|B,3,4'], ['A,1|B,2|A,3|B,4', 'A,1|A,1,2|A,2|A,3']],
  isRagged: [
    (lines) => isRagged(4, lines),
    ['a,1|a,1,2|a,1|a,1,2,3', 'a,1,2,3|,x|b,1,2,3|,y|c,1,2,3|,z'],
    ['a,1,2,3|a,1|'.repeat(4), 'a,1|a,1,2,3'],
  ],
  isPadded: [dialect.isPadded, ['a, b|1, 2', 'id ,n|1  ,2'], ['a,b| 1,2', 'a,b|1,2']],
  quotesAreText: [dialect.quotesAreText, ['a,7" disc|b,"Big" Al'], ['a,"open|b,c', 'a,"x"|b,"y"|c,7"']],
  declaredDelimiter: [([line]) => declaredDelimiter(line.text), ['sep=;', '"sep=,"'], ['sep=', 'step=;']],
  isRecordLike: [inTable(fit.isRecordLike), ['x,y,1,'], ['x,y,1', 'a,b,c,d']],
  isComment: [inTable(fit.isComment), ['# checked', '# checked,,,', '#x'], ['#7,pen,4,1.5', '#7,pen,4']],
  isSplitSentence: [inTable(fit.isSplitSentence), ['Prices are net, and may change.'], ['D,pen']],
  isRemarkAmongValues: [inTable(fit.isRemarkAmongValues), ['1,,Rounded to the next whole one.,'], ['D,pen,,', 'D,,4,']],
  isUnfinishedRecord: [
    ([line]) => fit.isUnfinishedRecord(TABLE, line, undefined),
    ['D', 'D,pe', 'D,pen,4'],
    ['Sum,9', 'D,1,2', 'D,pen,4,1.5'],
  ],
  isTrailer: [([line]) => fit.isTrailer(TABLE, line, undefined), ['T,3'], ['D,3', 'T,a,1,2']],
};

describe('the signals of detection', () => {
  for (const [name, [signal, raising, quiet]] of Object.entries(SIGNALS)) {
    it(name, () =>
      assert.deepEqual(
        [...raising, ...quiet].filter((source) => signal(linesOf(source))),
        raising,
      ),
    );
  }

  it('cellKind', () => {
    const kinds = {
      number: ['12', '-1.234,50', '1 200', '($3.00)', '4e-7', '5%', '9,90 EUR'],
      year: ['2024', '1990-1994'],
      date: ['2024-01-31', '1.2.24', '10:30', '3 March 2024', '2024 Q1'],
      filler: ['-', 'n/a', '..'],
      code: ['A1', '4x'],
      word: ['Oslo', '2005 in millions'],
    };
    for (const [kind, cells] of Object.entries(kinds))
      assert.deepEqual(
        cells.filter((cell) => cellKind(cell) !== kind),
        [],
      );
  });

  it('columnKinds, contrast and anchorColumn', () => {
    const records = linesOf('a,1,2020,,3|b,x2,2021,,|c,3,2022,,');
    const kinds = columns.columnKinds(records);
    assert.deepEqual(kinds, ['text', 'number', 'year', 'none', 'number']);
    assert.deepEqual(columns.contrast(linesOf('x,y,2019,z,2020')[0], kinds), { labels: 2, values: 1 });
    assert.equal(columns.anchorColumn(records, kinds), 2);
  });
});
