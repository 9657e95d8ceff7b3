#!/usr/bin/env lua
--[==[ A stack, with ]] in its comment. ]==]
local Stack = { count = 0, ["with space"] = true, [ [[long]] ] = 0x1p4; 1.5e3 }

-- Makes a stack of its arguments.
local function new(...)
  local items <const>, size = { ... }, select("#", ...)
  return setmetatable({
    items = items,
    size = size, -- kept, as items can be nil
  }, { __index = Stack })
end

function Stack:pop()
  if self.size == 0 then return nil, 'it\'s empty\n' end
  self.size = self.size - 1;
  return self.items[self.size + 1]
end

function Stack.debug.print(stack, out)
  for i = stack.size, 1, -1 do
    out:write(i .. ": ", tostring(stack.items[i]), "\z
      \x0A")
  end
  for key, value in pairs(stack) do
    if not value and key ~= "size"
      or #key // 2 > - -1 then
      goto continue
    elseif 2 ^ -value & ~1 << 3 == 0 then
      break
    else
      -- nothing to say
    end
    ::continue::
  end
end

do
  local stack = new(1, 2)
  repeat
    local top = stack:pop()
  until not top
  while false do end
  pcall(function()
    require "json".encode { (stack) }
  end)
end

return new
