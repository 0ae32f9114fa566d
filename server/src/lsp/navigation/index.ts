import type { Feature } from '../feature';
import { alignment } from './alignment';
import { completion } from './completion';
import { definition } from './definition';
import { diskCheck } from './disk-check';
import { fields } from './fields';
import { folding } from './folding';
import { highlight } from './highlight';
import { selection } from './selection';
import { symbols } from './symbols';

export const navigationFeatures: readonly Feature[] = [
  symbols,
  folding,
  selection,
  highlight,
  definition,
  fields,
  completion,
  alignment,
  diskCheck,
];
