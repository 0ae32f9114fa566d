// Stands where the table view's page does, and calls the server as that would.
let views = 0;

export function tableView(server, source) {
  const name = `view-${++views}`;
  let stamp;
  const call = (method, params, ...token) =>
    server.request('blox/tableView', { view: name, source, method, params: { stamp, ...params } }, ...token);
  return {
    call,
    async show(sheet = 0, arrangement = { sort: [], filters: [] }, ...token) {
      const shown = await call('show', { sheet, arrangement }, ...token);
      stamp = shown.stamp;
      return shown;
    },
    cells: async (first = 0) =>
      (await call('page', { rows: [first, first + 64], columns: [0, 32] })).map(({ cells }) => cells.join()),
    edit: async (action) => (stamp = await call('edit', { action })),
    close: () => server.connection.sendNotification('blox/tableViewClosed', { view: name }),
  };
}

/** Applies the server's edits as an editor would. The result lists them. */
export function applyEditsTo(server) {
  const applied = [];
  server.connection.onRequest(
    'workspace/applyEdit',
    async ({
      edit: {
        documentChanges: [change],
      },
    }) => {
      applied.push(change);
      for (const {
        range: { start, end },
        newText,
      } of change.edits.toReversed()) {
        await server.edit(change.textDocument.uri, [start.line, start.character, end.line, end.character], newText);
      }
      return { applied: true };
    },
  );
  return applied;
}
