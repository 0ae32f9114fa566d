// Working out an edit, an extract or a descriptor. Plain data goes in and comes out, so that it can run on any thread.
import type { Correction } from '#engine/descriptor-writer/corrections';
import { draftDescriptor, type DraftedDescriptor } from '#engine/descriptor-writer/draft';
import type { Span } from '#engine/document/rows';
import { narrow } from '#engine/document/changes';
import { AmbiguousDates, DATE_ORDERS } from '#engine/editing/column-order';
import { extractBlock, type Extract } from '#engine/editing/extract';
import { recordFilter } from '#engine/editing/filter';
import { Refusal, UnsteadyLayout } from '#engine/editing/refusal';
import type { EditResult, Source } from '#engine/editing/rewrite';
import { planAround, planEdit, type TableEdit, type WaysAround } from '#engine/editing/table-edit';
import { blocksIn } from '#engine/editing/target';
import { BloxError } from '#engine/messages/errors';
import type { ExtractRequest, Remedy } from '#engine/protocol/editing';

export interface EditWork {
  readonly selection: Span;
  readonly edit: TableEdit;
  /** Where the layout stands in the way, the ways around it are worked out too. */
  readonly mayAsk?: boolean;
  /** For a descriptor that has to be created. */
  readonly fileName?: string;
}

export interface ExtractWork extends Pick<ExtractRequest, 'format' | 'filter' | 'dateOrder'> {
  readonly selection: Span;
}

export interface DraftWork {
  /** The text of the descriptor that the file has. */
  readonly existing: string | undefined;
  readonly fileName: string | undefined;
  readonly correction: Correction | undefined;
}

export type Work = EditWork | ExtractWork | DraftWork;

/** A `Refusal` as data. */
export interface Refused {
  readonly message: string;
  readonly remedy: Remedy;
  readonly ways?: WaysAround & {
    readonly reason: string;
    /** Where the file has no descriptor: the one that `withDescriptor` starts from. */
    readonly newDescriptor?: string;
  };
}

export type Outcome<Given extends Work> =
  | { readonly result: Given extends EditWork ? EditResult : Given extends DraftWork ? DraftedDescriptor : Extract }
  | { readonly refused: Refused };

export function perform<Given extends Work>(source: Source, work: Given): Outcome<Given>;
export function perform(source: Source, work: Work): Outcome<Work> {
  try {
    if ('edit' in work) return { result: compact(source, planEdit(source, work.selection, work.edit)) };
    if ('existing' in work)
      return { result: draftDescriptor(source.document.text.slice(), work.fileName, work.existing, work.correction) };
    const { selection, format, filter, dateOrder } = work;
    const [block] = blocksIn(source.document, selection);
    const chosen = filter ? recordFilter(source.document, selection.start, filter, dateOrder) : undefined;
    return { result: extractBlock(source.document, block, format, chosen) };
  } catch (error) {
    if (error instanceof BloxError) return { refused: { message: error.message, remedy: {} } };
    if (!(error instanceof Refusal)) throw error;
    const ways = error instanceof UnsteadyLayout && 'edit' in work && work.mayAsk && waysAround(source, work, error);
    return { refused: { message: error.message, remedy: remedyFor(error), ...(ways && { ways }) } };
  }
}

function remedyFor(refusal: Refusal): Remedy {
  if (refusal instanceof AmbiguousDates) return { dateOrders: DATE_ORDERS };
  return refusal instanceof UnsteadyLayout && refusal.isDetected ? { needsDescriptor: true } : {};
}

function waysAround(source: Source, { selection, edit, fileName }: EditWork, refusal: UnsteadyLayout): Refused['ways'] {
  const { document, descriptorText } = source;
  const newDescriptor =
    descriptorText === undefined ? draftDescriptor(document.text.slice(), fileName, undefined).text : undefined;
  const ways = planAround({ document, descriptorText: newDescriptor ?? descriptorText }, selection, edit, refusal);
  const [withDescriptor, fileOnly] = [ways.withDescriptor, ways.fileOnly].map((way) => way && compact(source, way));
  return { reason: refusal.reason, newDescriptor, withDescriptor, fileOnly };
}

/** The same edit, with no change wider than it must be. */
function compact({ document: { text } }: Source, result: EditResult): EditResult {
  return { ...result, changes: result.changes.map((one) => narrow(text, one)) };
}
