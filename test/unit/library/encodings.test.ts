import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { BlockReader, check, parse } from '#engine/index';
import { ByteDecoder } from '#engine/decoding/byte-decoder';
import { decodeBytes } from '#engine/files/read-text';
import { seeded } from '../../support/arbitraries';

const SAMPLES = {
  'windows-1252': [
    'Name;Ort;Betrag\nMüller;Köln;12,50 €\nWeiß;Nürnberg;3,00 €\n',
    'name,city\nJosé,São Paulo\nZoë’s café,Málaga\n',
    'time,temp °C,dose µg\n1,20.5,3\n',
    'item,price\ntea,£3.50\n',
    'name,note\nann,it’s “fine” – really\n',
  ],
  'windows-1250': ['imię;miasto\nMałgorzata;Łódź\nPaweł;Gdańsk\n', 'jméno;město\nDvořák;Plzeň\nŠťastný;Třebíč\n'],
  'windows-1251': ['имя;город\nИван;Москва\nОльга;Самара\n'],
  'windows-1253': ['όνομα;πόλη\nΓιώργος;Αθήνα\nΕλένη;Θεσσαλονίκη\n'],
  'windows-1254': ['ad;şehir\nAyşe;İzmir\nÇağrı;Muğla\n'],
  gbk: ['姓名,城市,金额\n张伟,北京,12\n王芳,上海,30\n', 'sku,item\nA1,驹互庇硫\n', 'id,city\n1,北京\n'],
  big5: ['姓名,城市\n陳大文,台北市\n林小明,高雄市\n'],
  shift_jis: [
    '名前,都市,金額\n山田,東京,12\nさくら,大阪,30\n',
    'id,name\n1,ﾔﾏﾀﾞ ﾀﾛｳ\n',
    'コード,摘要\n1,ﾌﾘｺﾐ ﾔﾏﾀﾞ\n2,振込手数料\n',
  ],
  'euc-kr': ['이름,도시\n김민준,서울특별시\n이서연,부산광역시\n'],
};

function decodeInPieces(bytes, size) {
  const decoder = new ByteDecoder();
  const reused = new Uint8Array(size);
  let text = '';
  for (let at = 0; at < bytes.length; at += size) {
    const piece = bytes.subarray(at, at + size);
    reused.set(piece);
    text += decoder.write(reused.subarray(0, piece.length));
  }
  return { text: text + decoder.end(), encoding: decoder.encoding, doubts: decoder.doubts };
}

