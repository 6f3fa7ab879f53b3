// Loaded into a timed process, so that it tells its peak memory on descriptor 3 as it ends.
process.on("exit", () => require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS * 1024)));
