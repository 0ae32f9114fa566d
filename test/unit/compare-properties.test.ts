import assert from 'node:assert/strict';
import fc from 'fast-check';
import { pairBest } from '#engine/compare/pairing/assign';
import { Pairing } from '#engine/compare/pairing/pairing';
import { writeTextDiff } from '#engine/compare/report/text-diff';
import { parse } from '#engine/library/parse';
import { DESCRIPTORS, messyText, seeded } from '../support/arbitraries';
import { comparisonOf, differences, randomSource, shuffled, TITLED_TABLE } from '../support/compare';

const DIALECTS = [
  { delimiter: ',', lineEnd: '\n' },
  { delimiter: ';', lineEnd: '\r\n', quotesAll: true },
  { delimiter: '\t', lineEnd: '\r', qualifier: "'" },
  { delimiter: '||', lineEnd: '\n', escape: 'backslash' },
];
const ALL_ORDERS = { rowOrder: true, columnOrder: true, blockOrder: true };
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
const descriptorOf = ({ delimiter, qualifier, escape }) => ({
  dialect: { delimiter, qualifier, escape },
  blocks: [TITLED_TABLE],
});
const PLAIN = { descriptor: descriptorOf(DIALECTS[0]) };

function write(blocks, { delimiter, lineEnd, qualifier = '"', escape, quotesAll } = DIALECTS[0]) {
  const field = (value) =>
    quotesAll || /[^\w ]/.test(value)
      ? qualifier + value.replaceAll(qualifier, (escape ? '\\' : qualifier) + qualifier) + qualifier
      : value;
  const lines = blocks.flatMap(({ name, columns, rows }) => [
    `[${name}]`,
    ...[columns, ...rows].map((row) => row.map(field).join(delimiter)),
  ]);
  return lines.map((line) => line + lineEnd).join('');
}

const moveColumns = (block, order) => ({
  ...block,
  columns: order.map((at) => block.columns[at]),
  rows: block.rows.map((row) => order.map((at) => row[at])),
});

function shuffleAll(blocks, random, keepsColumns = () => false) {
  return shuffled(blocks, random).map((block) => {
    const order = keepsColumns(block) ? [...block.columns.keys()] : shuffled(block.columns.keys(), random);
    return moveColumns({ ...block, rows: shuffled(block.rows, random) }, order);
  });
}

/** Few names and few values, so that there are repeats and ties of every kind. */
function crowdedFile({ hasRepeatedColumns }) {
  const value = fc.constantFrom('a', 'b', 'c', '1', '', 'x,y', 'q"t', "it's", 'two\nlines', '😀');
  const names = (hasRepeatedColumns ? fc.array : fc.uniqueArray)(fc.constantFrom('id', 'p', 'q', 'r', 's'), {
    minLength: 1,
    maxLength: 4,
  });
  const block = names.chain((columns) =>
    fc.record({
      name: fc.constantFrom('A', 'B', 'C'),
      columns: fc.constant(columns),
      rows: fc.array(
        fc.tuple(...columns.map(() => value)).filter((row) => row.some(Boolean)),
        { maxLength: 7 },
      ),
    }),
  );
  return fc.array(block, { maxLength: 4 });
}

/** A file, and one that is either a stranger or the same after some careless edits. */
function twoFiles(kind) {
  const edited = fc.tuple(crowdedFile(kind), fc.integer()).map(([blocks, seed]) => {
    const random = randomSource(seed);
    const edit = ({ name, columns, rows }) => ({
      name: random(6) ? name : 'D',
      columns: columns.map((column) => (random(6) ? column : `${column}2`)),
      rows: rows.flatMap((row) =>
        times([0, 1, 1, 1, 1, 2][random(6)], () => row.map((value) => (random(6) ? value : 'abc'[random(3)]))),
      ),
    });
    return [blocks, shuffleAll(blocks.map(edit), random)];
  });
  return fc.oneof(edited, fc.tuple(crowdedFile(kind), crowdedFile(kind)));
}

/** Plants one change of a random kind in each of some records, columns and blocks. No two get in each other's way. */
function plant(random) {
  let serial = 0;
  const fresh = () => `v${serial++}`;
  const newBlock = () => {
    const columns = times(4 + random(4), fresh);
    return {
      name: fresh(),
      columns,
      rows: times(8 + random(20), () => columns.map((_, at) => (at === 3 ? `kind${random(2)}` : fresh()))),
    };
  };
  const left = times(1 + random(3), newBlock);
  const planted = [];
  const note = (...parts) => planted.push(parts.join(' '));
  const right = left.flatMap(({ name, ...block }) => {
    if (left.length > 1 && random(8) === 0) return (note('block-removed', name), []);
    const columns = [...block.columns];
    const [renamed, removed] = shuffled(columns.keys(), random).map((at) => (random(3) ? -1 : at));
    if (renamed >= 0) note('column-renamed', name, (columns[renamed] = fresh()));
    let rows = block.rows.flatMap((row, index) => {
      const at = random(columns.length);
      if (index % 4 !== 0 || at === removed || random(3) === 0) return [row];
      if (random(3) === 0) return (note('row-removed', name, row.toSorted()[1]), []);
      const value = fresh();
      note('cell-changed', name, columns[at], row[at], value);
      return [row.with(at, value)];
    });
    const added = times(random(3), () => columns.map(fresh));
    rows = [...rows, ...added];
    if (removed >= 0) note('column-removed', name, columns[removed]);
    const kept = moveColumns(
      { name, columns, rows },
      [...columns.keys()].filter((at) => at !== removed),
    );
    if (random(3) === 0) {
      note('column-added', name, (kept.columns[kept.columns.length] = fresh()));
      kept.rows.forEach((row) => row.push(fresh()));
    }
    for (const row of kept.rows.slice(rows.length - added.length)) note('row-added', name, row.toSorted()[1]);
    return [kept];
  });
  if (random(4) === 0) note('block-added', (right[right.length] = newBlock()).name);
  return { left, right, planted };
}

