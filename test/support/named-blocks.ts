/** A descriptor for tables with these names, each with a row of names, and an empty line between them. */
export const namedBlocks = (...names) => ({
  blocks: names.map((name) => ({ name, hasColumnNames: true, ends: { after: { emptyLine: true } } })),
});
