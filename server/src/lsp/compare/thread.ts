import type { Question } from '#engine/protocol/compare';
import { WorkThread } from '../work-thread';
import type { Job } from './job';

export type Task = { readonly type: 'result' | 'overview'; readonly job: Job } | Question;

export class CompareThread extends WorkThread<Task> {
  constructor(onProgress?: (message: string) => void) {
    super('compare-worker.js', 'comparison', onProgress);
  }
}
