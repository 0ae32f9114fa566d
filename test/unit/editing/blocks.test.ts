import assert from 'node:assert/strict';
import { extractBlock } from '#engine/editing/extract';
import { recordFilter } from '#engine/editing/filter';
import { NAMED, applyEdit, checkEdit, checkRefused, named, openSource } from '../../support/edits';

const sort = (direction = 'ascending', dateOrder) => ({ kind: 'sort', direction, dateOrder });
const delimit = (delimiter) => ({ kind: 'changeDelimiter', delimiter });
const quoting = (quoting) => ({ kind: 'changeQuoting', quoting });
const [PAD, UNPAD] = [{ kind: 'pad' }, { kind: 'unpad' }];
const TRIMMED = named({ dialect: { trim: true } });

describe('sorting', () => {
  const sorted = (values, edit = sort(), column) => {
    const descriptor = named({ dialect: { delimiter: ';' }, ...(column && { columns: [{ name: 'v', ...column }] }) });
    const { text } = applyEdit(openSource(`$0v;w\n${values.replaceAll('|', ';x\n')};x`, descriptor), edit);
    return text.slice(4).replaceAll(';x', '').replaceAll('\n', '|');
  };

  it('goes by the inferred type', () => {
    assert.equal(sorted('10|-2|9.5|-10'), '-10|-2|9.5|10');
    assert.equal(sorted('1.000,5|2,25|2,3'), '2,25|2,3|1.000,5');
    assert.equal(sorted('10|11|12|13|14|15|09'), '09|10|11|12|13|14|15');
    assert.equal(sorted('01.02.2024|31.01.2024|15.12.2023'), '15.12.2023|31.01.2024|01.02.2024');
    assert.equal(sorted('item10|Zoo|Äpfel|item9'), 'Äpfel|item9|item10|Zoo');
  });

  it('reads short years, month names, percentages and amounts with a currency', () => {
    assert.equal(sorted('15.03.24|01.04.24|28.02.24'), '28.02.24|15.03.24|01.04.24');
    assert.equal(sorted('3/15/24|12/1/23|1/20/24'), '12/1/23|1/20/24|3/15/24');
    assert.equal(sorted('Mar 15, 2024|Apr 1, 2024|Feb 28, 2024'), 'Feb 28, 2024|Mar 15, 2024|Apr 1, 2024');
    assert.equal(sorted('Fri, 2 Feb 2024|Sat, 30 Dec 2023'), 'Sat, 30 Dec 2023|Fri, 2 Feb 2024');
    assert.equal(sorted('$  3.00|$ (5.00)|$ (12.00)'), '$ (12.00)|$ (5.00)|$  3.00');
    assert.equal(sorted('R$ 1.000,00|R$ 9,00|R$ -3,00'), 'R$ -3,00|R$ 9,00|R$ 1.000,00');
    assert.equal(sorted('US$1,000.00|US$20'), 'US$20|US$1,000.00');
    assert.equal(sorted('5.5%|5.25%|-1%|-10%'), '-10%|-1%|5.25%|5.5%');
    assert.equal(sorted('1.200,00 EUR|9,50- EUR|-45,90 EUR'), '-45,90 EUR|9,50- EUR|1.200,00 EUR');
  });

  it('says so where it compares numbers or dates as text, or takes a year to be last', () => {
    const noticeFor = (values) => applyEdit(openSource(`$0v;w\n${values.join(';x\n')};x\n`, NAMED), sort()).notice;
    assert.match(noticeFor(['5.5 kg', '5.25 kg']), /compared as text/);
    assert.match(noticeFor(['$2', '€1']), /in \$ and €, so they count as text/);
    assert.match(noticeFor(['Mar-24', 'Dec-23']), /compared as text/);
    assert.match(noticeFor(['24/03/15', '25/01/20']), /"24\/03\/15" is read as a date with its year last/);
    assert.equal(noticeFor(['24/03/99', '25/01/98']), undefined);
    assert.equal(noticeFor(['pen', 'ink']), undefined);
  });

  it('goes by the declared type', () => {
    assert.equal(sorted('02/01/24|01/02/24', sort(), { type: 'date', format: 'MM/dd/yy' }), '01/02/24|02/01/24');
    const long = '9007199254740993|9007199254740992';
    assert.equal(sorted(long, sort(), { type: 'integer' }), '9007199254740992|9007199254740993');
  });

  it('puts invalid and then empty values last in both directions', () => {
    assert.equal(sorted('|n/a|1|2', sort('descending'), { type: 'number' }), '2|1|n/a|');
    assert.equal(sorted('|n/a|2|1', sort(), { type: 'number' }), '1|2|n/a|');
  });

  it('never guesses between day and month', () => {
    assert.throws(() => sorted('01/02/2024|02/01/2024'), /day first or month first/);
    assert.throws(() => sorted('01/02/2024|02/01/2024', sort(), { type: 'date' }), /day first or month first/);
    assert.equal(sorted('01/02/2024|02/01/2024', sort('ascending', 'day first')), '02/01/2024|01/02/2024');
    assert.equal(sorted('02/01/2024|01/02/2024', sort('ascending', 'month first')), '01/02/2024|02/01/2024');
  });

  it('says how it read numbers that can be read in two ways', () => {
    assert.match(applyEdit(openSource('$0v;w\n2,500;a\n3;b\n', NAMED), sort()).notice, /with a decimal comma/);
  });

  it('is stable, and leaves comments, empty lines and line ends in place', () => {
    const descriptor = named({ dialect: { comment: '#' } });
    checkEdit('$0a,b\n2,"x\ny"\r\n# c\n1,q\n\n2,a\n1,p', sort(), 'a,b\n1,q\r\n# c\n1,p\n\n2,"x\ny"\n2,a', descriptor);
  });

  it('leaves the record that ends the block at its end', () => {
    const descriptor = named({ ends: { after: { pattern: 'End,.*' } } });
    checkEdit('a,$0n\nx,1\ny,2\nEnd,3\n', sort('descending'), 'a,n\ny,2\nx,1\nEnd,3\n', descriptor);
  });

  it('leaves a last line of totals where it is, and says so', () => {
    const { notice } = checkEdit('a,$0n\nx,1\ny,2\nTotal,3\n', sort('descending'), 'a,n\ny,2\nx,1\nTotal,3\n');
    assert.match(notice, /totals on line 4/);
  });

  it('keeps records under the record of another type that they follow', () => {
    const descriptor = { blocks: [{ recordTypes: { types: { H: {}, D: {} } } }] };
    checkEdit('H,9\nD,$04\nD,3\nH,8\nD,2\nD,1\n', sort(), 'H,9\nD,3\nD,4\nH,8\nD,1\nD,2\n', descriptor);
  });
});

