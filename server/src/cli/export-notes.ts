import type { TextLine } from '#engine/library/parsed-document';
import { counted } from '#engine/messages/figures';
import { LeftOut } from '#engine/messages/left-out';
import { note } from './output';

/** So many lines in one place are held for the JSON of all blocks. More are counted, so that memory stays flat. */
export const MOST_KEPT_LINES = 10_000;
const MOST_TOLD = 10;

/** The titles and notes of a file that is exported. They are kept for the output, or else counted and told. */
export class Notes {
  private lines: string[] = [];
  private readonly leftOut = new LeftOut();
  private told = 0;

  /** Whoever chooses a block or columns has asked for nothing else, and is not told of the notes around. */
  constructor(
    private readonly file: string,
    private readonly choices: { readonly block?: string; readonly columns?: readonly string[] },
    readonly areKept: boolean,
  ) {}

  readonly outside = (line: TextLine): void => {
    if (this.areKept && this.lines.length < MOST_KEPT_LINES) this.lines.push(line.text);
    else if (line.kind !== 'blank') this.leftOut.add('note', line.line);
  };

  /** For a title or header line, which the JSON of all blocks always holds. */
  count({ line, text }: TextLine): void {
    if (!this.areKept && /[^\s,;|"]/.test(text)) this.leftOut.add('note', line);
  }

  /** The lines outside blocks since the last call. */
  takeLines(): string[] {
    const { lines } = this;
    this.lines = [];
    return lines;
  }

  tell(message: string): void {
    if (++this.told <= MOST_TOLD) note(`${this.file}: ${message}`);
  }

  end(): void {
    if (this.told > MOST_TOLD)
      note(`${this.file}: Lines are left out of ${counted(this.told - MOST_TOLD, 'more block')}.`);
    const { notice } = this.leftOut;
    const advice = this.areKept ? '' : ' --to json keeps them.';
    if (notice && this.choices.block === undefined && !this.choices.columns) note(`${this.file}: ${notice}${advice}`);
  }
}
