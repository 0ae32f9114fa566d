import assert from 'node:assert/strict';
import { survey } from '../support/scan';

/**
 * Checks the layout of a text. `blocks` gives each block's lines, as `2-4`, with `p` after a key/value block and
 * `n` after a table without names. Unless `faults` says otherwise, there must be none.
 */
function check(text, blocks, { faults = [], names, columns, records, dialect } = {}) {
  const result = survey(text);
  const suffix = (block) => (block.kind === 'properties' ? 'p' : block.columns.length === 0 ? 'n' : '');
  assert.equal(result.blocks.map((block) => block.lines.join('-') + suffix(block)).join(' '), blocks);
  assert.deepEqual(result.faults, faults);
  if (names)
    assert.deepEqual(
      result.tables.map((table) => table.name),
      names,
    );
  if (columns) assert.deepEqual(result.tables.at(-1).columns, columns);
  if (records) assert.deepEqual(result.tables.at(-1).records, records);
  for (const [key, value] of Object.entries(dialect ?? {})) assert.equal(result.tables.at(-1).dialect[key], value);
}

const count = (...lines) => ({ faults: lines.map((line) => ['column-count', line]) });

function cases(title, list) {
  describe(title, () => {
    for (const [name, ...args] of list) it(name, () => check(...args));
  });
}

cases('detection in everyday files', [
  [
    'two tables under comment titles',
    '# Stock\nsku,count\nA1,4\nA2,9\n\n# Staff\nid,name,role\n1,Ana,cook\n2,Bo,host\n',
    '2-4 7-9',
    { names: ['Stock', 'Staff'] },
  ],
  [
    'a delimiter for each block',
    'Stock\nsku,count\nA1,4\nA2,9\n\nPrices\nsku;net;gross\nA1;1,50;1,79\nA2;2,00;2,38\n',
    '2-4 7-9',
    { columns: ['sku', 'net', 'gross'] },
  ],
  [
    'free text above the names',
    'Weekly report\n#########\nday,visits\nMon,12\nTue,15\n',
    '3-5',
    { names: ['Weekly report'] },
  ],
  [
    'a title padded by a spreadsheet',
    'Harbour traffic in spring;;\nport;ships;tons\nKiel;12;400\nBrest;7;150\n',
    '2-4',
    { names: ['Harbour traffic in spring'] },
  ],
  [
    'names in the last comment',
    '# made nightly\n# id;city;size\n1;Oslo;7\n2;Bern;1\n3;Riga;6\n',
    '2-5',
    { columns: ['id', 'city', 'size'] },
  ],
  ['a sep= line', 'sep=;\na;b;c\n1,5;2,5;3\n4,5;5;6\n', '2-4', { columns: ['a', 'b', 'c'] }],
  [
    'comments between records',
    'name,n\na,1\nb,2\n# checked up to here\nc,3\nd,4\n',
    '1-6',
    {
      records: [
        ['a', '1'],
        ['b', '2'],
        ['c', '3'],
        ['d', '4'],
      ],
    },
  ],
  ['a blank line inside one table', 'day,n\n2024-01-01,1\n2024-01-02,2\n\n2024-01-03,3\n2024-01-04,4\n', '1-6'],
  ['blank lines at the end', 'a,b\n1,2\n3,4\n\n\n', '1-3'],
  [
    'a blank line inside a field',
    'id,note\n1,"first\n\nthird, still"\n2,plain\n',
    '1-5',
    {
      records: [
        ['1', 'first\n\nthird, still'],
        ['2', 'plain'],
      ],
    },
  ],
  [
    'inch marks',
    'item,size\ntv,32"\nphone,6"\nradio,none\n',
    '1-4',
    {
      records: [
        ['tv', '32"'],
        ['phone', '6"'],
        ['radio', 'none'],
      ],
    },
  ],
  [
    'backslash escapes',
    'id,text\n1,"say \\"hi\\" now"\n2,"a, b"\n',
    '1-3',
    {
      records: [
        ['1', 'say "hi" now'],
        ['2', 'a, b'],
      ],
    },
  ],
  [
    'a backslash before a delimiter, where a name is missing',
    'id,drive,size\n1,none,4,x\n2,C:\\,5,x\n3,none,6,x\n4,none,7,x\n',
    '1-5',
    { ...count(1), dialect: { escape: 'doubled' } },
  ],
  [
    'spaces inside quotes, and one after a delimiter',
    'id,item,note\n1,é," x"\n2,é," y"\n3,é, z\n',
    '1-4',
    { dialect: { trim: false } },
  ],
  ['an empty last field', 'a,b,c\n1,2,\n3,4,5\n', '1-3'],
  ['a trailing delimiter on every record', 'a,b,c\n1,2,3,\n4,5,6,\n7,8,9,\n', '1-4', { columns: ['a', 'b', 'c'] }],
  ['a short record', 'id,name,qty\n1,pen,4\n2,ink,5\n3,pad\n4,cap,7\n5,box,1\n', '1-6', count(4)],
  ['an unquoted comma', 'id,name,qty\n1,pen,4\n2,ink, blue,5\n3,pad,2\n4,cap,7\n', '1-5', count(3)],
  [
    'an unclosed qualifier',
    'id,name\n1,"pen"\n2,"ink\n3,"pad"\n4,"cap"\n',
    '1-5',
    { faults: [['unclosed-qualifier', 3]] },
  ],
  ['one column with commas in qualifiers', 'name\n"Doe, J"\n"Roe, K"\nPoe\n', '1-4', { columns: ['name'] }],
]);

