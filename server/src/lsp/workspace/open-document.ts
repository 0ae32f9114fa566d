import { TextDocumentContentChangeEvent, type Position, type Range } from 'vscode-languageserver';
import type { FoundDescriptor } from '#engine/descriptor/lookup';
import { BlockDocument } from '#engine/document/block-document';
import type { Span } from '#engine/document/rows';
import { EncodingWatch } from '#engine/editing/wrong-encoding';

export interface AppliedDescriptor extends FoundDescriptor {
  readonly uri: string;
}

/** A CSV file that the client has open. */
export class OpenDocument {
  readonly model: BlockDocument;
  readonly encoding: EncodingWatch;
  /** The descriptor that covers it. If that is broken, the model detects the layout. */
  descriptor: AppliedDescriptor | undefined;
  /** Settles when the latest look-up of its descriptor has. */
  ready: Promise<void> = Promise.resolve();

  constructor(
    readonly uri: string,
    readonly languageId: string,
    public version: number,
    text: string,
  ) {
    this.model = new BlockDocument(text);
    this.encoding = new EncodingWatch(this.model.text);
  }

  update(changes: readonly TextDocumentContentChangeEvent[], version: number): this {
    for (const change of changes) {
      const isPart = TextDocumentContentChangeEvent.isIncremental(change);
      const { start, end } = isPart ? this.spanOf(change.range) : { start: 0, end: this.model.text.length };
      this.model.edit(start, end, change.text);
      this.encoding.edited(start, end, change.text.length);
    }
    this.version = version;
    return this;
  }

  /** Returns whether it differs from the one before. */
  applyDescriptor(found: AppliedDescriptor | undefined): boolean {
    if (found?.uri === this.descriptor?.uri && found?.text === this.descriptor?.text) return false;
    this.descriptor = found;
    const descriptor = found?.descriptor ?? {};
    if (JSON.stringify(descriptor) !== JSON.stringify(this.model.descriptor)) this.model.setDescriptor(descriptor);
    return true;
  }

  /** A position outside the text is taken as the nearest one inside it. */
  offsetAt(position: Position): number {
    return this.model.text.offsetAt(position);
  }

  spanOf({ start, end }: Range): Span {
    const [one, other] = [this.offsetAt(start), this.offsetAt(end)];
    return { start: Math.min(one, other), end: Math.max(one, other) };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.model.text.positionAt(start), end: this.model.text.positionAt(end) };
  }
}