describe('changing the delimiter', () => {
  it('quotes what holds the new one, and rewrites blank rows', () => {
    checkEdit('a;b\n1,5;"x;y"\n;\n2;z\n', delimit(','), 'a,b\n"1,5","x;y"\n,\n2,z\n', NAMED);
  });

  it('changes it where the descriptor names it', () => {
    const shared = (delimiter) => ({ dialect: { delimiter }, ...NAMED });
    checkEdit('a;b\n1;2\n', delimit('||'), 'a||b\n1||2\n', shared(';'), shared('||'));
    const two = (first) => ({
      dialect: { delimiter: ';' },
      blocks: [{ ends: { with: { emptyLine: true } }, ...first }, {}],
    });
    checkEdit('a;b\n\nc;d\n', delimit('\t'), 'a\tb\n\nc;d\n', two(), two({ dialect: { delimiter: '\t' } }));
  });

  it('changes it in a start pattern', () => {
    const starting = (pattern) => named({ starts: { with: { pattern } } });
    checkEdit(
      'id,b,c\n1,2,3\n',
      delimit('|'),
      'id|b|c\n1|2|3\n',
      starting('id,[^,]{1,9},.*'),
      starting('id\\|[^\\|]{1,9}\\|.*'),
    );
  });

  it('changes a sep= line', () => {
    checkEdit('sep=;\n$0a;b\n1;2\n', delimit(','), 'sep=,\na,b\n1,2\n', named({ headerSize: 1 }));
  });

  it("changes it in a spreadsheet's titles, headings and notes, but not in prose", () => {
    const sheet = '"Sales; net",,\n,,\nid,$0item,qty\n1,pen,4\n2,ink,5\n3,pad,6\n,,\n"Source: us, them",,\n';
    const expected = '"Sales; net";;\n;;\nid;item;qty\n1;pen;4\n2;ink;5\n3;pad;6\n';
    checkEdit(sheet, delimit(';'), `${expected},,\n"Source: us, them",,\n`);
    checkEdit(`$0${sheet.replace('$0', '')}$0`, delimit(';'), `${expected};;\n"Source: us, them";;\n`);
    const titled = 'Sales, net\n\nid,$0item,qty\n1,pen,4\n2,ink,5\n3,pad,6\n';
    checkEdit(titled, delimit(';'), 'Sales, net\n\nid;item;qty\n1;pen;4\n2;ink;5\n3;pad;6\n');
  });

  it('writes backslash escapes anew', () => {
    checkEdit('a,b\nx\\,y,2\n', delimit(';'), 'a;b\nx,y;2\n', named({ dialect: { escape: 'backslash' } }));
  });

  it('refuses what cannot be written', () => {
    checkRefused('a\tb\n1,5\t2\n', delimit(','), /line 2 would need quotes/, named({ dialect: { qualifier: null } }));
    checkRefused('a,b\n1,2\n', delimit('"'), /must not hold the quote character/, NAMED);
    checkRefused('a,b\n1,2\n', delimit(''), /must not be empty/, NAMED);
    checkRefused('a,b\n1,2\n', delimit('@@'), /With a descriptor/);
    const repeated = named({ repeat: true, ends: { with: { emptyLine: true } }, dialect: { delimiter: ',' } });
    checkRefused('a,b\n1,2\n\nc,d\n3,4\n', delimit(';'), /line 4 would then be read with other values/, repeated);
  });
});

