import type { Line } from '../lines';
import { noteBelow, type Below } from './below';
import type { Sheet } from './sheet';
import { noteCells, noteOutline, noteWording, outlineOf } from './traits';

/** Starts a sheet with what every topic wants to know: the line itself, and what is below it. */
export function noteLine(sheet: Sheet, line: Line, below: Below): void {
  sheet.startWith(line, () => {
    noteOutline(sheet.about('the line'), outlineOf(line));
    noteCells(sheet, line);
    noteWording(sheet, line);
    noteBelow(sheet, line, below);
  });
}
