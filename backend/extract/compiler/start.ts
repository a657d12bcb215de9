import { API } from "typescript/sync";
import { z } from "zod";

export interface Compiler {
  api: API;
  /** The compiler's own process, which must be killed when the thread that waits on it is. */
  pid: number;
}

// The API does not tell which process it started, so this is read from its client.
const spawnedSchema = z.object({ client: z.object({ channel: z.object({ child: z.object({ pid: z.int() }) }) }) });

/**
 * Starts the native compiler and waits for its first answer. Files reach it with each snapshot.
 * @throws Where it cannot start.
 */
export function startCompiler(): Compiler {
  const api = new API({ cwd: "/", useCaseSensitiveFileNames: true });
  const { pid } = spawnedSchema.parse(api).client.channel.child;
  api.parseCommandLine([]);
  return { api, pid };
}
