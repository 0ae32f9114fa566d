import assert from 'node:assert/strict';
import { survey } from '../support/scan';
import layouts from './cases/layouts.json';
import reported from './cases/reported.json';

const ONE_TABLE = { dialect: { delimiter: ',' }, blocks: [{ hasColumnNames: true }] };

for (const [title, cases] of Object.entries({
  'awkward layouts': layouts,
  'files that lose values easily': reported,
})) {
  describe(`detection in ${title}`, () => {
    for (const { name, text, csv, ...expected } of cases) {
      it(name, () => {
        const { tables, faults, problems } = survey(text);
        const found = {
          tables: tables.map(({ lines }) => lines),
          names: tables.map((table) => table.name),
          columns: tables.map(({ columns }) => columns),
          problems: faults,
          isDoubted: problems.some(({ code }) => code === 'layout-doubt'),
        };
        for (const key of Object.keys(expected)) assert.deepEqual(found[key], expected[key]);
        if (!csv) return;
        const [{ columns, records }] = survey(csv, ONE_TABLE).tables;
        const filled = (all) => all.filter((values) => values.some(Boolean));
        assert.deepEqual([tables[0].columns, filled(tables[0].records)], [columns, filled(records)]);
      });
    }
  });
}
