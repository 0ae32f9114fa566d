import { BlockDocument } from '#engine/document/block-document';
import { columnNames } from '#engine/model/block';
import { Feeder } from '#engine/machine/feeder';
import { ProblemReporter } from '#engine/problems/reporter';

/** Drops the first line end and the indentation that a template literal in a test has. */
export function dedent(text) {
  if (!text.startsWith('\n')) return text;
  const indent = /^\n+( *)/.exec(text)[1];
  return text
    .slice(1)
    .replace(new RegExp(`^${indent}`, 'gm'), '')
    .replace(/ +$/, '');
}

/** What a person would say about a text: its blocks with their line ranges, and its problems. */
export function survey(text, descriptor = {}) {
  const document = new BlockDocument(dedent(text), descriptor);
  const line = (offset) => document.text.positionAt(offset).line + 1;
  const rows = [...document.rows()];
  const blocks = document.blocks().map((found) => ({
    name: found.name,
    kind: found.block.kind,
    startLine: line(found.start),
    lines: [line((found.names ?? found.records ?? found).start), line((found.records ?? found.names ?? found).end)],
    columns: columnNames(found.block),
    dialect: found.block.shape.dialect,
    records: rows
      .filter((row) => row.block === found && row.kind === 'record')
      .map((row) => row.fields.map((field) => field.value)),
  }));
  const problems = document.problems().problems.map(({ problem }) => problem);
  return {
    blocks,
    tables: blocks.filter((block) => block.kind === 'table'),
    kinds: rows.map((row) => row.kind),
    problems,
    faults: problems.filter((problem) => problem.severity !== 'info').map(({ code, line }) => [code, line]),
  };
}

/** Everything that a document says, as plain data. */
export function snapshot(document) {
  return {
    text: document.text.slice(),
    blocks: document.blocks(),
    rows: [...document.rows()].map((row) => ({ ...row, block: row.block?.index, reason: undefined })),
    problems: document.problems(),
  };
}

/** Streams `text` in pieces of `size`, and returns its rows and problems. */
export function stream(text, descriptor, size, skipsPlainRecords = false) {
  const reporter = new ProblemReporter();
  const result = { rows: [], problems: [], counts: [], text: '' };
  const feeder = new Feeder(descriptor, {
    blockStart() {
      reporter.blockStart();
      result.counts.push(0);
    },
    blockEnd() {
      const leftOut = reporter.blockEnd();
      if (leftOut)
        result.problems.splice(result.problems.findLastIndex(({ line }) => line <= leftOut.line) + 1, 0, leftOut);
    },
    plainRecords(count) {
      result.counts[result.counts.length - 1] += count;
    },
    row(row) {
      if (row.kind === 'record') result.counts[result.counts.length - 1]++;
      result.text += row.content + row.lineEnd;
      result.rows.push([row.kind, row.line, row.kind === 'record' || row.kind === 'names' ? row.fields.values() : []]);
      result.problems.push(...reporter.findings(row).map((finding) => reporter.problem(finding, row)));
    },
  });
  feeder.machine.fastPath = skipsPlainRecords ? {} : undefined;
  for (let at = 0; at < text.length; at += size) feeder.write(text.slice(at, at + size));
  const missing = feeder.end().map((block) => reporter.missingBlock(block));
  result.problems.unshift(...missing);
  return result;
}
