-- Works on the files of neovim.test.js with the manual's keys, and prints what it saw as JSON.

local PATIENCE = 120000
local seen = {}

local function wait_for(what, is_done) assert(vim.wait(PATIENCE, is_done, 20), 'no ' .. what) end
local function press(keys) vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), 'mtx', false) end
local function find(text) assert(vim.fn.search(text, 'cw') > 0, 'no ' .. text) end
local function text_of(buffer) return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, true), '\n') end
local function name_of(buffer) return vim.fn.fnamemodify(vim.api.nvim_buf_get_name(buffer), ':t') end

local function expect(expected)
  wait_for('diagnostics such as [' .. expected .. ']', function()
    local all = vim.tbl_map(function(each)
      return name_of(each.bufnr) .. ':' .. each.lnum + 1 .. ' ' .. (each.code or each.user_data.lsp.code)
    end, vim.diagnostic.get())
    table.sort(all)
    return table.concat(all, ', ') == expected
  end)
end

-- These two stand for the user's answers to Neovim's prompts.
local function choose(title)
  vim.ui.select = function(items, options, on_choice)
    on_choice(vim.tbl_filter(function(item) return options.format_item(item):find(title, 1, true) end, items)[1])
  end
end
local function answer(text)
  vim.ui.input = function(options, on_confirm)
    seen.prompt = options.default
    on_confirm(text)
  end
end

local function session()
  vim.cmd('edit proofs/bad.jh')
  expect('bad.jh:3 unknown-name')

  -- A quick fix.
  find('weakne')
  choose('Change it to `weaken`')
  press('gra')
  expect('')

  -- Hover.
  press('K')
  wait_for('hover', function() return #vim.api.nvim_list_wins() > 1 end)
  local popup = vim.api.nvim_list_wins()[2]
  seen.hover = text_of(vim.api.nvim_win_get_buf(popup))
  vim.api.nvim_win_close(popup, true)

  -- Typing a theorem with a hole, and Fill.
  press('Gothm (third () ((h p)) (r → p) (?))<Esc>')
  expect('bad.jh:5 incomplete')
  choose('Fill `third`')
  press('gra')
  expect('')

  -- An unsaved edit of the interface breaks files that are not open, and undoing it mends them.
  press('gg')
  find('weaken')
  press('gd')
  wait_for('jump', function() return name_of(0) == 'logic.jhi' end)
  press('gg')
  find('(\\zsmp')
  press('ix<Esc>')
  wait_for('broken page', function() return #vim.diagnostic.get(vim.fn.bufadd('page.md')) > 0 end)
  press('u')
  expect('')

  -- A rename, in files and a page.
  find('weaken')
  answer('schwächen')
  press('grn')
  wait_for('rename', function() return text_of(0):find('schwächen', 1, true) ~= nil end)
  vim.cmd('silent wall')

  -- A change on disk, of which Neovim says nothing.
  vim.fn.writefile({ 'kind (' }, 'late.jhi')
  wait_for('error in a new file', function() return #vim.diagnostic.get(vim.fn.bufadd('late.jhi')) > 0 end)
  vim.fn.delete('late.jhi')
  expect('')
end

local ok, failure = xpcall(session, debug.traceback)
seen.failure = not ok and failure .. vim.inspect(vim.diagnostic.get()) or nil
io.stdout:write(vim.json.encode(seen))
vim.cmd('qall!')
