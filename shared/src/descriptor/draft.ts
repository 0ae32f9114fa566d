import { createScanner, findNodeAtLocation, getNodeValue, parseTree, type Node } from 'jsonc-parser';
import type { JsonPath } from './schema-check';

interface Token {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/**
 * The text of a valid descriptor while it is changed. `modify` of jsonc-parser would drop the comments
 * beside what it removes, and lay out again the lines that it touches.
 */
export class DescriptorDraft {
  constructor(public text: string) {}

  get(path: JsonPath): unknown {
    const node = this.find(path);
    return node && getNodeValue(node);
  }

  /** Adds the objects on the way to `path` where they are absent. */
  set(path: JsonPath, value: unknown): void {
    const node = this.find(path);
    if (node) {
      if (getNodeValue(node) !== value) this.replace(node.offset, endOf(node), toJson(value));
      return;
    }
    const [key, parent] = [path[path.length - 1], this.find(path.slice(0, -1))];
    if (parent) this.addMember(parent, Infinity, `${JSON.stringify(key)}: ${toJson(value)}`);
    else this.set(path.slice(0, -1), { [key]: value });
  }

  /** Puts `value` at place `at` of the array at `path`. */
  insert(path: JsonPath, at: number, value: unknown): void {
    const array = this.find(path);
    if (array) this.addMember(array, at, toJson(value));
    else this.set(path, [value]);
  }

  /** Comments inside the removed value go with it. All others stay. */
  remove(path: JsonPath): void {
    const found = this.find(path);
    if (!found) return;
    const member = found.parent?.type === 'property' ? found.parent : found;
    const siblings = member.parent?.children ?? [];
    const previous = siblings[siblings.indexOf(member) - 1] as Node | undefined;
    const own = this.commaAfter(member);
    const before = own ? undefined : previous && this.commaAfter(previous);
    if (own) this.replace(own.start, own.end, '');
    const lead = /(?:\r?\n)?[ \t]*$/.exec(this.text.slice(0, member.offset))?.[0] ?? '';
    const rest = /^[ \t]*(\r?\n)?/.exec(this.text.slice(endOf(member))) as RegExpExecArray;
    // A line end before it may close a comment, so it goes only if another one follows.
    if (rest[1] || (before && !lead.includes('\n'))) this.replace(member.offset - lead.length, endOf(member), '');
    else this.replace(member.offset, endOf(member) + rest[0].length, '');
    if (before) this.replace(before.start, before.end, '');
  }

  private addMember(container: Node, at: number, member: string): void {
    const members = container.children ?? [];
    const previous = members[Math.min(at, members.length) - 1] as Node | undefined;
    const comma = previous && this.commaAfter(previous);
    const from = comma?.end ?? (previous ? endOf(previous) : container.offset + 1);
    const written = comma || (!previous && members.length > 0) ? `${member},` : member;
    // A comment at the end of a line belongs to what stands on that line.
    const next = this.firstToken(from, /^(?:[ \t]|\/[/*])/);
    if (/^[\r\n]/.test(next.text)) {
      const { offset } = previous ?? members[0] ?? container;
      const indent = /^[ \t]*/.exec(this.text.slice(this.text.lastIndexOf('\n', offset) + 1))?.[0];
      this.replace(next.start, next.start, `${next.text}${indent}${members.length > 0 ? '' : '  '}${written}`);
    } else this.replace(from, from, previous ? ` ${written}` : members.length > 0 ? `${written} ` : written);
    if (previous && !comma) this.replace(from, from, ',');
  }

  private commaAfter(member: Node): Token | undefined {
    const token = this.firstToken(endOf(member), /^(?:\s|\/[/*])/);
    return token.text === ',' ? token : undefined;
  }

  private firstToken(from: number, skipped: RegExp): Token {
    const scanner = createScanner(this.text);
    for (scanner.setPosition(from); ;) {
      scanner.scan();
      const [start, end] = [scanner.getTokenOffset(), scanner.getPosition()];
      const text = this.text.slice(start, end);
      if (!skipped.test(text)) return { start, end, text };
    }
  }

  private find(path: JsonPath): Node | undefined {
    const root = parseTree(this.text.replace(/^\uFEFF/, ' '), [], { allowTrailingComma: true });
    return root && findNodeAtLocation(root, [...path]);
  }

  private replace(start: number, end: number, text: string): void {
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
  }
}

function endOf(node: Node): number {
  return node.offset + node.length;
}

/** On one line, spaced as people write it. */
function toJson(value: unknown): string {
  return JSON.stringify(value, null, 1)
    .replace(/(?<=\[)\n *|\n *(?=\])/g, '')
    .replace(/\n */g, ' ');
}
