// The signal for interleaved records whose width goes with the tag in their first field.
import type { RecordTypesEntry } from '../../model/descriptor';
import { mostFrequent } from '../../layout/peek';
import type { Line } from '../lines';
import { isTag } from './tags';

interface TagUse {
  readonly tag: string;
  readonly lines: number;
  /** The usual number of fields, and how many lines have it. */
  readonly width: number;
  readonly agreeing: number;
  /** What tells it from other tags: its width, or where all lines are padded to one, the most that it fills. */
  readonly size: number;
}

export function findRecordTypes(lines: readonly Line[]): RecordTypesEntry | undefined {
  if (lines.length < 4 || !lines.every((line) => isTag(line.first))) return undefined;
  const isPadded = lines.every((line) => line.count === lines[0].count);
  const uses = [...new Set(lines.map((line) => line.first))].map((tag): TagUse => {
    const same = lines.filter((line) => line.first === tag);
    const { value: width, count: agreeing } = mostFrequent(same.map((line) => line.count));
    return {
      tag,
      lines: same.length,
      width,
      agreeing,
      size: isPadded ? Math.max(...same.map((line) => line.span)) : width,
    };
  });
  const agreeing = uses.reduce((sum, use) => sum + use.agreeing, 0);
  if (uses.length > 0.8 * lines.length || agreeing < 0.75 * lines.length) return undefined;
  if (isPadded && !differClearly(uses)) return undefined;
  const countSizes = (some: readonly TagUse[]): number => new Set(some.map(({ size }) => size)).size;
  const changes = lines.filter((line, at) => at > 0 && line.first !== lines[at - 1].first).length;
  const areInterleaved = changes >= uses.length && countSizes(uses.filter((use) => use.agreeing >= 2)) >= 2;
  const areDistinct = haveOneLength(uses) && countSizes(uses) >= Math.max(3, 0.7 * uses.length);
  if (!areInterleaved && !areDistinct) return undefined;
  const isSure = (use: TagUse): boolean => use.agreeing >= 2 && use.agreeing > use.lines / 2;
  return {
    column: 1,
    types: Object.fromEntries(uses.map((use) => [use.tag, isSure(use) ? { width: use.width } : {}])),
  };
}

/** A table with a column of categories also has records that fill it more or less, so padded types must show more. */
function differClearly(uses: readonly TagUse[]): boolean {
  const sizes = uses.map(({ size }) => size);
  return uses.length <= 8 && haveOneLength(uses) && Math.min(...sizes) <= Math.max(...sizes) / 2;
}

function haveOneLength(uses: readonly TagUse[]): boolean {
  return uses.every(({ tag }) => tag.length === uses[0].tag.length);
}
