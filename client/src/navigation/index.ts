import type { Feature } from '../feature';
import { alignment } from './drawing/alignment';
import { cursorColumn } from './drawing/cursor-column';
import { diskCheck } from './files/disk-check';
import { languageSwitch } from './files/language-switch';
import { largeFiles } from './files/large-files';
import { goTo } from './go-to';

export const navigationFeatures: readonly Feature[] = [
  goTo,
  cursorColumn,
  alignment,
  languageSwitch,
  largeFiles,
  diskCheck,
];
