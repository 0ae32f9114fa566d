/** Drops the first lines of a text that arrives in pieces. */
export class LineSkipper {
  /** How many characters have been dropped. */
  skipped = 0;
  private endedWithReturn = false;

  constructor(private left: number) {}

  pass(text: string): string {
    if (this.left <= 0 && !this.endedWithReturn) return text;
    let at = 0;
    for (; at < text.length; at++) {
      const isSecondHalf = this.endedWithReturn && text[at] === '\n';
      this.endedWithReturn = false;
      if (isSecondHalf) continue;
      if (this.left <= 0) break;
      if (text[at] === '\n' || text[at] === '\r') this.left--;
      this.endedWithReturn = text[at] === '\r';
    }
    this.skipped += at;
    return text.slice(at);
  }
}
