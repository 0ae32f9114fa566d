import { element } from '../dom';

/** Browsers cannot make an element as tall as millions of rows, so past this the scroll bar is scaled. */
const MOST_HEIGHT = 8e6;

/** The scrolling of a list of equally tall rows, of which only some exist. */
export class Viewport {
  /** Ten characters wide. */
  private readonly ruler = element('div', 'ruler');
  readonly canvas = element('div', 'canvas', this.ruler);
  readonly node = element('div', 'viewport', this.canvas);
  rowHeight = 24;
  private rowCount = 0;

  /** The row at the top edge, with the part of it that is scrolled out of sight. */
  get top(): number {
    return (this.node.scrollTop * this.scale) / this.rowHeight;
  }

  set top(row: number) {
    this.node.scrollTop = (row * this.rowHeight) / this.scale;
  }

  get rowsInSight(): number {
    return this.node.clientHeight / this.rowHeight;
  }

  get charactersInSight(): number {
    return Math.floor((10 * this.node.offsetWidth) / (this.ruler.offsetWidth || 1));
  }

  resize(rowCount: number): void {
    this.rowCount = rowCount;
    this.rowHeight = Math.round(parseFloat(getComputedStyle(this.node).fontSize) * 1.8) || this.rowHeight;
    this.node.style.setProperty('--row-height', `${this.rowHeight}px`);
    this.canvas.style.height = `${Math.min(MOST_HEIGHT, rowCount * this.rowHeight)}px`;
  }

  /** Where on the canvas a row must be now. */
  offsetOf(row: number): number {
    return this.node.scrollTop + (row - this.top) * this.rowHeight;
  }

  /** Leaves room above it for the pinned column names. */
  reveal(row: number): void {
    if (row - 1 < this.top) this.top = row - 1;
    else if (row + 1 > this.top + this.rowsInSight) this.top = row + 1.2 - this.rowsInSight;
  }

  private get scale(): number {
    const [height, { clientHeight }] = [this.rowCount * this.rowHeight, this.node];
    return height <= MOST_HEIGHT ? 1 : (height - clientHeight) / (MOST_HEIGHT - clientHeight);
  }
}
