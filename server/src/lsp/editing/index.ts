import type { Feature } from '../feature';
import { codeActions } from './code-actions';
import { editCommands } from './commands';
import { rename } from './rename';

export const editingFeatures: readonly Feature[] = [editCommands, rename, codeActions];