cases('detection in plain files', [
  ['nothing', '', ''],
  ['names alone', 'a,b', '1-1'],
  ['spaced names alone', 'a, b, c\n', '1-1'],
  ['text only', 'name,city\nAnn,Oslo\nBo,Bern\n', '1-3'],
  ['pairs that are the whole file', 'key,value\nname,Bob\nage,3\nborn,2021-02-03\n', '1-4'],
  ['no names', '1,2,3\n4,5,6\n', '1-2n'],
  ['years as names', 'Country,2020,2021\nFiji,1.5,2\nPeru,3,4.5\n', '1-3'],
  ['an index column without a name', ',a,b\n0,1,2\n1,3,4\n', '1-3'],
  ['# as a name', '#,name,qty\n1,pen,4\n2,ink,5\n', '1-3', { columns: ['#', 'name', 'qty'] }],
  [
    '# in the data',
    'tag,n,m\n#red,1,2\n#blue,,\nplain,3,4\n#last,,\n',
    '1-5',
    {
      records: [
        ['#red', '1', '2'],
        ['#blue', '', ''],
        ['plain', '3', '4'],
        ['#last', '', ''],
      ],
    },
  ],
  ['brackets in the data', 'title,n,m\nOne,1,2\n[Untitled],,\nTwo,3,4\n', '1-4'],
  [
    'a last record with only a long label',
    'title,year,rating\nUp,2009,8\nHer,2013,8\nThe Long Way Home: Part Two,,\n',
    '1-4',
  ],
  ['text among values', 'name,age,size\nAnn,30,1.7\nBo,31,1.8\nCy,unknown,missing\nDi,33,1.6\nEd,34,1.9\n', '1-6'],
  [
    'versions among numbers',
    `name,version,note\n${'a,1.0.0,x\n'.repeat(30)}b,1.0-beta,y\n${'c,2.0.0,7\n'.repeat(3)}`,
    '1-35',
  ],
  ['a blank line after every line', 'name,qty\r\r\npen,4\r\r\nink,5\r\r\n', '1-5'],
  ['sorted text', 'UK,England,London\nUK,Wales,Cardiff\nUK,Wales,Newport\nFR,Alsace,Colmar\nFR,Jura,Dole\n', '1-5'],
  ['a list of numbers', 'value\n1\n2\n3\n', '1-4'],
  ['a list with decimal commas', 'value\n1,5\n2,25\n3\n', '1-4', { records: [['1,5'], ['2,25'], ['3']] }],
  ['a list with one comma', 'name\nAnn\nx,y\nBo\nCy\n', '1-5', count(3)],
  ['a sentence in every record', 'id,text\n1,"Note: this is long, and it ends."\n2,Another one that ends.\n', '1-3'],
  [
    'a rule under the names',
    'id|name\n---|----\n1|pen\n2|ink\n',
    '1-4',
    {
      records: [
        ['1', 'pen'],
        ['2', 'ink'],
      ],
    },
  ],
]);

