import type { Feature } from '../feature';

export const navigationFeatures: readonly Feature[] = [];
