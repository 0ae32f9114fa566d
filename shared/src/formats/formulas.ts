/** Spreadsheets also take the full-width signs, and look past leading white space. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const SIGNED_NUMBER =
  /^ *[-+](?:[$€£¥]?[.,]?\d(?:[\d.,']|[ \u00a0\u202f](?=\d{3}(?!\d)))*(?:[eE][-+]?\d+)?(?:[ \u00a0\u202f]?[%$€£¥])?)? *$/;

/** Puts an apostrophe before text that a spreadsheet would run. A signed number and a lone sign stay as they are. */
export function escapeFormula(value: string): string {
  return FORMULA.test(value) && !SIGNED_NUMBER.test(value) ? `'${value}` : value;
}