function asPlanted({ kind, block, column, left, right }) {
  if (kind.startsWith('row-')) return `${kind} ${block} ${(left ?? right).value.toSorted()[1]}`;
  return [kind, block, ...(column ? [column] : []), ...(kind === 'cell-changed' ? [left.value, right.value] : [])].join(
    ' ',
  );
}

/**
 * Makes the left file into the right one. From the right it reads only what differences name without spelling it
 * out: added blocks, and the column order of added records. Added columns are left out, and marked to be ignored.
 */
function apply(leftText, rightText, found) {
  const [lefts, rights] = [leftText, rightText].map((text) =>
    parse(text, PLAIN).blocks.map(({ name, columns, records, startLine, lastLine }) => ({
      name,
      columns: [...columns],
      rows: records.map(({ values, line }) => Object.assign([...values], { line })),
      holds: (line) => line >= startLine && line <= lastLine,
    })),
  );
  const blockAt = (blocks, side) => blocks.find(({ holds }) => holds(side.line));
  const named = (difference) => lefts.find(({ name }) => name === difference.block);
  const steps = {
    'block-removed': ({ left }) => lefts.splice(lefts.indexOf(blockAt(lefts, left)), 1),
    'text-changed': ({ left, right }) => (blockAt(lefts, left).name = right.value.slice(1, -1)),
    'column-removed': ({ left }) => {
      const block = blockAt(lefts, left);
      const at = block.columns.indexOf(left.value);
      for (const row of [block.columns, ...block.rows]) row.splice(at, 1);
    },
    'column-renamed': ({ left, right }) => {
      const { columns } = blockAt(lefts, left);
      columns[columns.indexOf(left.value)] = right.value;
    },
    'cell-changed': ({ column, left, right }) => {
      const { rows, columns } = blockAt(lefts, left);
      const row = rows.findLast(({ line }) => line <= left.line);
      assert.equal(row[columns.indexOf(column)], left.value);
      row[columns.indexOf(column)] = right.value;
    },
    'row-removed': ({ left }) => {
      const block = blockAt(lefts, left);
      block.rows = block.rows.filter(({ line }) => line !== left.line);
    },
    'row-added': (difference) => {
      const { columns } = blockAt(rights, difference.right);
      const block = named(difference);
      block.rows.push(block.columns.map((column) => difference.right.value[columns.indexOf(column)]));
    },
    'column-added': ({ right }) => {
      const block = blockAt(rights, right);
      block.added = [...(block.added ?? []), right.value];
    },
    'block-added': ({ right }) => lefts.push(blockAt(rights, right)),
  };
  assert.ok(found.every(({ kind }) => kind in steps));
  for (const [kind, step] of Object.entries(steps))
    found.filter((difference) => difference.kind === kind).forEach(step);
  const content = ({ name, columns, rows, added = [] }) => {
    const kept = columns.filter((column) => !added.includes(column)).sort();
    return JSON.stringify([
      name,
      kept,
      rows.map((row) => JSON.stringify(kept.map((column) => row[columns.indexOf(column)]))).sort(),
    ]);
  };
  return [lefts, rights].map((blocks) => blocks.map(content).sort());
}

function mirrored({ kind, left, right }) {
  const opposite = kind.replace(/added|removed/, (word) => (word === 'added' ? 'removed' : 'added'));
  return { kind: opposite, left: right, right: left };
}

const asSet = (found) => found.map(({ kind, left, right }) => JSON.stringify([kind, left, right])).sort();

