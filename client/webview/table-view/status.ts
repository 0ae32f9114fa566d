import { button, element } from '../dom';
import { failedAs } from './host';

const SLOW_MS = 300;

/** Messages, and slow work with a way to cancel it. */
export class Status {
  private readonly text = element('span', '');
  private readonly label = element('span', '');
  private readonly running = new Set<AbortController>();
  readonly message = element(
    'div',
    'message',
    this.text,
    this.button('✕', 'Close the message', () => this.say('')),
  );
  readonly work = element(
    'span',
    'work',
    this.label,
    this.button('Cancel', 'Cancel (Escape)', () => this.cancel()),
  );
  /** Both buttons hide themselves, so the keyboard needs another place. */
  onDismiss = (): void => undefined;

  constructor() {
    this.message.role = 'alert';
    this.label.role = 'status';
    this.message.hidden = this.work.hidden = true;
  }

  say(text: string): void {
    this.text.textContent = text;
    this.message.hidden = text === '';
  }

  fail(error: unknown): void {
    if (!failedAs(error, 'cancelled')) this.say(error instanceof Error ? error.message : String(error));
  }

  /** Runs what a key or a button stands for, and shows its failure. */
  run(action: () => unknown): void {
    new Promise((resolve) => resolve(action())).catch((error: unknown) => this.fail(error));
  }

  cancel(): void {
    for (const work of this.running) work.abort();
  }

  async busy<Result>(label: string, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const own = new AbortController();
    const timer = setTimeout(() => {
      this.running.add(own);
      this.label.textContent = label;
      this.work.hidden = false;
    }, SLOW_MS);
    try {
      return await work(own.signal);
    } finally {
      clearTimeout(timer);
      this.running.delete(own);
      this.work.hidden = this.running.size === 0;
    }
  }

  private button(label: string, title: string, action: () => void): HTMLElement {
    return button(label, title, () => {
      this.onDismiss();
      action();
    });
  }
}