cases('detection of the dialect', [
  ['decimal commas everywhere', '1,5;2,5\n3,5;4,5\n5,5;6,5\n', '1-3n', { dialect: { delimiter: ';' } }],
  ['lists with commas between tabs', 'id\ttags\n1\ta,b,c\n2\td,e,f\n', '1-3', { dialect: { delimiter: '\t' } }],
  [
    'lists with semicolons between commas',
    'id,tags,n\n1,a;b;c;d,4\n2,d;e;f;g,5\n',
    '1-3',
    { dialect: { delimiter: ',' } },
  ],
  [
    'commas in names and values',
    'name, first;city\nDoe, J;Oslo\nRoe, K;Bern\n',
    '1-3',
    { dialect: { delimiter: ';' } },
  ],
  [
    'lists with bars between commas',
    '1,Up (2009),A|B|C|D\n2,Her (2013),A|B|C|D\n',
    '1-2n',
    { dialect: { delimiter: ',' } },
  ],
  ['a tab after each comma', 'a,\tb,\tc\n1,\t2,\t3\n', '1-2', { records: [['1', '2', '3']] }],
  ['doubled bars', 'a||b\n1||2\n3||4\n', '1-3', { columns: ['a', 'b'] }],
  ['doubled colons', '1::Up::A|B\n2::Her::C\n3::Big::D|E\n', '1-3n', { dialect: { delimiter: '::' } }],
  ['bars', 'a|b|c\n1|x, y|3\n4|z|6\n', '1-3', { dialect: { delimiter: '|' } }],
  ['spaces', 'x y z\n1 2.5 3\n4 5.5 6\n', '1-3', { dialect: { delimiter: ' ' } }],
  ['colons', 'ann:x:1:/home/ann\nbo:x:2:/home/bo\ncy:x:3:/home/cy\n', '1-3n', { dialect: { delimiter: ':' } }],
  ['full names are one column', 'full name\nAnn Lee\nBo Ek\nCy Young\n', '1-4', { columns: ['full name'] }],
  [
    'apostrophes as qualifiers',
    "'id','name'\n1,'Doe, J'\n2,'Roe'\n",
    '1-3',
    {
      records: [
        ['1', 'Doe, J'],
        ['2', 'Roe'],
      ],
    },
  ],
  ['apostrophes as text', "id,name\n1,O'Neil\n2,'t Hart\n", '1-3', { dialect: { qualifier: '"' } }],
  [
    'a space after each delimiter',
    'id, name\n1, "Doe, J"\n2, Roe\n',
    '1-3',
    {
      records: [
        ['1', 'Doe, J'],
        ['2', 'Roe'],
      ],
    },
  ],
  [
    'columns lined up by spaces',
    'id ,name  ,n\n  1,pen   ,4\n 20,marker,5\n',
    '1-3',
    {
      records: [
        ['1', 'pen', '4'],
        ['20', 'marker', '5'],
      ],
    },
  ],
  ['indented labels stay indented', 'item,n\nFood,10\n  Bread,4\n', '1-3', { dialect: { trim: false } }],
  [
    'quotes as text between tabs',
    'id\ttitle\n1\t"Big" Al\n2\t"Open\n3\t7" single\n',
    '1-4',
    { dialect: { qualifier: null } },
  ],
  ['such quotes beyond the first records', `id\ttitle\n${'1\tx\n'.repeat(40)}2\t"Big" Al\n`, '1-42'],
  ['one lost quote between tabs', 'id\ttitle\n1\tx\n2\t"open\n3\ty\n', '1-4', { faults: [['unclosed-qualifier', 3]] }],
]);

