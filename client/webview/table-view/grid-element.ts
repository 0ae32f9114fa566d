// regular-table, which scrolls and asks for the cells in view.
import 'regular-table';
import type { RegularTableElement } from 'regular-table';

/** The only markup that the page ever parses: the library's two empty frames. */
const FRAMES = [
  '<div class="rt-virtual-panel"></div><div class="rt-scroll-table-clip"><slot></slot></div>',
  '<table cellspacing="0"><thead></thead><tbody></tbody></table>',
];

type PolicyMaker = { createPolicy(name: string, rules: { createHTML(text: string): string | null }): unknown };

(window as { trustedTypes?: PolicyMaker }).trustedTypes?.createPolicy('default', {
  createHTML: (text) => (FRAMES.includes(text) ? text : null),
});

export function newGridElement(): RegularTableElement {
  return document.createElement('regular-table');
}
