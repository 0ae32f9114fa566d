import type { Feature } from '../feature';
import { alignment } from './drawing/alignment';
import { cursorColumn } from './drawing/cursor-column';
import { fieldMoves } from './field-moves';
import { diskCheck } from './files/disk-check';
import { languageSwitch } from './files/language-switch';
import { largeFiles } from './files/large-files';
import { goTo } from './go-to';
import { outlineRefresh } from './outline-refresh';

export const navigationFeatures: readonly Feature[] = [
  goTo,
  fieldMoves,
  outlineRefresh,
  cursorColumn,
  alignment,
  languageSwitch,
  largeFiles,
  diskCheck,
];
