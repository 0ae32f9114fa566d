import { counted } from './figures';

const NOUNS = { names: 'further row', text: 'heading', comment: 'comment line', note: 'line' } as const;
const ENDINGS = { names: ' of names', text: '', comment: '', note: ' of titles and notes' } as const;

/** Counts the lines that are not given out, so that they can be told in one line. */
export class LeftOut {
  private readonly counts = new Map<keyof typeof NOUNS, { count: number; line: number }>();

  add(kind: keyof typeof NOUNS, line: number, count = 1): void {
    const known = this.counts.get(kind);
    if (known) known.count += count;
    else if (count > 0) this.counts.set(kind, { count, line });
  }

  /** Such as `Left out: 1 further row of names (line 2), 3 headings (from line 5).` */
  get notice(): string | undefined {
    const parts = [...this.counts].map(
      ([kind, { count, line }]) =>
        `${counted(count, NOUNS[kind])}${ENDINGS[kind]} (${count > 1 ? 'from ' : ''}line ${line})`,
    );
    return parts.length > 0 ? `Left out: ${parts.join(', ')}.` : undefined;
  }
}
