local nvim = require("driver")

nvim.run(function()
  nvim.go("timeline:")
  nvim.type("A 2028")
  nvim.complete("a year of hours")
end)
