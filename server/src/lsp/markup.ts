/** Puts users' text into a hover so that it stays text: no link, image, HTML or command can come of it. */
export interface Markup {
  /** Within a line. */
  text(text: string): string;
  strong(text: string): string;
  /** A paragraph of its own, shown exactly. */
  verbatim(text: string): string;
}

const LONGEST_LINE = 500;
const LONGEST_VALUE = 2000;

/** Words, numbers and the punctuation of a sentence, where none of it can start a list, an emphasis or an address. */
const PROSE =
  /^(?!\d+[.)](?: |$))["\p{L}\p{N}](?:[\p{L}\p{M}\p{N} ,;"'%°€£/()?+-]|[.:](?= |$)|(?<=\d)[.:](?=\d)|(?<=[\p{L}\p{N}])_(?=[\p{L}\p{N}]))*$/u;

export const PLAIN_TEXT: Markup = {
  text: oneLine,
  strong: oneLine,
  verbatim: (text) => shorten(text, LONGEST_VALUE),
};

export const MARKDOWN: Markup = {
  text: inline,
  strong: (text) => `**${inline(text)}**`,
  verbatim: (text) => {
    const shown = shorten(text, LONGEST_VALUE);
    const fence = fenceFor(shown, 3);
    return `${fence}text\n${shown}\n${fence}`;
  },
};

/** For an outline or a list of suggestions, where VS Code would turn `$(name)` into an icon. */
export function plainLabel(text: string): string {
  return oneLine(text).replaceAll('$(', '$\u200b(');
}

/** Escapes do not stop an address from becoming a link, so all but the plainest text goes into a code span. */
function inline(text: string): string {
  const line = oneLine(text);
  if (PROSE.test(line)) return line;
  const fence = fenceFor(line, 1);
  const pad = line.startsWith('`') || line.endsWith('`') || line === '' ? ' ' : '';
  return fence + pad + line + pad + fence;
}

function fenceFor(text: string, least: number): string {
  return '`'.repeat(Math.max(least, ...(text.match(/`+/g) ?? []).map((run) => run.length + 1)));
}

function oneLine(text: string): string {
  return shorten(text, LONGEST_LINE).replace(/\s+/g, ' ').trim();
}

function shorten(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most).replace(/[\ud800-\udbff]$/, '')}…` : text;
}