describe('changing the quoting', () => {
  const descriptor = named({ dialect: { nullValues: ['NA'] } });
  const text = 'a,"b",c,\n"1",x,NA,\n007,"y,z","NA",\n," p",2.5,\n';

  it('keeps nulls apart from text, and padding bare', () => {
    checkEdit(text, quoting('all'), '"a","b","c",\n"1","x",NA,\n"007","y,z","NA",\n""," p","2.5",\n', descriptor);
    checkEdit(text, quoting('text'), '"a","b","c",\n1,"x",NA,\n"007","y,z","NA",\n," p",2.5,\n', descriptor);
    checkEdit(text, quoting('minimal'), 'a,b,c,\n1,x,NA,\n007,"y,z","NA",\n," p",2.5,\n', descriptor);
  });

  it('lets a start pattern match with and without quotes', () => {
    const starting = (pattern) => named({ starts: { with: { pattern } } });
    checkEdit('a,b\n1,2\n', quoting('all'), '"a","b"\n"1","2"\n', starting('a,b'), starting('"?a"?,"?b"?'));
  });

  it('is refused without a qualifier', () => {
    checkRefused('a,b\n', quoting('all'), /no quote character/, named({ dialect: { qualifier: null } }));
  });
});

describe('padding', () => {
  it('aligns numbers right and counts wide characters twice, and the descriptor gains trim', () => {
    const [plain, padded] = [
      'name,qty,note\n東京都,5,a\n😀,1200,"b,c"\n',
      'name  , qty,note\n東京都,   5,a\n😀    ,1200,"b,c"\n',
    ];
    checkEdit(plain, PAD, padded, NAMED, TRIMMED);
    checkEdit(padded, PAD, padded, TRIMMED);
    checkEdit(padded, UNPAD, plain, TRIMMED);
  });

  it('gives each selected block its own widths, which titles do not widen', () => {
    const titled = (more) => named({ repeat: true, starts: { after: { pattern: 'The .*' } }, ...more });
    const text = '$0The long title\na,b\nxyz,w\nThe other\nlonger;c\nx;y\n$0';
    const padded = 'The long title\na  ,b\nxyz,w\nThe other\nlonger;c\nx     ;y\n';
    checkEdit(text, PAD, padded, titled(), titled({ dialect: { trim: true } }));
  });

  it('quotes a value that has spaces of its own', () => {
    checkEdit('a,b\nx ,y\n', PAD, 'a   ,b\n"x ",y\n', NAMED, TRIMMED);
    checkRefused('a,b\nx ,y\n', PAD, /line 2 would need quotes/, named({ dialect: { qualifier: null } }));
  });

  it('counts the mark before the names', () => {
    const marked = (more) => named({ columnNamesPrefix: '#', ...more });
    checkEdit('# id;city\n1;Oslo\n', PAD, '# id;city\n   1;Oslo\n', marked(), marked({ dialect: { trim: true } }));
  });

  it('lets a start pattern allow for it', () => {
    const before = named({ starts: { with: { pattern: 'a,b' } } });
    const after = named({ starts: { with: { pattern: 'a *, *b' } }, dialect: { trim: true } });
    checkEdit('a,b\nxyz,w\n', PAD, 'a  ,b\nxyz,w\n', before, after);
  });

  it('is not removed where the spaces are read as values', () => {
    checkRefused('a,b\nx ,y\n', UNPAD, /line 2 are read as a part of its values/, NAMED);
  });
});

