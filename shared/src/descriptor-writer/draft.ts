import { DescriptorDraft } from '../descriptor/draft';
import { readDescriptor } from '../descriptor/read';
import { BlockDocument } from '../document/block-document';
import { correctedBlocks, type Correction } from './corrections';
import {
  BY_NUMBER_WARNING,
  describeBlocks,
  describeSketches,
  dialectBeyond,
  usesNumbers,
  type Description,
} from './describe';
import { descriptorText } from './descriptor-text';
import { linesOf } from './outline';
import { Drawing } from './redraw';
import { refusal, rewriteEntries, validDescriptor } from './rewrite-entries';
import { sketchBlock, type Sketch } from './sketch';

export interface DraftedDescriptor {
  readonly text: string;
  readonly warning?: string;
}

/**
 * The text that a file's descriptor should have: the existing one, with the detected blocks if it has none,
 * and with the user's correction. It throws where that cannot be made.
 */
export function draftDescriptor(
  csv: string,
  fileName: string | undefined,
  existing: string | undefined,
  correction?: Correction,
): DraftedDescriptor {
  const { descriptor: given, problems } = readDescriptor(existing ?? '{}');
  if (!given) throw refusal(`Mend the descriptor first. Line ${problems[0].line}: ${problems[0].message}`);
  const document = new BlockDocument(csv, given);
  const source = given.blocks?.length ? existing : undefined;
  const written = ({ descriptor, warning }: Description): DraftedDescriptor => {
    const draft = new DescriptorDraft(existing ?? descriptorText(descriptor, fileName));
    for (const entry of existing === undefined ? [] : (descriptor.blocks ?? [])) {
      draft.insert(['blocks'], Infinity, {
        ...entry,
        dialect: dialectBeyond({ ...descriptor.dialect, ...entry.dialect }, given.dialect),
      });
    }
    return { text: draft.text, warning };
  };
  if (!correction || correction.kind === 'delimiter') {
    const drafted = source === undefined ? written(describeBlocks(document)) : { text: source };
    return correction ? { text: withDelimiter(csv, drafted.text, correction.line, correction.delimiter) } : drafted;
  }

  const before = document.blocks().map((block) => sketchBlock(document, block));
  const after = correctedBlocks(new Drawing(document, before), correction);
  if (after.length === 0) throw refusal('That would leave the file without any block.');
  const fits = (result: BlockDocument): boolean => hasBlocks(result, after);
  if (source === undefined) return written(describeSketches(document, after, fits));
  const text = rewriteEntries(document, source, before, after, fits);
  if (text === undefined)
    throw refusal("This cannot be said beside the descriptor's other entries. Edit the descriptor itself.");
  return { text, warning: usesNumbers(validDescriptor(text)) && !usesNumbers(given) ? BY_NUMBER_WARNING : undefined };
}

function hasBlocks(document: BlockDocument, sketches: readonly Sketch[]): boolean {
  const blocks = document.blocks();
  return (
    blocks.length === sketches.length &&
    sketches.every(({ place, entry }, at) => {
      const { kind, hasColumnNames, shape, name } = blocks[at].block;
      const { first, last } = linesOf(document, blocks[at]);
      const isNamed = place.name === undefined || place.name === name;
      const isOfKind = kind === (entry.kind ?? 'table') && hasColumnNames === place.hasNames;
      return (
        first === place.first &&
        last === place.last &&
        isOfKind &&
        isNamed &&
        (!entry.ragged || shape.width?.ragged !== false)
      );
    })
  );
}

function withDelimiter(csv: string, source: string, line: number, delimiter: string): string {
  const document = new BlockDocument(csv, validDescriptor(source));
  const entryIndex = document.blockAt(Math.max(document.text.lineStart(line - 1), csv[0] === '\uFEFF' ? 1 : 0))?.block
    .entryIndex;
  if (entryIndex === undefined)
    throw refusal(`Line ${line} is in no block. Select its lines and use "Make Selection a Block" first.`);
  const draft = new DescriptorDraft(source);
  const isOnlyEntry =
    document.descriptor.blocks?.length === 1 && draft.get(['blocks', 0, 'dialect', 'delimiter']) === undefined;
  draft.set([...(isOnlyEntry ? [] : ['blocks', entryIndex]), 'dialect', 'delimiter'], delimiter);
  validDescriptor(draft.text);
  return draft.text;
}
