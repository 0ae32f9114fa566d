import type { FromView } from '#engine/protocol/compare';

export const host = acquireVsCodeApi();

export function send(message: FromView): void {
  host.postMessage(message);
}

/** The only way in which the view makes elements. Strings become text nodes, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  if (className !== '') node.className = className;
  node.append(...children);
  return node;
}

export function button(label: string, title: string, onClick: () => void, className = ''): HTMLButtonElement {
  const node = element('button', className, label);
  node.title = title;
  node.addEventListener('click', onClick);
  return node;
}

export function checkbox(label: string, onChange: (isChecked: boolean) => void): [HTMLLabelElement, HTMLInputElement] {
  const input = element('input', '');
  input.type = 'checkbox';
  input.addEventListener('change', () => onChange(input.checked));
  return [element('label', '', input, label), input];
}
