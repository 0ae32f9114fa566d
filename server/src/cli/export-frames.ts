import { jsonRenderer } from '#engine/formats/json';
import { escapeMarkdown } from '#engine/formats/markdown';
import { tableRenderer, type Format, type RenderOptions } from '#engine/formats/render';
import { hasNames, type Table, type TableRenderer } from '#engine/formats/table';
import type { BlockInfo } from '#engine/library/types';
import type { SpellingNotes } from './spelling';

export interface Heading {
  readonly block: BlockInfo;
  /** The lines in no block since the block before. */
  readonly linesAbove: readonly string[];
  title: string | undefined;
  readonly headerLines: string[];
  /** From the first row of names up to the first record, as written. */
  readonly namesLines: string[];
  /** The other lines that are no records, each with the number of records before it. */
  readonly innerLines: { after: number; text: string }[];
  readonly spelling: SpellingNotes | undefined;
}

/** What stands around and between the blocks that go to one output. */
export interface Frame {
  block(heading: Heading, table: Table): TableRenderer;
  /** @param linesBelow Those after the last block. */
  end(linesBelow: readonly string[]): string;
}

/** For `--block`. Where several blocks have the name, their records make one list, or one table while their columns agree. */
export function chosenBlocksFrame(format: Format, options: RenderOptions): Frame {
  let earlierNames: string | undefined;
  let records = 0;
  return {
    block(_, table) {
      if (format === 'json') {
        const lines = tableRenderer('jsonl', table);
        const record: TableRenderer['record'] = (values, type) =>
          `${records++ > 0 ? ',' : '['}\n  ${lines.record(values, type).trimEnd()}`;
        return { ...lines, record };
      }
      const renderer = tableRenderer(format, table, options);
      const names = JSON.stringify(table.columns.map(({ name }) => name));
      const start = renderer.start();
      const goesOn = names === earlierNames && table.columns.length > 0;
      const gap = earlierNames === undefined || format === 'jsonl' ? '' : '\n';
      earlierNames = names;
      return { ...renderer, start: () => (goesOn ? '' : gap + start) };
    },
    end: () => (format !== 'json' ? '' : records > 0 ? '\n]\n' : '[]\n'),
  };
}

/** For all blocks. The JSON is what `blox import` reads. */
export function allBlocksFrame(format: Format, options: RenderOptions): Frame {
  let count = 0;
  return {
    block(heading, table) {
      const isFirst = count++ === 0;
      const { name, index } = heading.block;
      if (format === 'json') return jsonBlock(heading, table, isFirst);
      const renderer = tableRenderer(format, table, options);
      if (format === 'jsonl') {
        const start = `{"block":${JSON.stringify(name)},"index":${index},"record":`;
        return { ...renderer, record: (values, type) => `${start}${renderer.record(values, type).trimEnd()}}\n` };
      }
      const isUnnamed = name === `Block ${index + 1}`;
      const title = format === 'markdown' && !(isFirst && isUnnamed) ? `## ${escapeMarkdown(name)}\n\n` : '';
      return { ...renderer, start: () => (isFirst ? '' : '\n') + title + renderer.start() };
    },
    end(lines) {
      const below = lines.some((line) => line.trim() !== '') ? `, "linesBelow": ${JSON.stringify(lines)}` : '';
      return format !== 'json' ? '' : `${count > 0 ? '\n]' : '{"blocks": []'}${below}}\n`;
    },
  };
}

function jsonBlock(
  { block, linesAbove, title, headerLines, namesLines, innerLines, spelling }: Heading,
  table: Table,
  isFirst: boolean,
): TableRenderer {
  const renderer = jsonRenderer(table, '  ');
  // One row of names is said by `columns`, unless it is a comment.
  const keepsNamesLines = namesLines.length > 1 || /^(?:#|\/\/)/.test(namesLines[0] ?? '');
  const facts = JSON.stringify({
    name: block.name,
    kind: block.kind,
    // One blank line between two blocks goes without saying.
    linesAbove: JSON.stringify(linesAbove) === (isFirst ? '[]' : '[""]') ? undefined : linesAbove,
    title,
    headerLines: headerLines.length > 0 ? headerLines : undefined,
    delimiter: block.dialect.delimiter,
    columns: hasNames(table.columns) ? table.columns.map(({ name }) => name) : [],
    columnNotes: notesOf(table),
    namesLines: keepsNamesLines ? namesLines : undefined,
  });
  return {
    ...renderer,
    start: () => `${isFirst ? '{"blocks": [' : ','}\n  ${facts.slice(0, -1)},"records":${renderer.start()}`,
    end() {
      const late = JSON.stringify({
        innerLines: innerLines.length > 0 ? innerLines : undefined,
        spelling: spelling?.result(!keepsNamesLines),
      });
      return `${renderer.end().trimEnd()}${late === '{}' ? '' : ','}${late.slice(1)}`;
    },
  };
}

/** The further rows of names, such as units. */
function notesOf({ columns }: Table): string[][] | undefined {
  const length = columns.reduce((most, { notes }) => Math.max(most, notes.length), 0);
  return length > 0 ? Array.from({ length }, (_, row) => columns.map(({ notes }) => notes[row] ?? '')) : undefined;
}
