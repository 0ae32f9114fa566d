import type { Feature } from '../feature';

export const editingFeatures: readonly Feature[] = [];
