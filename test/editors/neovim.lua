-- Edits a copy of the demo crate, and prints what the user would see as JSON. Run by neovim.test.ts.
local seen = {}

local function wait_for(what, probe)
  assert(vim.wait(60000, probe, 20), 'timed out waiting for ' .. what)
end

local function missing_arms(buffer)
  return vim.tbl_filter(function(found) return found.code == 'E0004' end, vim.diagnostic.get(buffer))[1]
end

local function session()
  local function edit(file)
    vim.cmd('edit ' .. file)
    return vim.api.nvim_get_current_buf()
  end

  local lib = edit('src/lib.rs')
  wait_for('the squiggle', function() return missing_arms(lib) ~= nil end)
  local squiggle = missing_arms(lib)
  seen.squiggle = { line = squiggle.lnum + 1, column = squiggle.col + 1, message = squiggle.message }

  vim.api.nvim_win_set_cursor(0, { squiggle.lnum + 1, squiggle.col })
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  wait_for('the fix', function() return missing_arms(lib) == nil end)
  seen.fixed = table.concat(vim.api.nvim_buf_get_lines(lib, 0, -1, true), '\n')

  vim.fn.search([[0\.1;]])
  vim.lsp.buf.hover()
  wait_for('the hover', function() return #vim.api.nvim_list_wins() > 1 end)
  local popup = vim.api.nvim_win_get_buf(vim.api.nvim_list_wins()[2])
  seen.hover = table.concat(vim.api.nvim_buf_get_lines(popup, 0, -1, true), '\n')

  vim.api.nvim_buf_set_lines(edit('src/shape.rs'), 1, 1, true, { '    Star,' })
  wait_for('the squiggle in the other file', function() return missing_arms(lib) ~= nil end)
  seen.other_file = missing_arms(lib).message

  vim.fn.writefile({ 'fn main() { match true { true => {} } }' }, 'src/main.rs')
  local settings = { nevermiss = { scope = 'workspace' } }
  vim.lsp.buf_notify(lib, 'workspace/didChangeConfiguration', { settings = settings })
  local closed = vim.fn.bufadd('src/main.rs')
  wait_for('the finding in a closed file', function() return missing_arms(closed) ~= nil end)
  seen.closed_file = missing_arms(closed).message
end

local ok, failure = pcall(session)
if not ok then seen.failure = failure end
io.stdout:write(vim.json.encode(seen))
vim.cmd('qall!')
