import { randomUUID } from 'node:crypto';
import { ErrorCodes, LSPErrorCodes, ResponseError, type CancellationToken } from 'vscode-languageserver';
import type { DocumentBlock } from '#engine/document/rows';
import type { RecordEdit } from '#engine/editing/records';
import { Refusal } from '#engine/editing/refusal';
import type { CellPlace, GridAction, GridCell, ServerCalls, Shown } from '#engine/protocol/table-view';
import { orderAfter, toRecordEdit } from '#engine/table-view/actions';
import { arrange } from '#engine/table-view/arrangement';
import type { Clipboard } from '#engine/table-view/clipboard';
import { columnFigures, describeColumns } from '#engine/table-view/columns';
import type { Sheet } from '#engine/table-view/source';
import { View } from '#engine/table-view/view';
import { OUTDATED } from '../editing/workspace-edit';
import type { Context } from '../feature';
import { Pace } from '../workspace/pace';
import { applyRecordEdit } from './apply-edit';
import type { LiveSource, Snapshot } from './sources';

const NO_SHEET: Sheet = { name: '', kind: 'table', columns: [], recordCount: 0, records: () => [] };
const SAMPLED_ROWS = 200;

type Params<Method extends keyof ServerCalls> = Parameters<ServerCalls[Method]>[0];

/** What a view shows now. */
interface Showing {
  readonly stamp: string;
  readonly snapshot: Snapshot;
  readonly sheet: number;
  readonly view: View;
  readonly doubt?: string;
  columns?: Shown['columns'];
}

/** One table view on the server's side. */
export class Session {
  private showing: Showing | undefined;
  /** Settles when the edit that is being applied has arrived, and has its order. */
  private applying: Promise<unknown> = Promise.resolve();
  private latestShow = 0;
  private isClosed = false;

  constructor(
    private readonly context: Context,
    private readonly live: LiveSource,
    private readonly clipboard: Clipboard,
  ) {}

  close(): void {
    this.isClosed = true;
    this.live.close?.();
  }

  async call(method: keyof ServerCalls, params: unknown, token: CancellationToken): Promise<unknown> {
    await this.applying;
    const snapshot = await this.live.current();
    const pace = new Pace(token, () => this.isClosed || snapshot.isOutdated());
    if (method === 'show') return this.show(snapshot, params as Params<'show'>, pace);
    if (method === 'locate') {
      const { line, character } = params as Params<'locate'>;
      return snapshot.source.locate(line, character, pace);
    }
    const { showing } = this;
    if (showing?.snapshot !== snapshot || showing.stamp !== (params as { stamp: string }).stamp) throw outdated();
    const { view } = showing;
    const handlers: { [Method in Exclude<keyof ServerCalls, 'show' | 'locate'>]: (given: Params<Method>) => unknown } =
      {
        rowOf: ({ record }) => view.rowOf(record) ?? null,
        page: ({ rows, columns }) => view.page(rows, columns),
        value: ({ row, column }) => view.record(row).values[column] ?? '',
        place: (cell) => placeOf(showing, cell),
        figures: (area) => view.figures(area, pace),
        columnFigures: ({ column }) => columnFigures(view, column, pace),
        find: async ({ text, columns, from, isBackwards }) => {
          const [above, below] = [[0, from.row + 1] as const, [from.row, Infinity] as const];
          const [ahead, behind] = isBackwards ? [above, below] : [below, above];
          const next = await view.find(text, { rows: ahead, columns }, from, isBackwards, pace);
          return next ?? (await view.find(text, { rows: behind, columns }, undefined, isBackwards, pace)) ?? null;
        },
        copy: (area) => this.clipboard.copy(view, area, area.names, pace),
        edit: ({ action }) => this.edit(showing, action, pace, token),
      };
    if (!Object.hasOwn(handlers, method)) throw new ResponseError(ErrorCodes.InvalidParams, 'There is no such call.');
    return handlers[method](params as never);
  }

