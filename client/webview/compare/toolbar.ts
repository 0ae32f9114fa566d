import type { CompareOptions, SideName, ToView } from '#engine/protocol/compare';
import { button, checkbox, element, send } from '../dom';

type Flag = 'rowOrder' | 'columnOrder' | 'blockOrder' | 'ignoreText' | 'ignoreCase' | 'ignoreSpace';

/** The two files, the options, and how the work is going. */
export class Toolbar {
  readonly node: HTMLElement;
  private readonly names = { left: element('span', 'file left'), right: element('span', 'file right') };
  private readonly flags = new Map<Flag, HTMLInputElement>();
  private readonly tolerance = element('input', '');
  private readonly message = element('span', 'message');
  private readonly cancel = button('Cancel', 'Stop comparing', () => send({ type: 'cancel' }));
  private readonly retry = button('Compare Again', 'Compare the files as they are now', () =>
    send({ type: 'refresh' }),
  );
  private readonly status = element('div', 'status', this.message, this.cancel, this.retry);

  constructor(onAllColumns: (allColumns: boolean) => void) {
    const { names, tolerance } = this;
    Object.assign(tolerance, { type: 'number', min: '0', step: 'any', placeholder: 'none' });
    tolerance.addEventListener('change', () => {
      // Null, unlike undefined, survives the way to the extension.
      if (tolerance.reportValidity())
        send({ type: 'tolerance', tolerance: tolerance.value === '' ? null : tolerance.valueAsNumber });
    });
    this.message.role = 'status';
    const files = element(
      'div',
      'files',
      element('h1', '', names.left, ' → ', names.right),
      button('Swap', 'Swap the two sides', () => send({ type: 'swap' })),
      button('Open as Text Diff', 'Show both sides normalised and lined up', () => send({ type: 'textDiff' })),
    );
    const options = element(
      'div',
      'options',
      this.group('Count order of', { rowOrder: 'records', columnOrder: 'columns', blockOrder: 'blocks' }),
      this.group('Ignore', { ignoreText: 'titles and notes', ignoreCase: 'case', ignoreSpace: 'space' }),
      element('label', '', 'Tolerance', tolerance),
      checkbox('All columns', onAllColumns)[0],
    );
    this.node = element('header', '', files, options, this.status);
    this.showStatus(undefined);
  }

  showSettings(names: Record<SideName, string>, options: CompareOptions): void {
    this.names.left.textContent = this.names.left.title = names.left;
    this.names.right.textContent = this.names.right.title = names.right;
    for (const [flag, input] of this.flags) input.checked = options[flag] ?? false;
    if (document.activeElement !== this.tolerance) this.tolerance.value = String(options.tolerance ?? '');
  }

  showStatus(status: Extract<ToView, { type: 'working' | 'stopped' }> | undefined): void {
    this.status.className = `status ${status?.type ?? 'idle'}`;
    this.message.textContent = status?.message ?? '';
    this.cancel.hidden = status?.type !== 'working';
    this.retry.hidden = status?.type !== 'stopped';
  }

  private group(title: string, labels: Partial<Record<Flag, string>>): HTMLElement {
    const node = element('div', 'group', element('span', 'hint', title));
    node.role = 'group';
    node.ariaLabel = title;
    for (const [flag, text] of Object.entries(labels)) {
      const [label, input] = checkbox(text, (isChecked) => send({ type: 'options', options: { [flag]: isChecked } }));
      this.flags.set(flag as Flag, input);
      node.append(label);
    }
    return node;
  }
}
