// The entry point of the thread that works on a large file.
import { parentPort } from 'node:worker_threads';
import type { Descriptor } from '#engine/model/descriptor';
import { BlockDocument } from '#engine/document/block-document';
import type { Reply } from '../work-thread';
import { perform, type Work } from './work';

export interface Task {
  readonly text: string;
  readonly descriptor: Descriptor;
  readonly descriptorText: string | undefined;
  readonly work: Work;
}

parentPort?.on('message', ({ text, descriptor, descriptorText, work }: Task) => {
  const isFix = 'edit' in work && work.edit.kind === 'fix';
  const document = isFix ? new BlockDocument(text, descriptor) : BlockDocument.withoutRules(text, descriptor);
  const answer = perform({ document, descriptorText }, work);
  parentPort?.postMessage({ answer } satisfies Reply);
});
