// Loaded into a timed process, so that it tells what it used on descriptor 3 as it ends.
process.on("exit", () => require("node:fs").writeSync(3, JSON.stringify(process.resourceUsage())));
