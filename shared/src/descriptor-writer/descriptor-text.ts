import type { Descriptor } from '../model/descriptor';

const WIDTH = 100;

/** The text of a new descriptor. A file name with a date or number in it gets a glob, so that its successors are covered. */
export function descriptorText({ version, ...rest }: Descriptor, fileName?: string): string {
  const glob = fileName?.replace(/[\\*?[\]{}()!]/g, '\\$&').replace(/(?<![\p{L}\d])\d+(?:[-_. ]\d+)*|\d{4,}/gu, '*');
  const files = glob !== undefined && /\p{L}.*\*.*\.|\*.*\p{L}.*\./u.test(glob) ? [glob] : undefined;
  return `${layOut({ version, files, ...rest }, '', 0)}\n`;
}

/** JSON in which whatever fits on a line stays on one, except the descriptor itself and its list of blocks. */
function layOut(value: unknown, indent: string, depth: number): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const members = Object.entries(value)
    .filter(([, member]) => member !== undefined)
    .map(([key, member]) => (isList ? '' : `${JSON.stringify(key)}: `) + layOut(member, inner, depth + 1));
  if (members.length === 0) return isList ? '[]' : '{}';
  const line = isList ? `[${members.join(', ')}]` : `{ ${members.join(', ')} }`;
  const mustBreak = depth === 0 || (isList && typeof value[0] === 'object');
  if (!mustBreak && !line.includes('\n') && inner.length + line.length <= WIDTH) return line;
  return `${isList ? '[' : '{'}\n${members.map((member) => inner + member).join(',\n')}\n${indent}${isList ? ']' : '}'}`;
}
