import assert from 'node:assert/strict';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { BlockDocument } from '#engine/document/block-document';
import { EncodingWatch } from '#engine/editing/wrong-encoding';
import { seeded } from '../../support/arbitraries';

const opened = (text, saved, read) => iconv.decode(iconv.encode(text, saved), read, { stripBOM: false });
const problemIn = (text) => new EncodingWatch(text).problem();
const WORDS = ['Müller', 'café', 'Łódź', 'Москва', 'Αθήνα', '東京', '5 €', '😀', 'Ángel', 'İzmir', 'שלום', 'Việt'];

describe('text that was opened in a wrong encoding', () => {
  it('is recognised as UTF-8 read as a code page', () => {
    for (const codePage of ['windows-1252', 'windows-1250', 'windows-1251']) {
      for (const word of WORDS) {
        assert.equal(problemIn(opened(`a,b\n1,${word}\n`, 'utf8', codePage))?.encoding, 'utf-8', `${word} ${codePage}`);
      }
    }
    assert.equal(problemIn(opened('\uFEFFa,b\n', 'utf8', 'windows-1252')).encoding, 'utf-8');
    assert.equal(problemIn(opened('東京,'.repeat(5000), 'utf8', 'windows-1252')).encoding, 'utf-8');
  });

  it('is recognised as UTF-16 read as bytes', () => {
    for (const saved of ['utf-16le', 'utf-16be']) {
      for (const text of ['a,b\r\n1,ü\r\n', '\uFEFFid,name\n1,2\n']) {
        for (const read of ['utf8', 'windows-1252']) {
          const shown = opened(text, saved, read);
          assert.equal(problemIn(shown).encoding, saved);
          assert.equal(problemIn(shown.replace(/\r\n?|\n/g, '\r\n')).encoding, saved);
        }
      }
    }
  });

  it('is recognised by its first lost byte, however late', () => {
    const { start, encoding } = problemIn(opened(`${'a,b\n'.repeat(50_000)}Müller,Köln\n`, 'windows-1252', 'utf8'));
    assert.deepEqual([start, encoding], [200_001, undefined]);
  });

  it('is told from right text', () => {
    const texts = [
      ...WORDS,
      'Fuß…',
      'CAFÉ®',
      '„groß“',
      'SÃO JOÃO',
      'Рё, Сіль',
      'Müller,MÃ¼ller',
      'a\0b',
      'ÅÄÖ',
      '°С',
      'šťáva',
    ];
    for (const text of texts) assert.equal(problemIn(`\uFEFFname,place\n1,${text}\n`), undefined, text);
  });

  it('is found after any edits as in a fresh text', () => {
    const piece = fc.constantFrom('', 'a,b\n', 'Ã¼', '\ufffd', 'ü', 'x'.repeat(40));
    const edits = fc.array(fc.tuple(fc.nat(300), fc.nat(20), piece, fc.boolean()), { maxLength: 90, size: 'max' });
    const property = fc.property(edits, (steps) => {
      const document = new BlockDocument('a,b\n'.repeat(20));
      const watch = new EncodingWatch(document.text);
      for (const [at, length, text, asks] of steps) {
        const [from, to] = [at, at + length].map((offset) => Math.min(offset, document.text.length));
        document.edit(from, to, text);
        watch.edited(from, to, text.length);
        if (asks) assert.deepEqual(watch.problem(), problemIn(document.text.slice()));
      }
    });
    fc.assert(property, seeded(100));
  });

  it('is looked for only near an edit', () => {
    const text = 'a,b\n'.repeat(250_000);
    let read = 0;
    const watch = new EncodingWatch({
      length: text.length,
      slice: (from, to) => ((read += to - from), text.slice(from, to)),
    });
    watch.problem();
    read = 0;
    watch.edited(1000, 1001, 1);
    watch.problem();
    assert.ok(read < 1000, `${read} characters`);
  });
});
