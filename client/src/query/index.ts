import type { Feature } from '../feature';
import { queryCompletion } from './completion';
import { exportCommand } from './export';
import { queryCommands } from './query';

export const queryFeatures: readonly Feature[] = [queryCommands, queryCompletion, exportCommand];
