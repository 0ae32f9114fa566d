import { element } from '../dom';

export interface MenuItem {
  readonly label: string;
  readonly keys?: string;
  run(): unknown;
}

/** One menu or dialog at a time. Escape and a click elsewhere close it. */
export class Popup {
  private current: { readonly node: HTMLElement; readonly life: AbortController } | undefined;

  /** @param run Runs a menu item. */
  constructor(
    private readonly onClose: () => void,
    private readonly run: (action: () => unknown) => void,
  ) {
    document.addEventListener(
      'mousedown',
      ({ target }) => this.current?.node.contains(target as Node) || this.close(),
      true,
    );
  }

  /** The signal is aborted when it closes. */
  open(node: HTMLElement, at: { left: number; bottom: number }): AbortSignal {
    this.close();
    this.current = { node, life: new AbortController() };
    node.classList.add('popup');
    node.addEventListener('keydown', (event) => this.keyDown(event, node));
    document.body.append(node);
    const place = (): void => {
      node.style.left = `${Math.max(0, Math.min(at.left, innerWidth - node.offsetWidth - 4))}px`;
      node.style.top = `${Math.max(0, Math.min(at.bottom, innerHeight - node.offsetHeight - 4))}px`;
    };
    const observer = new ResizeObserver(place);
    observer.observe(node);
    this.current.life.signal.addEventListener('abort', () => observer.disconnect());
    place();
    (node.querySelector<HTMLElement>('[autofocus]') ?? stopsIn(node)[0])?.focus();
    return this.current.life.signal;
  }

  openMenu(groups: readonly (readonly MenuItem[])[], at: { left: number; bottom: number }): void {
    const itemFor = ({ label, keys = '', run }: MenuItem): HTMLElement => {
      const item = element('button', '', element('span', '', label), element('kbd', '', keys));
      item.role = 'menuitem';
      item.addEventListener('mouseenter', () => item.focus());
      item.addEventListener('click', () => {
        this.close();
        this.run(run);
      });
      return item;
    };
    const parts = groups.filter(({ length }) => length > 0).map((items) => element('div', '', ...items.map(itemFor)));
    for (const part of parts) part.role = 'group';
    this.open(Object.assign(element('div', 'menu', ...parts), { role: 'menu' }), at);
  }

  close(): void {
    const { current } = this;
    if (!current) return;
    this.current = undefined;
    current.life.abort();
    current.node.remove();
    this.onClose();
  }

  private keyDown(event: KeyboardEvent, node: HTMLElement): void {
    const arrows: Record<string, number> = node.role === 'menu' ? { ArrowDown: 1, ArrowUp: -1 } : {};
    const step = event.key === 'Tab' ? (event.shiftKey ? -1 : 1) : arrows[event.key];
    if (event.isComposing || (!step && event.key !== 'Escape')) return;
    event.preventDefault();
    event.stopPropagation();
    if (!step) return this.close();
    const stops = stopsIn(node);
    stops.at((stops.indexOf(document.activeElement as HTMLElement) + step) % stops.length)?.focus();
  }
}

function stopsIn(node: HTMLElement): HTMLElement[] {
  return [...node.querySelectorAll<HTMLElement>('button, input')].filter((stop) => stop.offsetParent !== null);
}