cases('detection in exports', [
  [
    'keys, a table and a footer',
    'Account:;"DE00"\nFrom:;01.02.2024\n\nDate;Text;Amount\n01.02.2024;Rent;-500,00\n02.02.2024;Pay;900,00\n\nClosing balance:;400,00\nAll amounts are in euros, and may change.\n',
    '1-2p 4-6 8-8p',
  ],
  [
    'keys that touch the table',
    'Device,Probe 7\nSerial,88123\nOperator,kim\ntime,temp,rh\n0,21.5,40\n1,21.6,41\n',
    '1-3p 4-6',
  ],
  [
    'keys in cells of their own paragraphs',
    '"Source","Indicators",\n\n"Updated","2024-01-01",\n\n"Country","Code","1960","1961",\n"Fiji","FJ","1.5","2",\n"Peru","PE","","3",\n',
    '1-1p 3-3p 5-7',
  ],
  [
    'balances around each account',
    ';\n"Giro";"Period: 30 days";\n"New balance";"1.200,00 EUR";\n\n"Day";"Kind";"Amount";\n"01.02.2024";"Card";"-2,00";\n\n"Old balance";"1.202,00 EUR";\n\n"Savings";"Period: 30 days";\n\n"Day";"Kind";"Amount";\n"03.02.2024";"Interest";"1,00";\n',
    '2-3p 5-6 8-8p 10-10p 12-13',
  ],
  [
    'sections with marks and padding',
    '[Header],,\nFormatVersion,2,\nRunName,first,\n,,\n[Reads],,\n151,,\n151,,\n[Data],,\nLane,Sample,Index\n1,S1,ACGT\n',
    '2-3p 6-7n 9-10',
    { names: ['Reads', 'Data'] },
  ],
  ['marks padded with semicolons', '[Reads];;\n151;;\n151;;\n"[Data]";"";""\na;b;c\n1;2;3\n', '2-3n 5-6'],
  [
    'settings without values',
    '[Settings]\nAdapterRead,ACGT\nTrimMode,fast\n\n[Data]\nSample,Index\nS1,ACGT\nS2,TTGA\n',
    '2-3p 6-8',
  ],
  [
    'tables with names and no records',
    'Cash\nDate,Type,Amount\n1/2/24,BAL,5\n,TOTAL,5\n\nFutures\nDate,Ref,Fee,Amount\n\nForex\n,Date,Ref,Amount\n,1/2/24,7,1.5\n\n"Total Cash $5.00"\n\nSummary\nNet Value,"$1,000"\nBuying Power,$500\n',
    '2-4 7-7 10-11 16-17p',
    { names: ['Cash', 'Futures', 'Forex'] },
  ],
  ['tables that touch', 'month,year\n1,2013\n2,2011\n3,2015\ntime,temp,wind\n0,1.5,3\n1,1.6,4\n', '1-4 5-7'],
  ['names of text that come again', 'name,city\nAnn,Oslo\nBo,Bern\n\nname,city\nCy,Riga\n', '1-3 5-6'],
  [
    'a balance below dated records',
    'Day;Text;Amount\n01.01.2020;A;5,00\n02.01.2020;B;6,00\nBalance;11,00\n',
    '1-3 4-4p',
  ],
  ['settings whose first value is a word', '[Header]\nRunName,first\nFormatVersion,2\n', '2-3p'],
  ['keys with a space after the delimiter', 'Account:, Everyday\nFrom:, March\n\nid, n\n1, 2\n', '1-2p 4-5'],
  [
    'a short first table with a delimiter of its own',
    `Stock\nsku;n\nA1;4\n\nStaff\nid,role\n${'1,cook\n'.repeat(9)}`,
    '2-3 6-15',
  ],
  [
    'a fault in the first record of a section',
    'A,Head,x,y\nA,"Row,1,2\nA,Row,3,4\nA,Row,5,6\nB,Head,z\nB,Row,7\n',
    '1-4 5-6',
    { faults: [['unclosed-qualifier', 2]] },
  ],
  ['paths under a mark', '[input]\nreference,/ref\nsorted,true\n', '2-3p'],
  ['a name that ends in a colon', 'Date:,Value\n2020-01-01,5\n2020-01-02,6\n', '1-3'],
  ['a repeated row of names', 'id,name,qty\n1,pen,4\n2,ink,5\nid,name,qty\n3,pad,6\n', '1-3 4-5'],
  [
    'touching tables with two delimiters',
    'sku,count\nA1,4\nA2,5\nPrices\nsku;net;gross\nA1;1,50;1,79\nA2;2,00;2,38\n',
    '1-3 5-7',
  ],
  ['tables of text', 'Staff\nname,role\nAna,cook\nBo,host\n\nRooms\nname,use\nAttic,store\n', '2-4 7-8'],
  [
    'group and total rows',
    'Report,,\nItem,2023,2024\nFood,,\nBread,1,2\n,,\nDrink,,\nTea,3,4\n,,\nTotal,4,6\nSource: our own count.,,\n',
    '2-9',
  ],
  ['group rows without padding', 'date,item,n\nNorth\n2024-01-01,pen,1\n\nSouth\n2024-01-02,ink,2\n', '1-6'],
  [
    'units under the names',
    '"LOG","site 4","v2"\n"time","wind","gust","dir"\n"s","m/s","m/s","deg"\n0,1.5,2.5,270\n1,1.6,2.4,265\n',
    '1-1p 2-5',
    { columns: ['time', 'wind', 'gust', 'dir'] },
  ],
  [
    'groups above the names',
    'Table 1,,,,\n,Men,,Women,\n,2023,2024,2023,2024\nOslo,1,2,3,4\nBern,5,6,7,8\n',
    '2-5',
    { columns: ['', 'Men 2023', 'Men 2024', 'Women 2023', 'Women 2024'] },
  ],
  [
    'matrices',
    'Read 1\n,1,2,3\nA,10,20,30\nB,11,21,31\n\nRead 2\n<>,1,2,3\nA,10,20,30\nB,11,21,31\n',
    '2-4 7-9',
    { columns: ['<>', '1', '2', '3'] },
  ],
  [
    'labelled lines above records without names',
    `PLACE,Oslo,NO,59.9,10.7\nLIMITS,0\nGROUND,3,.5,1,2,3,4,5\nNOTE,made up\nPERIODS,1,Monday\n${'1999,1,1,1,60,4.5,3.1,88,9,0\n'.repeat(5)}`,
    '1-5p 6-10n',
  ],
  [
    'pairs that run into a series',
    '"Title","Prices"\n"Id","ABC"\n"Unit","%"\n"Released","18-02-2024"\n"Notes",\n"1990","1.5"\n"1991","2.5"\n"1992","3"\n',
    '1-5p 6-8n',
  ],
  [
    'sections in the leading columns',
    'Info,Header,Name,Value\nInfo,Data,Title,Activity\nTrades,Header,Symbol,Qty,Price\nTrades,Data,ABC,1,2.5\nTrades,Total,,1\nTrades,Header,Pair,Rate\nTrades,Data,A/B,1.1\n',
    '1-2 3-5 6-7',
    { names: ['Info', 'Trades', 'Trades'] },
  ],
  [
    'roles in the first column',
    'C,GRID,2024/01/01,7\nI,LOAD,UNIT,1,DAY,MW\nD,LOAD,UNIT,1,2024/01/01,5\nD,LOAD,UNIT,1,2024/01/02,6\nI,LOAD,AREA,2,DAY,AREA,MW\nD,LOAD,AREA,2,2024/01/01,N,9\nC,"END",7\n',
    '1-1p 2-4 5-6 7-7p',
  ],
  [
    'record types',
    '10,HEAD,2024\n20,M1,kWh,30\n30,20240101,1,2,3,A\n30,20240102,1,2,3,A\n20,M2,kWh,30\n30,20240101,1,2,A\n30,20240102,1,2,3,A\n90\n',
    '1-8n',
    count(6),
  ],
  ['record types with a gap', '10,H,1\n20,M1\n\n30,1,2,3\n# note\n30,1,2,3\n20,M2\n30,1,2,3\n90\n', '1-9n'],
  ['a head and a trailer', `H,2024-01-01,batch\n${'D,1,pen,4,2.5,x\n'.repeat(30)}T,30\n`, '1-1p 2-31n 32-32p'],
  ['continuation lines', `Date,Text,Out,In\n${'01/02/2024,Card,1.00,\n,more words\n'.repeat(4)}`, '1-9'],
  ['a long preamble', `${'Setting name: some value\n'.repeat(100)}\nid,n\n1,2\n`, '102-103'],
  [
    'text between rules',
    'Statement\nFrom: 2024-01-01\n-------- Payments --------\nid   ,amount  ,\n1    ,2.00    ,\n-------------\n2 payments in all\n',
    '4-5',
    { names: ['Payments'] },
  ],
]);

