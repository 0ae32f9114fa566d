import type { Feature } from '../feature';

export const compareFeatures: readonly Feature[] = [];
