import type { RowStart, SideName, Sides, Status, ViewCell, ViewRow, ViewTable } from '#engine/protocol/compare';
import { element } from '../dom';

const SIGNS: Record<Status, string> = { added: '+', removed: '−', changed: '~', moved: '↕' };
/** In shorter values the changed part is plain to see without a mark. */
const LEAST_MARKED_LENGTH = 9;
const HIDDEN_COLUMNS = 'Columns without changes that do not fit. "All columns" shows them.';

/** Cells carry what a click on them opens: `data-column`, and `data-side` on them or on a value inside. */
export function renderRow(row: ViewRow, table: ViewTable | undefined): HTMLElement {
  const node = element('div', `row ${row.type} ${'status' in row ? row.status : ''}`, ...cellsOf(row, table));
  node.role = 'row';
  return node;
}

/** The block's heading is out of sight by now, so they name it too. */
export function renderPinnedNames(table: ViewTable): HTMLElement {
  const node = renderRow({ type: 'names', table: 0 }, table);
  node.append(cell('wide hint', `in ${visible(table.title)}`));
  return node;
}

function cellsOf(row: ViewRow, table: ViewTable | undefined): HTMLElement[] {
  const columns = table?.columns ?? [];
  const inColumn = (node: HTMLElement, at: number): HTMLElement => {
    node.dataset.column = String(columns[at].index);
    node.style.width = `${columns[at].width}ch`;
    return node;
  };
  switch (row.type) {
    case 'block':
      return [cell('wide', element('strong', '', row.name), element('span', 'hint', row.summary))];
    case 'change':
      return [...gutter(row), cell('wide target', element('span', 'what', row.text), ...values(row.values))];
    case 'record':
      return [...gutter(row), ...row.cells.map((value, at) => inColumn(valueCell(value), at))];
    case 'names': {
      const names = columns.map(({ name, role }, at) =>
        inColumn(titled(cell('', visible(name), role ? element('span', 'role', role) : ''), name), at),
      );
      const hidden = table?.hiddenColumns ? [titled(cell('wide hint', `+${table.hiddenColumns}`), HIDDEN_COLUMNS)] : [];
      const cells = [cell('gutter', 'line'), ...names, ...hidden];
      for (const node of cells) node.role = 'columnheader';
      return cells;
    }
  }
}

function cell(className: string, ...children: (Node | string)[]): HTMLElement {
  const node = element('div', `cell ${className}`, ...children);
  node.role = 'gridcell';
  return node;
}

function titled(node: HTMLElement, title: string): HTMLElement {
  node.title = title;
  return node;
}

function gutter({ status, lines }: RowStart): HTMLElement[] {
  const sign = titled(cell('sign', SIGNS[status]), status);
  sign.ariaLabel = status;
  const numbers = (['left', 'right'] as const).map((side) => {
    const node = cell('line', String(lines[side] ?? ''));
    node.dataset.side = side;
    node.ariaLabel = lines[side] === undefined ? `not on the ${side}` : `line ${lines[side]} on the ${side}`;
    return titled(node, node.ariaLabel);
  });
  return [sign, ...numbers];
}

function valueCell(value: ViewCell): HTMLElement {
  if (typeof value === 'string') return titled(cell('', element('span', 'value', visible(value))), value);
  const node = cell('target', ...values(value));
  node.ariaLabel = `changed from ${value.left || 'empty'} to ${value.right || 'empty'}`;
  return node;
}

/** The old value is struck through and the new one underlined, so that neither depends on its colour. */
function values({ left, right }: Sides<string>): (Node | string)[] {
  const nodes = [
    left === undefined ? undefined : changedValue('left', left, right),
    left === undefined || right === undefined ? undefined : element('span', 'arrow', '→'),
    right === undefined ? undefined : changedValue('right', right, left),
  ];
  return nodes.filter((node) => node !== undefined);
}

function changedValue(side: SideName, text: string, other = ''): HTMLElement {
  const [own, others] = [[...text], [...other]];
  const shorter = Math.min(own.length, others.length);
  let [start, end] = [0, 0];
  while (start < shorter && own[start] === others[start]) start++;
  while (start + end < shorter && own.at(-1 - end) === others.at(-1 - end)) end++;
  const [before, middle, after] = [
    own.slice(0, start),
    own.slice(start, own.length - end),
    own.slice(own.length - end),
  ].map((part) => part.join(''));
  const isMarked = start + end > 0 && own.length >= LEAST_MARKED_LENGTH;
  const changed = visible(middle).replace(/^ +| +$/g, (spaces) => '·'.repeat(spaces.length));
  const shown = changed.replace(
    /\p{Cf}|[^\S ]/gu,
    (hidden) => `⟨${hidden.codePointAt(0)?.toString(16).toUpperCase()}⟩`,
  );
  const node = element(side === 'left' ? 'del' : 'ins', text === '' ? 'value empty' : 'value');
  node.append(
    visible(before),
    isMarked ? element('mark', '', shown) : shown,
    visible(after),
    text === '' ? 'empty' : '',
  );
  node.dataset.side = side;
  return titled(node, `${text}\n\nClick to open it on the ${side}`);
}

/** Keeps a value on one line. */
function visible(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (control) =>
      ({ '\n': '↵', '\t': '⇥' })[control] ?? String.fromCharCode(0x2400 + Math.min(0x21, control.charCodeAt(0))),
  );
}
