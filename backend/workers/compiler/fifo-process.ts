import { execFileSync, spawn } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

/** A child process whose standard input and output can be used with blocking calls. */
export interface FifoProcess {
  pid: number;
  input: number;
  output: number;
  kill(): void;
}

/**
 * Spawns a process on two named pipes. Deno gives no file descriptor for the pipes that `spawn` makes,
 * but it does for one opened by name.
 * @throws Where the process or `mkfifo` cannot be run.
 */
export function spawnOnFifos(executable: string, args: string[]): FifoProcess {
  const { requests, responses } = createFifos();
  const child = spawn(executable, args, { stdio: [requests.read, responses.write, "inherit"] });
  // With our copies of its ends closed, each side sees the end of the file when the other dies.
  closeSync(requests.read);
  closeSync(responses.write);
  child.unref();
  const closeOurEnds = () => {
    closeSync(requests.write);
    closeSync(responses.read);
  };
  if (child.pid === undefined) {
    // The same failure follows as an event, which would otherwise end the thread.
    child.once("error", closeOurEnds);
    throw new Error(`${executable} could not be started`);
  }
  return {
    pid: child.pid,
    input: requests.write,
    output: responses.read,
    kill() {
      closeOurEnds();
      child.kill();
    },
  };
}

function createFifos() {
  const folder = mkdtempSync(path.join(tmpdir(), "typeshelf-compiler-"));
  const requests = path.join(folder, "requests");
  const responses = path.join(folder, "responses");
  try {
    execFileSync("mkfifo", [requests, responses]);
    return { requests: openEnds(requests), responses: openEnds(responses) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function openEnds(fifo: string): { read: number; write: number } {
  // Opening one end waits for the other, unless a descriptor that is both is open.
  const both = openSync(fifo, "r+");
  const ends = { read: openSync(fifo, "r"), write: openSync(fifo, "a") };
  closeSync(both);
  return ends;
}
