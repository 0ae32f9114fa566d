import type { Feature } from '../feature';
import { extracts } from './extracts';
import { reopen } from './reopen';
import { selectColumn } from './select-column';
import { tableEdits } from './table-edits';

export const editingFeatures: readonly Feature[] = [tableEdits, selectColumn, extracts, reopen];
