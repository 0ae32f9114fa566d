// Patterns that pick out a line and are likely to pick out its counterpart in the next export, the loosest first.
import { COMMON_DELIMITERS } from '../syntax/dialect';
import { MONTHS } from '../values/dates';

const LONGEST_LITERAL = 60;
const MONTH = MONTHS.map((month) => `${month.slice(0, 3)}(?:${month.slice(3)})?`).join('|');
const CHANGING = new RegExp(`(?<![\\p{L}\\d_])(?:\\d|(?:${MONTH})(?!\\p{L}))`, 'u');

/** Escapes only what must be, because people read these. */
export function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('\t', '\\t');
}

/** For a title or a note. Where `name` stands in the line and may change, a group takes it. */
export function textPatterns(line: string, delimiter: string, name?: string): string[] {
  const padder = [delimiter, ...COMMON_DELIMITERS].find((candidate) => line.endsWith(candidate)) ?? delimiter;
  let text = line;
  while (text.endsWith(padder)) text = text.slice(0, -padder.length);
  // A spreadsheet pads the line when it saves the file.
  const padding = padder.length === 1 ? `${literal(padder)}*` : `(?:${literal(padder)})*`;
  const exact =
    text.length > 4 * LONGEST_LITERAL ? `${literal(cut(text, 4 * LONGEST_LITERAL))}.*` : literal(text) + padding;
  const stable = cut(stablePrefix(text), LONGEST_LITERAL);
  if (stable === text || !/\p{L}{2}/u.test(stable) || /^"?\[.*\]"?$/.test(text)) return [exact];
  const at = name === undefined ? -1 : text.indexOf(name);
  if (name === undefined || at < 0 || at + name.length <= stable.length) return [`${literal(stable)}.*`, exact];
  const [before, after] = [text.slice(0, at), text.slice(at + name.length)];
  return [`${literal(before)}(?<name>${literal(stable.slice(at))}.*?)${literal(after)}${padding}`, exact];
}

/** For a row of names, a key or a record: its first fields, and then more and more of them. */
export function fieldPatterns(line: string, delimiter: string, fewest: number): string[] {
  const fields = line.slice(0, 1000).split(delimiter);
  const enough = fields.findIndex(
    (_, at) => at + 1 >= fewest && /[\p{L}\p{N}]/u.test(fields.slice(0, at + 1).join('')),
  );
  const counts = [enough + 1, enough + 2, enough + 4, fields.length].filter(
    (count) => count > 0 && count <= fields.length,
  );
  const patterns = counts.map((count) => {
    const start = fields.slice(0, count).join(delimiter) + (count < fields.length && count === 1 ? delimiter : '');
    return `${literal(start).replace(/\d+/g, '\\d+')}.*`;
  });
  return [...new Set([...patterns, `${literal(cut(line, 1000))}.*`])];
}

/** Up to where a date or number begins. */
function stablePrefix(text: string): string {
  const changing = text.search(CHANGING);
  return changing < 0 ? text : text.slice(0, changing);
}

function cut(text: string, most: number): string {
  return text.length > most ? text.slice(0, most).replace(/[\ud800-\udbff]$/, '') : text;
}
