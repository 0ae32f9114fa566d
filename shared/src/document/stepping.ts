import type { Machine, Sink } from '../machine/machine';
import { NEED_MORE, type Input } from '../syntax/input';

/** One step of a machine whose driver can fetch any part of the text. `widen` is told how far the window reached. */
export function stepWidening(machine: Machine, input: Input, sink: Sink, widen: (ahead: number) => void): boolean {
  for (;;) {
    try {
      return machine.step(sink);
    } catch (error) {
      if (error !== NEED_MORE) throw error;
      widen(input.base + input.text.length - machine.offset);
    }
  }
}
