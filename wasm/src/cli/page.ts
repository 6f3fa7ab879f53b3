import { fileURLToPath } from "node:url";
import { type Command, EXIT, has, lastOf, toNumber, wrongCall } from "./arguments.js";
import { readText } from "./disk.js";
import { print } from "./terminal.js";

/** This machine alone can reach the page. */
const LOOPBACK = "127.0.0.1";
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: "open", win32: "explorer" };

// The modules for serving are loaded here, so that no other command waits for them.
async function serve(html: string, port: number): Promise<string> {
  const { createServer } = await import("node:http");
  const server = createServer((request, response) => {
    const found = request.url?.split("?")[0] === "/";
    response.writeHead(found ? 200 : 404, { "content-type": "text/html; charset=utf-8" });
    response.end(found ? html : "");
  });
  await new Promise<void>((resolve, reject) => {
    server.once("error", ({ message }) =>
      reject(wrongCall(`Cannot use that port (${message}). Choose another.`)),
    );
    server.listen(port, LOOPBACK, resolve);
  });
  return `http://${LOOPBACK}:${(server.address() as { port: number }).port}/`;
}

async function openInBrowser(address: string): Promise<void> {
  const { spawn } = await import("node:child_process");
  spawn(OPENERS[process.platform] ?? "xdg-open", [address], { stdio: "ignore", detached: true })
    .on("error", () => print(["No browser could be started. Open that address in one."]))
    .unref();
}

export const page: Command = {
  usage: "page [--port N] [--no-open]",
  summary: "Open Sundial's page in the browser. Nothing leaves this machine.",
  groups: [
    {
      title: "Options",
      options: [
        { name: "port", value: "N", help: "default: any free port" },
        { name: "no-open", help: "only print the address" },
      ],
    },
  ],
  async run(call) {
    if (call.paths.length > 0)
      throw wrongCall("page takes no file. Drop the files on the page once it is open.");
    const port = toNumber({ name: "port", value: lastOf(call, "port") ?? "0" });
    if (!Number.isInteger(port) || port < 0 || port > 65535)
      throw wrongCall("--port takes a number up to 65535.");
    const file = fileURLToPath(new URL("../../dist/sundial.html", import.meta.url));
    const address = await serve(readText(file), port);
    print([
      `Sundial is at ${address} until you press Ctrl+C.`,
      `The same page as one file, to keep or pass on: ${file}`,
    ]);
    if (!has(call, "no-open")) await openInBrowser(address);
    return EXIT.done;
  },
};