  private async show(snapshot: Snapshot, { sheet: wanted, arrangement }: Params<'show'>, pace: Pace): Promise<Shown> {
    const turn = ++this.latestShow;
    const sheets = snapshot.source.sheets();
    const sheet = Math.max(0, Math.min(wanted, sheets.length - 1));
    const own = sheets[sheet] ?? NO_SHEET;
    let { showing } = this;
    const isSame = JSON.stringify(showing?.view.arrangement) === JSON.stringify(arrangement);
    if (showing?.snapshot !== snapshot || showing.view.sheet !== own || !isSame) {
      const { order, doubt } = await arrange(own, arrangement, pace);
      if (turn !== this.latestShow) throw outdated();
      showing = this.showing = { stamp: randomUUID(), snapshot, sheet, view: new View(own, arrangement, order), doubt };
    }
    const { stamp, view, doubt } = showing;
    // Types come from the file's first records, so that they stay the same under a sort or a filter.
    const sample =
      view.recordType === undefined ? own.records(0) : Array.from(view.visit([0, SAMPLED_ROWS]), ([, one]) => one);
    showing.columns ??= describeColumns(view, sample);
    return {
      stamp,
      tabs: sheets.map(({ name, recordCount }) => ({ name, recordCount })),
      sheet,
      isKeyValue: own.kind === 'properties',
      columns: showing.columns,
      recordTypes: Array.from(own.recordTypes?.types ?? [], ([value, { name, columns }]) => ({
        value,
        name: name ?? value,
        names: columns.map((column) => column.name),
      })),
      rowCount: view.rowCount,
      progress: snapshot.source.progress,
      doubt,
    };
  }

  private async edit(showing: Showing, action: GridAction, pace: Pace, token: CancellationToken): Promise<string> {
    const { view, sheet, snapshot } = showing;
    const { document } = snapshot;
    if (!document) throw new Refusal('This view is read-only.');
    if (view.sheet === NO_SHEET) throw new Refusal('This file has no block to add a record to.');
    const { version } = document;
    const edit = await toRecordEdit(view, action, this.clipboard, pace);
    if (snapshot.isOutdated()) throw outdated();
    let stamp = showing.stamp;
    const follow = async (): Promise<void> => {
      const now = await this.live.current();
      const own = now.source.sheets()[sheet] as Sheet | undefined;
      const order = view.order && orderAfter(view.order, edit);
      if (document.version !== version + 1 || !own || this.showing !== showing || (view.order && !order)) return;
      // An edit that was made although it changes the layout leaves the rows unknown.
      if (own.recordCount - view.sheet.recordCount !== addedBy(edit)) return;
      stamp = randomUUID();
      this.showing = {
        stamp,
        snapshot: now,
        sheet,
        view: new View(own, view.arrangement, order),
        doubt: showing.doubt,
      };
    };
    await applyRecordEdit(this.context, document, sheet, edit, token, (applied) => {
      const followed = applied.then(follow);
      this.applying = followed.catch(() => undefined);
      return followed;
    });
    return stamp;
  }
}

function addedBy(edit: RecordEdit): number {
  if (edit.kind === 'set') return edit.added?.records.length ?? 0;
  if (edit.kind === 'reorder') return 0;
  return edit.kind === 'delete' ? -edit.records.length : edit.records.length;
}

function placeOf({ view, sheet, snapshot: { document } }: Showing, { row, column }: GridCell): CellPlace {
  if (!document) {
    const { values, line } = view.record(row);
    const named = (name: string): string | undefined =>
      values[view.sheet.columns.findIndex((one) => one.name === name)] ?? undefined;
    const own = named('_line');
    if (own === undefined) throw new Refusal('This row does not say where it is from. Select _file and _line too.');
    return { file: named('_file'), line: Number(own) || line };
  }
  const { model, uri, version } = document;
  const block = model.blocks()[sheet] as DocumentBlock | undefined;
  const [record] = block && row >= 0 && row < view.rowCount ? model.recordRows(block, view.recordIn(row)) : [];
  // A record that is too short has no such field, but the names have.
  const names = block?.names && model.cellAt(block.names.start)?.row;
  const own = record ?? names ?? (block?.records && model.cellAt(block.records.start)?.row);
  const start = own?.fields[column]?.start ?? own?.end ?? block?.start ?? 0;
  return { uri, version, range: document.rangeOf({ start, end: own?.fields[column]?.end ?? start }) };
}

function outdated(): Error {
  return new ResponseError(LSPErrorCodes.ContentModified, OUTDATED);
}
