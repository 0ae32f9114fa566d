import { BloxError } from '../messages/errors';
import { setAtPath } from '../values/object-paths';
import type { ParsedBlock } from './parsed-document';

/**
 * A key/value block as one object. A key loses the colon or equals sign at its end, and one that is taken gets a
 * number, as in `Note_2`. Several values on one line are joined by the block's delimiter.
 */
export function toProperties(block: Pick<ParsedBlock, 'records' | 'dialect'>): Record<string, string> {
  if (!Array.isArray(block?.records))
    throw new BloxError('option', 'toProperties takes a block, such as document.block(0).');
  const properties: Record<string, string> = {};
  for (const { values } of block.records) {
    const [label = '', ...rest] = values.map((value) => value?.trim() ?? '').filter(Boolean);
    const wanted = label.replace(/\s*[:=：]$/, '');
    let key = wanted;
    for (let count = 2; Object.hasOwn(properties, key); count++) key = `${wanted}_${count}`;
    if (label !== '') setAtPath(properties, [key], rest.join(block.dialect.delimiter));
  }
  return properties;
}
