/** Spreadsheets also take the full-width signs, and look past leading white space. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const SIGNED_NUMBER =
  /^ *[-+](?:[$€£¥]?[.,]?\d(?:[\d.,']|[ \u00a0\u202f](?=\d{3}(?!\d)))*(?:[eE][-+]?\d+)?(?:[ \u00a0\u202f]?[%$€£¥])?)? *$/;

/**
 * Puts an apostrophe before text that a spreadsheet would run. A signed number and a lone sign stay as they are.
 * One that splits on another delimiter than the file's also starts a cell there, and after a line break, quoted or not.
 */
export function escapeFormula(value: string, delimiter = ','): string {
  const escape = (cell: string): string => (FORMULA.test(cell) && !SIGNED_NUMBER.test(cell) ? `'${cell}` : cell);
  const inner = delimiter === ';' ? /(?<=[;,\n]"?)[^;,\n"][^;,\n]*/g : /(?<=[;\n]"?)[^;\n"][^;\n]*/g;
  return escape(value).replace(inner, escape);
}