describe('encodings', () => {
  for (const [encoding, texts] of Object.entries(SAMPLES)) {
    it(`detects ${encoding}`, () => {
      for (const text of texts) {
        const decoded = decodeBytes(iconv.encode(text, encoding));
        assert.deepEqual([decoded.text, decoded.encoding], [text, encoding]);
      }
    });
  }

  it('gives no warning for everyday Western text, and an info where another reading is possible', () => {
    const severities = (text) => check(iconv.encode(text, 'windows-1252')).map(({ severity }) => severity);
    assert.deepEqual(SAMPLES['windows-1252'].map(severities), [[], [], [], [], []]);
    assert.deepEqual(severities('id,name,amount\n1,Søren,4.5\n2,other,7\n'), ['info']);
  });

  it('reads Unicode with and without a byte-order mark', () => {
    const text = '名前,city\n😀,Köln\n';
    for (const encoding of ['utf-8', 'utf-16le', 'utf-16be']) {
      for (const bom of [false, true]) {
        assert.deepEqual(decodeBytes(iconv.encode(text, encoding, { addBOM: bom })), {
          text,
          encoding,
          bom,
          doubts: [],
        });
      }
    }
    assert.equal(decodeBytes(iconv.encode(text, 'utf-32le', { addBOM: true })).text, text);
  });

  it('names the doubt where two code pages fit', () => {
    const bytes = iconv.encode('a,b\n1,Kovač\n', 'windows-1250');
    const [problem] = check(bytes);
    assert.deepEqual([problem.code, problem.severity, problem.line, problem.column], ['encoding', 'warning', 2, 7]);
    assert.match(problem.message, /read as windows-125\d, but it could be windows-125\d.*--encoding/);
    const document = parse(bytes, { encoding: 'windows-1250' });
    assert.deepEqual([document.problems, document.blocks[0].records[0].values], [[], ['1', 'Kovač']]);
  });

  it('lets a byte-order mark overrule the given encoding, and doubts one that the bytes speak against', () => {
    assert.equal(decodeBytes(Buffer.from('\uFEFFKöln'), 'windows-1252').text, 'Köln');
    assert.match(decodeBytes(Buffer.from('Köln'), 'windows-1252').doubts[0].message, /looks like utf-8/);
    assert.match(decodeBytes(Buffer.from('a,b\n', 'utf16le'), 'utf8').doubts[0].message, /looks like utf-16le/);
  });

  it('finds the code page of a file whose first accent comes late', () => {
    const text = `id,city\n${'1,Bonn\n'.repeat(50_000)}2,Köln\n`;
    assert.equal(decodeInPieces(iconv.encode(text, 'windows-1252'), 4096).text, text);
  });

  it('reports bad bytes late in a stream on their line, once', () => {
    const good = Buffer.from(`id,city\n${'1,Köln\n'.repeat(5000)}`);
    const bytes = Buffer.concat([good, Buffer.from('2,K\xf6ln\n3,K\xf6ln\n', 'latin1'), good.subarray(8)]);
    for (const handlers of [{}, { record() {} }]) {
      const problems = [];
      const reader = new BlockReader({}, { ...handlers, problem: (problem) => problems.push(problem) });
      for (let at = 0; at < bytes.length; at += 1000) reader.write(bytes.subarray(at, at + 1000));
      reader.end();
      assert.deepEqual(
        problems.map(({ code, line, column }) => [code, line, column]),
        [['encoding', 5002, 4]],
      );
    }
  });

  it('tells a character that is cut off from a proper U+FFFD', () => {
    assert.deepEqual(check(Buffer.from('a,b\n\uFFFD,é\n')), []);
    assert.equal(check(Buffer.from('a,b\néé,é€').subarray(0, -1))[0].code, 'encoding');
  });

  it('gives the same result for any chunk size', () => {
    const encoded = Object.entries(SAMPLES).flatMap(([name, texts]) => texts.map((text) => iconv.encode(text, name)));
    const pieces = [...encoded, ...['é😀,x\n', 'a,b\n'.repeat(200), 'ü'.repeat(2100)].map((text) => Buffer.from(text))];
    const whole = fc.array(fc.constantFrom(...pieces), { maxLength: 4 }).map((parts) => Buffer.concat(parts));
    const wide = fc.constant(Buffer.from('a,😀\n'.repeat(99), 'utf16le'));
    fc.assert(
      fc.property(fc.oneof(whole, wide), fc.constantFrom(1, 2, 3, 511, 513), (bytes, size) => {
        assert.deepEqual(decodeInPieces(bytes, size), decodeInPieces(bytes, 1e5));
      }),
      seeded(60),
    );
  });

  it('names a binary file for what it is', () => {
    const cases = [
      [Buffer.from('PK\x03\x04\x14\0\0\0[Content_Types].xml', 'latin1'), /Excel workbook \(\.xlsx\)/],
      [Buffer.from('PK\x03\x04\x14\0\0\0data.csv', 'latin1'), /ZIP archive/],
      [Buffer.from('d0cf11e0a1b11ae1', 'hex'), /\(\.xls\)/],
      [gzipSync('a,b\n'), /gzip archive/],
      [Buffer.from('%PDF-1.7\n'), /PDF/],
      [Buffer.from(Array.from({ length: 600 }, (_, at) => (at * 37) % 256)), /binary file/],
      [Buffer.alloc(600), /binary file/],
    ];
    for (const [bytes, message] of cases) assert.throws(() => parse(bytes), { code: 'binary', message });
  });

  it('takes text for text, whatever it starts with', () => {
    for (const text of ['PAR1,PAR2\n1,2\n', 'PK,name\n1,x\n', 'a\x01b\n1\x012\n', 'a,b\n1,x\0y\n', '', 'a']) {
      assert.equal(decodeBytes(Buffer.from(text)).text, text);
    }
  });

  it('refuses an unknown encoding', () => {
    for (const encoding of ['klingon', 'base64']) assert.throws(() => parse('a', { encoding }), /is not known/);
  });
});
