// What the tests of navigation share.
export const titled = (name, more = {}) => ({
  name,
  starts: { after: { pattern: name } },
  hasColumnNames: true,
  ...more,
});

/** A descriptor for a file that is one table with names. */
export const table = (more = {}) => ({ blocks: [{ name: 'Data', hasColumnNames: true, ...more }] });

export const METER = {
  blocks: [
    {
      name: 'Meter',
      recordTypes: {
        types: {
          200: { name: 'Site', columns: [{ name: 'type' }, { name: 'site' }] },
          300: { name: 'Reading', columns: [{ name: 'type' }, { name: 'day' }, { name: 'energy', type: 'number' }] },
        },
      },
    },
  ],
};

/** The part of `text` in an LSP range. */
export function textIn(text, { start, end }) {
  const lines = text.split('\n');
  const offset = ({ line, character }) => lines.slice(0, line).reduce((sum, { length }) => sum + length + 1, character);
  return text.slice(offset(start), offset(end));
}

export const numbered = (count, line) => Array.from({ length: count }, (_, at) => `${line(at)}\n`).join('');
