import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { titled } from '../support/navigation';

const ROOT = join(__dirname, '..', '..');
const REPORT = 'Stock\nsku,count\nA1,4\n\nStaff\nid;role\n1;cook\n2;\n';

/** Presses the keys that the manual names, and writes down what Neovim then shows. */
const SESSION = `
local seen = {}
local function await(what, condition) assert(vim.wait(20000, condition, 10), 'no ' .. what) end
local function press(keys) vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), 'mx', false) end
local ok, failure = pcall(function()
  vim.cmd('edit report.csv')
  local buffer, window = vim.api.nvim_get_current_buf(), vim.api.nvim_get_current_win()
  vim.api.nvim_buf_set_lines(buffer, 2, 3, true, { 'A1,4,surplus' })
  await('problem', function() return #vim.diagnostic.get(buffer) > 0 end)
  seen.problems = vim.tbl_map(function(one) return (one.lnum + 1) .. ' ' .. one.code end, vim.diagnostic.get(buffer))

  press('7G3|K')
  await('hover', function() return #vim.api.nvim_list_wins() > 1 end)
  local float = vim.api.nvim_list_wins()[2]
  seen.hover = table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(float), 0, -1, true), ' ')
  vim.api.nvim_win_close(float, true)

  seen.omnifunc = vim.bo.omnifunc
  press('8G')
  local at = { textDocument = vim.lsp.util.make_text_document_params(), position = { line = 7, character = 2 } }
  local _, answer = next(vim.lsp.buf_request_sync(buffer, 'textDocument/completion', at, 20000))
  local items = vim.lsp.util.text_document_completion_list_to_complete_items(answer.result, '')
  seen.words = vim.tbl_map(function(item) return item.word end, items)

  press('gO')
  local function listed() return vim.list_extend(vim.fn.getqflist(), vim.fn.getloclist(window)) end
  await('outline', function() return #listed() > 0 end)
  seen.outline = vim.tbl_map(function(item) return item.text:match('%S+$') end, listed())

  vim.api.nvim_set_current_win(window)
  press('6G4|gd')
  await('definition', function() return vim.api.nvim_get_current_buf() ~= buffer end)
  seen.definition = vim.fn.expand('%:t') .. ' ' .. vim.trim(vim.fn.getline('.'))
end)
seen.failure = not ok and failure or nil
vim.fn.writefile({ vim.fn.json_encode(seen) }, 'seen.json')
vim.cmd('qall!')
`;

describe('the set-up in docs/neovim.md', () => {
  let folder;
  before(async function () {
    this.timeout(10 * 60_000);
    const { findProgram, installSystemPackages } = await import('../../client/dev/system.mjs');
    if (!findProgram('nvim') && process.getuid?.() === 0) installSystemPackages('neovim');
    if (!findProgram('nvim') || process.platform === 'win32') this.skip();
    folder = mkdtempSync(join(tmpdir(), 'blox-neovim-'));
  });
  after(() => folder && rmSync(folder, { recursive: true }));

  it('gives problems, hover, completion, outline and definition', () => {
    const columns = [{ name: 'role', values: ['cook', 'clerk'] }];
    const [setUp, forOldVersions] = readFileSync(join(ROOT, 'docs', 'neovim.md'), 'utf8').match(/(?<=```lua\n)[^`]*/g);
    const files = {
      'init.lua': forOldVersions + setUp,
      'session.lua': SESSION,
      'report.csv': REPORT,
      'report.blox.json': JSON.stringify({ blocks: [titled('Stock'), titled('Staff', { columns })] }, null, 2),
    };
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    mkdirSync(join(folder, 'bin'));
    const launcher = `#!/bin/sh\nexec "${process.execPath}" "${join(ROOT, 'dist', 'blox.js')}" "$@"\n`;
    writeFileSync(join(folder, 'bin', 'blox'), launcher, { mode: 0o755 });

    execFileSync('nvim', ['--headless', '-n', '-i', 'NONE', '-u', 'init.lua', '-c', 'luafile session.lua'], {
      cwd: folder,
      env: { HOME: folder, PATH: join(folder, 'bin') + delimiter + process.env.PATH },
      stdio: 'pipe',
      timeout: 50_000,
    });
    const { hover, ...seen } = JSON.parse(readFileSync(join(folder, 'seen.json'), 'utf8'));
    assert.deepEqual(seen, {
      problems: ['3 column-count'],
      omnifunc: 'v:lua.vim.lsp.omnifunc',
      words: ['cook', 'clerk'],
      outline: ['Stock', 'sku', 'count', 'Staff', 'id', 'role'],
      definition: 'report.blox.json "name": "role",',
    });
    assert.match(hover, /role.*2 of 2.*Staff.*cook/);
  });
});
