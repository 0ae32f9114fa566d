/** A number as statements and reports write it, without its trimmings. */
export interface Amount {
  /** With a leading minus where it is negative. It need not be a number. */
  readonly digits: string;
  /** A currency's sign or code, or `%`. */
  readonly unit: string | undefined;
}

const SPACE = '[ \\u00a0\\u202f]*';
const UNIT = '[A-Z]{0,2}\\$|[€£¥₹%]|[A-Z]{3}';
const AMOUNT = new RegExp(
  `^(?<sign>[-+\u2212]?)(?:(?<before>${UNIT})${SPACE})?(?<digits>[-+\u2212]?[\\d.,].*?)(?<minus>-?)(?:${SPACE}(?<after>${UNIT}))?$`,
);
/** A spreadsheet's accounting format puts the currency's sign outside. */
const BRACKETED = /^([^\d(]*)\((.*)\)$/;
const FULL_WIDTH = /[＋-９]/g;
const LONGEST = 400;

let currencies: ReadonlySet<string> | undefined;

/** Takes off a unit on either side, and reads a minus at the end or brackets as a sign. */
export function splitAmount(typed: string): Amount | undefined {
  if (typed.length > LONGEST) return undefined;
  const unbracketed = typed.replace(BRACKETED, '$1$2');
  const isBracketed = unbracketed !== typed;
  const text = unbracketed.replace(FULL_WIDTH, (one) => one.normalize('NFKC'));
  const parts = AMOUNT.exec(text)?.groups as Partial<Record<string, string>> | undefined;
  if (!parts || (parts.before && parts.after)) return undefined;
  const unit = parts.before ?? parts.after;
  // Three capitals directly before digits are how many identifiers start.
  const isCode = unit !== undefined && /^[A-Z]{3}$/.test(unit);
  if (isCode && parts.before && /^[-+]?[A-Z]{3}-?\d+$/.test(text)) return undefined;
  if (isCode && !(currencies ??= new Set(Intl.supportedValuesOf('currency'))).has(unit)) return undefined;
  return { digits: `${isBracketed ? '-' : ''}${parts.minus}${parts.sign}${parts.digits}`, unit };
}
