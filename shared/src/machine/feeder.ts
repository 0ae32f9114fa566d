import type { Descriptor } from '../model/descriptor';
import { Input, NEED_MORE } from '../syntax/input';
import { resolveLimits } from '../syntax/limits';
import type { MissingBlock } from '../model/block';
import { Machine, type Sink } from './machine';

/** Below this, waiting for more text saves nothing, and a slow stream's records would come late. */
const EAGER_SIZE = 2 ** 12;

/** Runs the machine over text that arrives in pieces, holding only what is not yet decided. */
export class Feeder {
  readonly machine: Machine;
  private readonly input: Input;
  private pieces: string[] = [];
  private size = 0;
  private wanted = 0;
  private stopped = false;

  constructor(
    descriptor: Descriptor,
    private readonly sink: Sink,
  ) {
    this.input = new Input(resolveLimits(descriptor.limits));
    this.machine = new Machine(this.input, descriptor);
  }

  write(text: string): void {
    if (this.stopped) return;
    this.pieces.push(text);
    this.size += text.length;
    if (this.size >= this.wanted) this.run(false);
  }

  /** Reads the rest. A whole text is best given here at once. */
  end(text = ''): MissingBlock[] {
    if (text !== '') this.pieces.push(text);
    if (!this.stopped) this.run(true);
    return this.stopped ? [] : this.machine.finish(this.sink);
  }

  /** Makes the row being reported the last. */
  stop(): void {
    this.stopped = true;
  }

  private run(final: boolean): void {
    const { input, machine, sink } = this;
    // `join` gives a flat string, which is quicker to search than the result of `+`.
    input.setWindow(this.pieces.length === 1 ? this.pieces[0] : this.pieces.join(''), machine.offset, final);
    try {
      while (!this.stopped && machine.step(sink));
    } catch (error) {
      if (error !== NEED_MORE) throw error;
    }
    const rest = input.text.slice(machine.offset - input.base);
    this.pieces = rest === '' ? [] : [rest];
    this.size = rest.length;
    // An undecided stretch is read again on each try, so the tries must get rarer as it grows.
    this.wanted = this.size < EAGER_SIZE ? 0 : this.size * 1.5;
  }
}
