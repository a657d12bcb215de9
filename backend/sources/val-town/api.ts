import * as z from "zod";
import { nameSchema, proseSchema, urlSchema } from "../../package/field-limits.ts";
import { lenient } from "../../package/package-json.ts";
import { bodyOf, jsonOf, type Reply, request, type Service, upstreamError } from "../http/client.ts";
import type { Download } from "../http/downloads.ts";
import { tooManyFiles } from "../size.ts";

const PAGE_SIZE = 100;
/** Vals have tens of files and a few branches. */
const MAX_PAGES = 50;
/** Val Town takes 80,000 characters in a file today, and took more in the past. */
const FILE_LIMIT = { bytes: 2 * 1024 * 1024, what: "A file of the val" };
/** Near names are not worth a longer wait. */
const SUGGESTION_TIMEOUT_MS = 2000;

const link = lenient(urlSchema);
const id = nameSchema.regex(/^[\w-]+$/);
const valSchema = z.object({
  id,
  name: nameSchema,
  // A kind of privacy that we do not know is treated as the strictest.
  privacy: z.enum(["public", "unlisted", "private"]).catch("private"),
  description: lenient(proseSchema),
  author: lenient(z.object({ username: lenient(nameSchema) })),
  links: lenient(z.object({ html: link })),
});
const branchSchema = z.object({ id, name: nameSchema, version: z.int().min(0) });
const fileSchema = z.object({
  path: z.string(),
  type: z.string(),
  links: lenient(z.object({ endpoint: link, email: lenient(nameSchema) })),
});
const pageOf = <T>(row: z.ZodType<T>) =>
  z.object({ data: z.array(row), links: lenient(z.object({ next: lenient(z.string()) })) });

export type Val = z.infer<typeof valSchema>;
export type Branch = z.infer<typeof branchSchema>;
export type ValFile = z.infer<typeof fileSchema>;

/** One state of a val's files. */
interface Revision {
  valId: string;
  branchId: string;
  version: number;
}

/** Val Town's API, as one token sees it. */
export class ValTownApi {
  readonly #service: Service;
  readonly #baseUrl: string;
  readonly #authorization: string | undefined;

  constructor(service: Service, baseUrl: string, token: string | undefined) {
    this.#service = service;
    this.#baseUrl = baseUrl;
    this.#authorization = token && `Bearer ${token}`;
  }

  /** `refused` may mean that the token is bad, so that another could do better. */
  async val(name: string): Promise<Val | "missing" | "refused"> {
    const reply = await this.#get(`/v2/alias/vals/${name}`);
    if (reply.status === 401 || reply.status === 403) return "refused";
    return reply.status === 404 || reply.status === 400 ? "missing" : jsonOf(this.#service, reply, valSchema);
  }

  /** Stops at the page on which `enough` first holds. */
  async branches(valId: string, enough?: (branch: Branch) => boolean): Promise<Branch[] | undefined> {
    return this.#list(`/v2/vals/${valId}/branches`, {}, branchSchema, enough);
  }

  async files(revision: Revision): Promise<ValFile[] | undefined> {
    const query = { path: "", recursive: "true", ...queryOf(revision) };
    return this.#list(`/v2/vals/${revision.valId}/files`, query, fileSchema);
  }

  async content(revision: Revision, path: string, download: Download): Promise<Buffer> {
    // Some servers read `+` as itself, but all read `%20` as a space.
    const query = `path=${encodeURIComponent(path.toWellFormed())}&${new URLSearchParams(queryOf(revision))}`;
    const url = `${this.#baseUrl}/v2/vals/${revision.valId}/files/content?${query}`;
    const reply = await download(url, { authorization: this.#authorization, limit: FILE_LIMIT });
    if (reply.status === 404) throw upstreamError(this.#service, "lists a file that it does not have");
    return bodyOf(this.#service, reply);
  }

  /** The names of a user's newest public vals. Val Town lists them only for a token. */
  async publicValNames(username: string): Promise<string[]> {
    const found = await this.#get(`/v1/alias/${username}`, SUGGESTION_TIMEOUT_MS);
    const user = jsonOf(this.#service, found, z.object({ id }));
    const path = `/v2/vals?user_id=${user.id}&privacy=public&limit=${PAGE_SIZE}`;
    const { data } = jsonOf(this.#service, await this.#get(path, SUGGESTION_TIMEOUT_MS), pageOf(valSchema));
    return data.filter((val) => val.privacy === "public").map((val) => `${username}/${val.name}`);
  }

  /** Counts offsets itself, since following `links.next` would let an answer say where the token goes. */
  async #list<T>(
    path: string,
    query: Record<string, string>,
    row: z.ZodType<T>,
    enough?: (row: T) => boolean,
  ): Promise<T[] | undefined> {
    const rows: T[] = [];
    for (let page = 0; page < MAX_PAGES; page++) {
      const paging = { limit: String(PAGE_SIZE), offset: String(rows.length) };
      const reply = await this.#get(`${path}?${new URLSearchParams({ ...query, ...paging })}`);
      if (reply.status === 404) return undefined;
      if (reply.status === 401 && !this.#authorization) {
        throw upstreamError(this.#service, "wants a token to list this val, and the server has no VAL_TOWN_API_KEY");
      }
      const { data, links } = jsonOf(this.#service, reply, pageOf(row));
      rows.push(...data);
      if (!links?.next || data.length === 0 || (enough && data.some(enough))) return rows;
    }
    throw tooManyFiles("The val", rows.length);
  }

  #get(path: string, singleAttemptMs?: number): Promise<Reply> {
    return request(this.#service, `${this.#baseUrl}${path}`, { authorization: this.#authorization, singleAttemptMs });
  }
}

function queryOf({ version, branchId }: Revision): Record<string, string> {
  return { version: String(version), branch_id: branchId };
}