describe('any comparison', () => {
  it('finds nothing after a shuffle and a change of dialect', () => {
    const dialect = fc.constantFrom(...DIALECTS);
    const property = fc.property(
      crowdedFile({ hasRepeatedColumns: true }),
      dialect,
      dialect,
      fc.integer(),
      (blocks, one, other, seed) => {
        // Where no column has a name of its own, nothing tells a shuffle of the columns from other content.
        const isNameless = ({ columns }) =>
          columns.every((name) => columns.indexOf(name) !== columns.lastIndexOf(name));
        const descriptors = { descriptor: descriptorOf(one), rightDescriptor: descriptorOf(other) };
        assert.deepEqual(
          differences(
            write(blocks, one),
            write(shuffleAll(blocks, randomSource(seed), isNameless), other),
            descriptors,
          ),
          [],
        );
        assert.deepEqual(differences(write(blocks, one), write(blocks, other), { ...descriptors, ...ALL_ORDERS }), []);
      },
    );
    fc.assert(property, seeded(200));
  });

  it('finds exactly the changes that were planted', () => {
    const property = fc.property(fc.noShrink(fc.integer()), (seed) => {
      const random = randomSource(seed);
      const { left, right, planted } = plant(random);
      assert.deepEqual(
        differences(write(left), write(shuffleAll(right, random)), PLAIN)
          .map(asPlanted)
          .sort(),
        planted.sort(),
      );
    });
    fc.assert(property, seeded(200));
  });

  it('finds no more than the cells that were changed, however alike the records are', () => {
    const property = fc.property(fc.noShrink(fc.integer()), (seed) => {
      const random = randomSource(seed);
      const rows = times(30 + random(30), () => times(4, () => 'abc'[random(3)]));
      const count = 1 + random(8);
      const changed = rows.map((row, at) => (at < count ? row.with(random(4), 'new') : row));
      const [left, right] = [rows, shuffled(changed, random)].map((some) =>
        write([{ name: 'A', columns: [...'pqrs'], rows: some }]),
      );
      assert.equal(differences(left, right, PLAIN).length, count);
    });
    fc.assert(property, seeded(100));
  });

  it('finds no more moves than were made, also among identical records', () => {
    const property = fc.property(
      fc.array(fc.constantFrom('a', 'b', 'c'), { minLength: 2, maxLength: 30 }),
      fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 3 }),
      (values, moves) => {
        const moved = [...values];
        for (const [from, to] of moves) moved.splice(to % values.length, 0, ...moved.splice(from % values.length, 1));
        const found = differences(`v\n${values.join('\n')}`, `v\n${moved.join('\n')}`, { rowOrder: true });
        assert.ok(found.length <= moves.length && found.every(({ kind }) => kind === 'row-moved'));
        assert.equal(found.length === 0, values.join() === moved.join());
      },
    );
    fc.assert(property, seeded(200));
  });

  it('mirrors when the sides are swapped', () => {
    const property = fc.property(
      twoFiles({ hasRepeatedColumns: true }),
      fc.constantFrom({}, ALL_ORDERS),
      (files, orders) => {
        const [left, right] = files.map((blocks) => write(blocks));
        const options = { ...PLAIN, ...orders };
        assert.deepEqual(
          asSet(differences(right, left, options)),
          asSet(differences(left, right, options).map(mirrored)),
        );
      },
    );
    fc.assert(property, seeded(200));
  });

  it('gives the right file when its differences are applied to the left', () => {
    const property = fc.property(twoFiles({ hasRepeatedColumns: false }), (files) => {
      // An added record names its block only by name.
      const [left, right] = files.map((blocks) =>
        write(blocks.map((block, at) => ({ ...block, name: block.name + at }))),
      );
      assert.deepEqual(...apply(left, right, differences(left, right, PLAIN)));
    });
    fc.assert(property, seeded(300));
  });

  it('has a text diff that differs exactly where there are differences', () => {
    const property = fc.property(twoFiles({ hasRepeatedColumns: true }), (files) => {
      const [left, right] = files.map((blocks) => write(blocks));
      const texts = writeTextDiff(comparisonOf(left, right, PLAIN));
      assert.equal(texts.left === texts.right, differences(left, right, PLAIN).length === 0);
    });
    fc.assert(property, seeded(200));
  });

  it('copes with any text, and finds it equal to itself', () => {
    const property = fc.property(
      messyText(15),
      messyText(15),
      fc.constantFrom(...DESCRIPTORS),
      (left, right, descriptor) => {
        assert.deepEqual(differences(` ${left}`, ` ${left}`, { descriptor, ...ALL_ORDERS }), []);
        const [forth, back] = [
          [left, right],
          [right, left],
        ].map(([one, other]) => differences(` ${one}`, ` ${other}`, { descriptor }));
        assert.deepEqual(asSet(back), asSet(forth.map(mirrored)));
      },
    );
    fc.assert(property, seeded(200));
  });
});

describe('pairBest', () => {
  it('reaches the total of the best of all pairings', () => {
    const best = ([row, ...rows], taken = []) =>
      row
        ? Math.max(
            best(rows, taken),
            ...row.map((gain, at) => (taken.includes(at) ? 0 : gain + best(rows, [...taken, at]))),
          )
        : 0;
    const property = fc.property(
      fc.array(fc.array(fc.nat(6), { minLength: 4, maxLength: 4 }), { maxLength: 5 }),
      (gains) => {
        const pairing = Pairing.empty(gains.length, 4);
        pairBest(pairing, pairing.unpaired(), (left, right) => gains[left][right]);
        assert.equal(
          gains.reduce((sum, row, left) => sum + (row[pairing.toRight[left]] ?? 0), 0),
          best(gains),
        );
      },
    );
    fc.assert(property, seeded(300));
  });
});
