import type { BlockSummary, Overview } from '#engine/protocol/compare';
import { counted, figure } from '#engine/messages/figures';
import { button, element, send } from '../dom';

const NEVER_COUNTED = 'Delimiters, quoting, encodings, line ends and empty lines never count.';

/** The verdict, and a line for each block. */
export class Summary {
  private readonly verdict = element('div', '');
  private readonly list = element('ul', 'blocks');
  readonly node = element('section', 'summary', this.verdict, this.list);

  constructor(private readonly onJump: (row: number) => void) {
    this.verdict.role = 'status';
    this.list.ariaLabel = 'Blocks';
  }

  show({ differences, blocks, moreBlocks, ignored, warnings }: Overview): void {
    const count = counted(differences, 'difference');
    const note = ignored.length > 0 ? `Ignored: ${ignored.join(', ')}.` : differences === 0 ? NEVER_COUNTED : '';
    this.node.classList.toggle('equal', differences === 0);
    this.verdict.replaceChildren(
      element(
        'p',
        'verdict',
        element('strong', '', differences === 0 ? 'The files are equal.' : count),
        ' ',
        element('span', 'hint', note),
      ),
      ...warnings.map((warning) => element('p', 'warning', `⚠ ${warning}`)),
    );
    const buttons = (): HTMLElement[] => [...this.list.querySelectorAll('button')];
    const focused = buttons().indexOf(document.activeElement as HTMLElement);
    this.list.replaceChildren(...blocks.map((block, index) => this.item(block, index)));
    if (moreBlocks > 0) this.list.append(element('li', 'hint', `and ${figure(moreBlocks)} more`));
    buttons()[focused]?.focus();
  }

  private item({ name, summary, row, key }: BlockSummary, block: number): HTMLElement {
    const title =
      row === undefined
        ? element('span', 'name', name)
        : button(name, 'Go to its differences', () => this.onJump(row), 'link name');
    const pairing = key
      ? button(
          `paired ${key.description}`,
          `Choose the key of ${name}`,
          () => send({ type: 'chooseKey', block }),
          'link key',
        )
      : element('span', '');
    const text = element('span', row === undefined ? 'hint' : '', summary);
    return element('li', '', title, text, pairing);
  }
}
