// The entry point of the thread that runs a query or an export.
import { parentPort } from 'node:worker_threads';
import type { Reply } from '../work-thread';
import { perform, type Task } from './jobs';

const reply = (message: Reply): void => parentPort?.postMessage(message);

parentPort?.on('message', (task: Task) => {
  perform(task, (progress) => reply({ progress })).then(
    (answer) => reply({ answer }),
    (error: Error) => reply({ failure: error.message }),
  );
});
