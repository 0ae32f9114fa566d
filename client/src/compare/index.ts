import type { Feature } from '../feature';
import { compareCommands } from './commands';

export const compareFeatures: readonly Feature[] = [compareCommands];