describe('a block as a text of its own', () => {
  const extract = (marked, format, filter, descriptor = named({ headerSize: 1, dialect: { delimiter: ';' } })) => {
    const { document, selection } = openSource(marked, descriptor);
    return extractBlock(
      document,
      document.blocks()[0],
      format,
      filter && recordFilter(document, selection.start, filter),
    );
  };

  it('keeps formulas as text and negative numbers as numbers for a spreadsheet', () => {
    assert.equal(extract('T\na;b\n=1+1;-5,2\n@x;-a\n', 'spreadsheet').text, "a\tb\n'=1+1\t-5,2\n'@x\t'-a\n");
  });

  it('tells of a filter that compares as text', () => {
    assert.match(extract('T\n$0a;b\n5.5 kg;x\n5.25 kg;y\n', 'table', '> 5.3').notice, /compared as text/);
  });

  it('never guesses the day and month of a filter, and takes a day for all of it', () => {
    const days = 'T\n$0at;b\n2024-01-31 10:00;x\n2024-03-01 09:00;y\n';
    assert.throws(() => extract(days, 'table', '> 01/02/2024'), /day first or month first/);
    assert.equal(extract(days, 'table', '<= 2024-01-31').text, 'at,b\n2024-01-31 10:00,x\n');
    assert.equal(extract(days, 'table', '> 2024-01-31').recordCount, 1);
    assert.equal(extract(days, 'table', '> 2024-01-31 09:59').recordCount, 2);
  });

  it('tells of a broken record', () => {
    assert.match(extract('T\na;b\n1;"2\n', 'table').notice, /Line 3 has a broken quote/);
  });

  it('can be filtered', () => {
    const text = 'Title\nid;qty;day\nAnna;9,5;31.01.2024\nBob;10;01.02.2024\nJoann;;02.02.2024\n';
    const ids = (at, filter) =>
      extract(
        text.replace(at, () => `$0${at}`),
        'table',
        filter,
      )
        .text.match(/^\w+/gm)
        .slice(1)
        .join();
    assert.equal(ids('id', 'ANN'), 'Anna,Joann');
    assert.equal(ids('id', '= Bob'), 'Bob');
    assert.equal(ids('id', '!= Bob'), 'Anna,Joann');
    assert.equal(ids('id', '~ [AB].*'), 'Anna,Bob');
    assert.equal(ids('id', '< C'), 'Anna,Bob');
    assert.equal(ids('qty', '>= 9,75'), 'Bob');
    assert.equal(ids('qty', '='), 'Joann');
    assert.equal(ids('day', '< 02.02.2024'), 'Anna,Bob');
    assert.equal(ids('day', '> 2024-01-31'), 'Bob,Joann');
    assert.equal(ids('Title', '= 10'), 'Bob');
    assert.throws(() => ids('qty', '> many'), /as the column writes its own/);
    assert.throws(() => ids('id', '~ ('), /not a valid regular expression/);
  });
});

describe('quoting all but numbers', () => {
  it('leaves numbers with thousands marks bare', () => {
    checkEdit(
      'a;b\n-45,90;192.168.100.1\n2.500,00;1 000\n',
      quoting('text'),
      '"a";"b"\n-45,90;"192.168.100.1"\n2.500,00;1 000\n',
      NAMED,
    );
  });

  it('goes by a declared type', () => {
    const columns = [
      { name: 'a', type: 'string' },
      { name: 'b', type: 'number', thousands: '_' },
    ];
    checkEdit('a,b\n12,1_000\n', quoting('text'), '"a","b"\n"12",1_000\n', named({ columns }));
  });
});
