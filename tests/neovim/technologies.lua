local nvim = require("driver")

-- Answers each stop in turn: text is typed, and the name in a table is chosen.
local function fill(...)
  for _, answer in ipairs({ ... }) do
    if type(answer) == "table" then
      nvim.choose(answer[1])
    else
      nvim.type(answer)
    end
    nvim.type("<Tab>")
  end
end

local function add(label, ...)
  nvim.type("<Esc>")
  nvim.type("o" .. label:sub(1, 7))
  nvim.complete(label)
  fill(...)
end

nvim.run(function()
  nvim.type("i")
  nvim.complete("new dataset")
  fill("", "", "", "2025")
  add("new demand", "north", "-40, -45, -50")
  add("new demand", "south", "-80, -95, -90")
  add("new fuel-burning plant", "ccgt", "58", "2", "gas", "30", { "south" }, "70")
  add("new wind or solar plant", "farm", "20", { "north" }, "5", "0.4, 0.6, 0.3")
  -- From the first collection, so that the parts go below.
  nvim.go("-50]")
  add("new battery with its link", "", "80", "", { "south" }, "20", "95", "")
  nvim.go("0.3]")
  add("new line between two nodes", { "north" }, { "south" }, "60", "98", "")
  add("new solve with its period and system", "", "y2030", "1", "")
  nvim.expect({})
end)
