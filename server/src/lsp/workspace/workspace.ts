import { Emitter, TextDocuments, type Connection } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { isExcluded } from '#engine/descriptor/globs';
import { DESCRIPTOR_SUFFIX } from '#engine/descriptor/lookup';
import { fullPath } from '#engine/protocol/locations';
import type { InitializationOptions, Settings } from '#engine/protocol/workspace';
import { Descriptors } from './descriptors';
import { SavedFiles, lookupLocation, uriKey } from './files';
import { FolderPoll } from './folder-poll';
import { OpenDocument } from './open-document';

type Synced = OpenDocument | TextDocument;

/** The open files, each with the descriptor that applies to it. */
export class Workspace {
  settings: Settings;
  readonly saved: SavedFiles;
  readonly descriptors: Descriptors;

  /** A document was opened or edited, or reads differently for another reason. */
  readonly changed = new Emitter<OpenDocument>();
  readonly closed = new Emitter<OpenDocument>();
  /** Another descriptor applies to a document, or other settings do. */
  readonly layoutChanged = new Emitter<OpenDocument>();
  /** The set of descriptors that are open or in use, or the text of one, may have changed. */
  readonly descriptorsChanged = new Emitter<void>();

  private readonly documents = new Map<string, OpenDocument>();
  private readonly excluded = new WeakSet<OpenDocument>();
  private readonly poll = new FolderPoll(() => this.reloadDescriptors());
  private reloadIsQueued = false;

  constructor(connection: Connection, options: InitializationOptions) {
    this.settings = options.settings ?? {};
    this.saved = new SavedFiles(connection, options.isExtension === true);
    this.descriptors = new Descriptors(this.saved);
    for (const [uri, choice] of Object.entries(options.choices ?? {})) this.descriptors.choose(uri, choice);

    const synced = new TextDocuments<Synced>({
      create: (uri, languageId, version, text) =>
        uri.split(/[?#]/, 1)[0].endsWith(DESCRIPTOR_SUFFIX)
          ? TextDocument.create(uri, languageId, version, text)
          : new OpenDocument(uri, languageId, version, text),
      update: (document, changes, version) =>
        document instanceof OpenDocument
          ? document.update(changes, version)
          : TextDocument.update(document, changes, version),
    });
    synced.onDidOpen(({ document }) => this.opened(document));
    synced.onDidChangeContent(({ document }) =>
      document instanceof OpenDocument ? this.changed.fire(document) : this.reloadDescriptors(),
    );
    synced.onDidClose(({ document }) => this.dropped(document));
    synced.listen(connection);
    connection.onDidChangeConfiguration(({ settings }) => settings?.blox && this.configure(settings.blox));
  }

  /** An open file for a feature to work on, once its descriptor is known. Not one that is to be left alone. */
  async get(uri: string): Promise<OpenDocument | undefined> {
    const document = await this.getEvenIfExcluded(uri);
    return document && !this.excluded.has(document) ? document : undefined;
  }

  async getEvenIfExcluded(uri: string): Promise<OpenDocument | undefined> {
    const key = uriKey(uri);
    const document = this.documents.get(key);
    for (let ready; document && ready !== document.ready;) await (ready = document.ready);
    return this.documents.get(key) === document ? document : undefined;
  }

  all(): OpenDocument[] {
    return [...this.documents.values()];
  }

  /** Looks up every open file's descriptor again. Calls that come together are served as one. */
  reloadDescriptors(): void {
    if (this.reloadIsQueued) return;
    this.reloadIsQueued = true;
    const turn = new Promise<void>((resolve) => setImmediate(resolve)).then(() => {
      this.reloadIsQueued = false;
      this.pollFolders();
      this.descriptorsChanged.fire();
    });
    for (const document of this.documents.values()) this.lookUp(document, turn, false);
  }

  private opened(document: Synced): void {
    const key = uriKey(document.uri);
    if (!(document instanceof OpenDocument)) {
      this.descriptors.open.set(key, document);
      return;
    }
    this.documents.set(key, document);
    this.markIfExcluded(document);
    this.pollFolders();
    this.lookUp(document, undefined, true);
  }

  private dropped(document: Synced): void {
    if (document instanceof OpenDocument) {
      this.documents.delete(uriKey(document.uri));
      this.pollFolders();
      this.closed.fire(document);
      this.descriptorsChanged.fire();
    } else {
      this.descriptors.open.delete(uriKey(document.uri));
      this.reloadDescriptors();
    }
  }

  /** A document's look-ups run one after another, so that an older answer never overwrites a newer one. */
  private lookUp(document: OpenDocument, after: Promise<void> | undefined, isFirst: boolean): void {
    document.ready = Promise.all([document.ready, after]).then(async () => {
      const found = await this.descriptors.find(document.uri).catch(() => undefined);
      if (!document.applyDescriptor(found)) return;
      this.descriptorsChanged.fire();
      if (!isFirst) this.announce(document);
    });
  }

  private configure(settings: Settings): void {
    this.settings = settings;
    for (const document of this.documents.values()) {
      this.markIfExcluded(document);
      this.announce(document);
    }
  }

  private announce(document: OpenDocument): void {
    this.changed.fire(document);
    this.layoutChanged.fire(document);
  }

  private markIfExcluded(document: OpenDocument): void {
    const location = lookupLocation(document.uri);
    if (location && isExcluded(fullPath(location), this.settings.exclude)) this.excluded.add(document);
    else this.excluded.delete(document);
  }

  private pollFolders(): void {
    this.poll.set(this.all().flatMap(({ uri }) => this.descriptors.foldersFor(uri)));
  }
}
