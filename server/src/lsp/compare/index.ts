import type { Feature } from '../feature';
import { compareCommand } from './command';
import { compareSessions } from './sessions';

export const compareFeatures: readonly Feature[] = [compareCommand, compareSessions];
