import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { eventually } from '../support/eventually';
import { openScreen } from '../support/screen';

const OTHER_FILES = { 'app.py': 'print(1)\n', 'notes.txt': 'Buy tea\n' };

/** A window on a repository in which each file has gained a line since it was committed. */
function openRepository(files) {
  const prepare = (cwd) => {
    for (const line of ['init --quiet', 'add .', 'commit --quiet --no-gpg-sign --message Start']) {
      execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...line.split(' ')], { cwd });
    }
    for (const name of Object.keys(files)) if (!name.endsWith('.json')) appendFileSync(join(cwd, name), '\n');
  };
  return openScreen({
    files,
    prepare,
    settings: { 'git.decorations.enabled': false, 'diffEditor.useInlineViewWhenSpaceIsLimited': false },
  });
}

describe('in a Git repository', () => {
  let screen;
  // Not after each test: a failure is photographed later than that.
  beforeEach(() => screen?.close());
  after(() => screen?.close());

  /** The mark in the gutter shows that Git's copy has been opened too. */
  async function openWithCopy(name) {
    await screen.open(name);
    await screen.page.locator('.dirty-diff-glyph').first().waitFor({ state: 'attached' });
  }
  async function expectEarlierVersion(name, language) {
    await openWithCopy(name);
    await screen.command('Git: Open Changes');
    await screen.page.locator('.editor.original .view-line').first().waitFor();
    await screen.page.locator(`.editor.original[data-mode-id="${language}"]`).waitFor();
  }

  it('Blox does not start for someone who opens no CSV', async () => {
    screen = await openRepository(OTHER_FILES);
    await openWithCopy('app.py');
    await expectEarlierVersion('notes.txt', 'plaintext');
    await screen.command('Developer: Show Running Extensions');
    const running = screen.page.locator('.runtime-extensions-editor .extension .name');
    await running.filter({ hasText: /^Git$/ }).waitFor();
    assert.deepEqual(await running.filter({ hasText: /blox/i }).allTextContents(), []);
  });

  it("Git's versions are Block CSV only where a descriptor covers their file", async () => {
    screen = await openRepository({ ...OTHER_FILES, 'shop.txt': 'tea,count\nSencha,4\n', 'shop.blox.json': '{}' });
    await screen.command('Developer: Show Running Extensions');
    await screen.page.locator('.runtime-extensions-editor .extension .name', { hasText: /blox/i }).waitFor();
    await openWithCopy('app.py');
    await expectEarlierVersion('notes.txt', 'plaintext');
    assert.deepEqual(screen.languageServers(), []);
    await expectEarlierVersion('shop.txt', 'blox');
    await eventually(() => assert.equal(screen.languageServers().length, 1));
    await expectEarlierVersion('notes.txt', 'plaintext');
  });
});
