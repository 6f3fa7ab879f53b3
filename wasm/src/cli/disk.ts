// The command's files: inputs read piece by piece, and outputs that appear whole or not at all.
import {
  closeSync,
  fstatSync,
  mkdirSync,
  openSync,
  read,
  readFileSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFile,
} from "node:fs";
import { dirname, join, resolve } from "node:path";
import { promisify } from "node:util";
import { SundialError } from "../error.js";
import { HEAD_BYTES, isOwnOutput } from "../no-logs.js";
import { newHash, ownModule } from "../node-host.js";
import { type HostedSundial, startSundial } from "../sundial.js";
import { tuneCompilers } from "./compilers.js";
import { clearProgress, showProgress } from "./terminal.js";

/** Long enough to be worth handing to another thread. */
const CHUNK_BYTES = 1 << 19;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  EISDIR: "it is a folder",
  ENOTDIR: "part of that path is a file, not a folder",
  EEXIST: "a file stands where its folder should be",
  EACCES: "permission is denied",
  EPERM: "permission is denied, or another program has it open",
  EBUSY: "another program has it open",
  ENOSPC: "the disk is full",
  EROFS: "the disk is read-only",
};

/** The system's failure in plain words. Any other error passes through. */
export function explained(error: unknown, verb: "read" | "write", path: string): unknown {
  const { syscall, code = "", message } = error as NodeJS.ErrnoException;
  return syscall
    ? new SundialError(`cannot_${verb}`, `Cannot ${verb} ${path}: ${REASONS[code] ?? message}.`)
    : error;
}

export const readText = (path: string): string => readBytes(path).toString();

export function readBytes(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw explained(error, "read", path);
  }
}

const readChunk = promisify(read);

/** Another thread reads each chunk while the caller hashes the one before. */
async function* fill(space: Uint8Array, descriptor: number, name: string): AsyncGenerator<Uint8Array> {
  const readAt = async (done: number) => {
    // A byte past the space shows that the file has grown.
    const into = done < space.length ? space.subarray(done, done + CHUNK_BYTES) : new Uint8Array(1);
    return into.subarray(0, (await readChunk(descriptor, into, 0, into.length, null)).bytesRead);
  };
  let reading = readAt(0);
  for (let done = 0, chunk = await reading; chunk.length > 0; chunk = await reading) {
    showProgress(`Loading ${name}`, done / space.length);
    done += chunk.length;
    if (done <= space.length) reading = readAt(done);
    yield chunk;
    if (done > space.length) return;
  }
}

