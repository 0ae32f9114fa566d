/** Bounds on what one record may hold. Sizes count UTF-16 code units. */
export interface Limits {
  /** The longest field, and so the furthest that a closing qualifier is looked for. */
  readonly fieldSize: number;
  /** The longest record or line. It is never less than twice `fieldSize` unless it is given. */
  readonly recordSize: number;
  readonly columns: number;
}

export function resolveLimits(...layers: (Partial<Limits> | undefined)[]): Limits {
  const given = (key: keyof Limits): number | undefined => layers.findLast((layer) => layer?.[key])?.[key];
  const fieldSize = given('fieldSize') ?? 2 ** 24;
  return {
    fieldSize,
    recordSize: given('recordSize') ?? Math.max(2 ** 25, 2 * fieldSize),
    columns: given('columns') ?? 100_000,
  };
}
