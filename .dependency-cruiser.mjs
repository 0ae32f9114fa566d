// The layers of docs/code-map.md, as rules. Imports of types count too.

/** The folders of `shared/src`, from the ground up. Each may import only from those before it. */
const LAYERS = [
  'messages',
  'syntax',
  'decoding',
  'model',
  'values',
  'descriptor',
  'problems',
  'layout',
  'detection',
  'machine',
  'document',
  'formats',
  'alignment',
  'library',
  'compare',
  'descriptor-writer',
  'editing',
  'table-view',
  'files',
  'query',
  'export',
  'protocol',
];

/** What the extension and its webviews may take from the engine. */
const FOR_THE_CLIENT = ['protocol/', 'messages/', 'descriptor/(globs|lookup)\\.ts', 'document/changes\\.ts'];

const engine = (...parts) => `^shared/src/(${parts.join('|')})`;
const folders = (names) => engine(...names.map((name) => `${name}/`));
const rule = (name, from, to) => ({ name, severity: 'error', from, to });

export default {
  forbidden: [
    ...LAYERS.map((layer, at) =>
      rule(
        `${layer}-imports-only-lower-layers`,
        { path: folders([layer]) },
        { path: '^shared/src/', pathNot: folders(LAYERS.slice(0, at + 1)) },
      ),
    ),
    rule('every-engine-folder-is-a-layer', { path: '^shared/src/[^/]+/', pathNot: folders(LAYERS) }, {}),
    rule('no-circles', {}, { circular: true }),
    rule(
      'node-only-in-files',
      { path: '^(shared/src|client/webview)/', pathNot: engine('files/', 'query/', 'export/') },
      { dependencyTypes: ['core'] },
    ),
    rule('engine-knows-no-editor', { path: '^shared/' }, { path: '^(client|server)/|(^|/)vscode' }),
    rule(
      'client-holds-no-csv-logic',
      { path: '^client/' },
      { path: '^(shared/src|server)/', pathNot: engine(...FOR_THE_CLIENT) },
    ),
    rule('server-knows-no-client', { path: '^server/' }, { path: '^client/' }),
    rule(
      'engine-by-its-import-name',
      { path: '^(client|server)/' },
      { path: '^shared/src/', dependencyTypesNot: ['aliased-subpath-import'] },
    ),
  ],
  options: {
    doNotFollow: { path: 'node_modules' },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['import', 'require', 'node', 'default'] },
  },
};