/** Returns the names of the file's tables. */
export async function addFromDisk(
  sundial: HostedSundial,
  path: string,
  name: string,
  found: boolean,
): Promise<string[]> {
  let descriptor: number | undefined;
  try {
    const file = openSync(path, "r");
    descriptor = file;
    const status = fstatSync(descriptor);
    // A pipe does not know its size.
    if (!status.isFile()) return await sundial.addFile(name, readFileSync(descriptor));
    return await sundial.addFile(
      name,
      {
        size: status.size,
        readInto: (space) => fill(space, file, name),
      },
      { found },
    );
  } catch (error) {
    throw explained(error, "read", path);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The same for every path to one file, through links or in another case. */
export function identityOf(path: string): string {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    if (ino !== 0n) return `${dev}:${ino}`;
  } catch {
    // It does not exist yet.
  }
  return resolve(path);
}

export interface Output {
  path: string;
  content(): Iterable<Uint8Array | string>;
  /** How many rows to expect, for showing progress. */
  rows?: number;
  /** A file at its path is an earlier run's, though its content does not show it. */
  replaces?: boolean;
}

export const textOutput = (path: string, text: string | Uint8Array): Output => ({
  path,
  content: () => [text],
});

/** The start of a file; undefined where there is none. */
function headOf(path: string): Uint8Array | undefined {
  try {
    if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return undefined;
    const descriptor = openSync(path, "r");
    const head = new Uint8Array(HEAD_BYTES);
    const size = readSync(descriptor, head);
    closeSync(descriptor);
    return head.subarray(0, size);
  } catch (error) {
    throw explained(error, "write", path);
  }
}

export const isEarlierOutput = (path: string): boolean => isOwnOutput(headOf(path) ?? new Uint8Array());

/** Only the output of an earlier run may be replaced, and not even that if this run reads it. */
function refuseOverwriting(outputs: readonly Output[], inputs: readonly string[]): void {
  const taken = new Map(inputs.map((path) => [identityOf(path), `the input ${path}`]));
  for (const { path, replaces } of outputs) {
    const head = replaces ? undefined : headOf(path);
    const isUsers = head && head.length > 0 && !isOwnOutput(head);
    const other = taken.get(identityOf(path)) ?? (isUsers && "a file that Sundial did not write");
    if (other) {
      throw new SundialError(
        "cannot_write",
        `Writing ${path} would replace ${other}. Nothing was written. Choose another place for it.`,
      );
    }
    taken.set(identityOf(path), "another output of this run");
  }
}

function countLines(bytes: Uint8Array): number {
  let count = 0;
  for (let at = bytes.indexOf(10); at >= 0; at = bytes.indexOf(10, at + 1)) count++;
  return count;
}

const spools: [Buffer, Buffer] = [Buffer.allocUnsafe(CHUNK_BYTES), Buffer.allocUnsafe(CHUNK_BYTES)];

/**
 * Gathers the content in two buffers by turns, so that one can be written while the other is filled. New
 * buffers would leave 30 MB of garbage.
 */
function* gathered(content: Iterable<Uint8Array | string>): Generator<Uint8Array> {
  let size = 0;
  for (const piece of content) {
    for (let rest = typeof piece === "string" ? Buffer.from(piece) : piece; rest.length > 0; ) {
      const part = rest.subarray(0, CHUNK_BYTES - size);
      spools[0].set(part, size);
      size += part.length;
      rest = rest.subarray(part.length);
      if (size < CHUNK_BYTES) break;
      spools.reverse();
      yield spools[1];
      size = 0;
    }
  }
  if (size > 0) yield spools[0].subarray(0, size);
}

/** A Sundial whose chunks of output are fit only for `writeAll`, as each is soon overwritten. */
export function startForDisk(): Promise<HostedSundial> {
  tuneCompilers();
  return startSundial(ownModule(), { newHash, copyChunk: (view) => view });
}

const writeChunk = promisify(writeFile);

async function writeOne({ path, content, rows: lines }: Output, draft: string): Promise<void> {
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    throw new SundialError("cannot_write", `Cannot write ${path}: ${REASONS.EISDIR}.`);
  }
  mkdirSync(dirname(path), { recursive: true });
  const descriptor = openSync(draft, "wx");
  // Another thread writes each chunk while the next is made. Waiting for it also lets a signal be heard.
  let writing = Promise.resolve();
  try {
    let written = 0;
    let linesPerByte = 0;
    for (const chunk of gathered(content())) {
      await writing;
      writing = writeChunk(descriptor, chunk);
      written += chunk.length;
      if (!lines || !process.stderr.isTTY) continue;
      linesPerByte ||= countLines(chunk) / chunk.length;
      showProgress(`Writing ${path}`, Math.min(1, (written * linesPerByte) / lines));
    }
  } finally {
    await writing.finally(() => closeSync(descriptor));
  }
}

/** Writes every output under a hidden name, and gives them their own names once all are whole. */
export async function writeAll(outputs: readonly Output[], inputs: readonly string[]): Promise<void> {
  refuseOverwriting(outputs, inputs);
  const drafts = new Map<Output, string>();
  const discard = () => {
    for (const draft of drafts.values()) {
      try {
        rmSync(draft);
      } catch {
        // It has its own name by now, or was never made.
      }
    }
  };
  const interrupt = (signal: NodeJS.Signals) => {
    discard();
    clearProgress();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  let path = "";
  try {
    for (const output of outputs) {
      path = output.path;
      const draft = join(dirname(path), `.sundial-${process.pid}-${Date.now()}-${drafts.size}.partial`);
      drafts.set(output, draft);
      await writeOne(output, draft);
    }
    for (const [output, draft] of drafts) {
      path = output.path;
      renameSync(draft, path);
    }
  } catch (error) {
    discard();
    throw explained(error, "write", path);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}