describe('detection of faults', () => {
  const TABLES = {
    'with values': ['id,name,qty', '1,pen,4', '2,ink,5', '3,pad,6', '4,cap,7'],
    'with labels': ['item;net;gross', 'pen;1,5;2', 'ink;2,5;3', 'pad;3,5;4', 'cap;4,5;5'],
    'of text': ['name\tcity\trole', 'Ann\tOslo\tcook', 'Bo\tBern\thost', 'Cy\tRiga\tcook', 'Di\tGraz\thost'],
    'of pairs': ['item,qty', 'pen,4', 'ink,5', 'pad,6', 'cap,7'],
  };
  const FRAMES = { alone: ['', ''], 'among others': ['Owner:,Kim\n\nStock\n', '\nStaff\nid,role\n1,cook\n'] };

  for (const [sort, lines] of Object.entries(TABLES)) {
    const delimiter = /[,;\t]/.exec(lines[0])[0];
    for (const [frame, [above, below]] of Object.entries(FRAMES)) {
      const layoutWith = (row, text) => survey(above + lines.with(row, text).join('\n') + '\n' + below);
      const ranges = (result) => result.blocks.map((block) => [block.kind, block.lines, block.columns]);
      const clean = ranges(layoutWith(0, lines[0]));
      const offset = above.split('\n').length;

      it(`puts each on its line, in a table ${sort} ${frame}`, () => {
        for (const row of [1, 2, 4]) {
          const line = lines[row];
          for (const faulty of [
            line.slice(0, line.lastIndexOf(delimiter)),
            `${line}${delimiter}x`,
            `x${delimiter}y${delimiter}${line}`,
            `"${line}`,
          ]) {
            const result = layoutWith(row, faulty);
            assert.deepEqual(
              [faulty, ranges(result), result.faults.map(([, at]) => at)],
              [faulty, clean, [row + offset]],
            );
          }
        }
      });

      it(`keeps the layout while a record is typed, in a table ${sort} ${frame}`, () => {
        for (const row of [1, 2, 4]) {
          const line = lines[row];
          const prefixes = [...line].map((_, at) => line.slice(0, at + 1));
          const slips = [...line].flatMap((_, at) =>
            ['x', '"', delimiter, ' '].map((key) => line.slice(0, at + 1) + key + line.slice(at + 1)),
          );
          for (const typed of [...prefixes, ...slips]) {
            const lineRanges = (all) => all.map(([kind, range]) => [kind, range]);
            assert.deepEqual([typed, lineRanges(ranges(layoutWith(row, typed)))], [typed, lineRanges(clean)]);
          }
        }
      });
    }
  }
});
