import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { promisify } from "node:util";
import v8 from "node:v8";
import vm from "node:vm";

/** Few packages fill this much, so few builds pay for a collection. */
const LARGE_HEAP_BYTES = 160 * 1024 * 1024;

/** V8 would keep the garbage of a large build for minutes, and with it the package's files. */
export function collectLargeHeap(): void {
  const { used_heap_size, external_memory } = v8.getHeapStatistics();
  // Deno takes no flags once it runs.
  if (process.versions.deno || used_heap_size + external_memory < LARGE_HEAP_BYTES) return;
  v8.setFlagsFromString("--expose-gc");
  vm.runInNewContext("gc()");
}

/** A process's resident memory. It is 0 for one that has ended, and on Windows, which has no cheap way to ask. */
export async function residentBytes(pid: number): Promise<number> {
  if (process.platform === "win32") return 0;
  const [report] = await Promise.allSettled([
    process.platform === "linux"
      ? readFile(`/proc/${pid}/status`, "latin1").then((status) => status.match(/^VmRSS:\s*(\d+)/m)?.[1])
      : promisify(execFile)("ps", ["-o", "rss=", "-p", String(pid)]).then(({ stdout }) => stdout),
  ]);
  return report.status === "fulfilled" ? Number(report.value ?? 0) * 1024 : 0;
}

export function killProcess(pid: number): void {
  try {
    process.kill(pid, "SIGKILL");
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ESRCH") throw error;
  }
}
