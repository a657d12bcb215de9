import type { SymbolHistory } from "../../../shared/diff.ts";
import type { HistoryQuery } from "../../catalog/versions/history-source.ts";
import type { PackageFiles } from "../../package/package-files.ts";
import type { LocalContext } from "../../project/local-context.ts";
import type { ProjectPackage } from "../../project/project.ts";
import { EditHistory } from "./edit-history.ts";

/** The edit history of each package of a project. They are brought up to date in turn, so that pages need not wait. */
export class EditHistories {
  readonly #local: LocalContext;
  readonly #byName = new Map<string, { history: EditHistory; pkg: PackageFiles }>();
  #turn = Promise.resolve();

  constructor(local: LocalContext) {
    this.#local = local;
  }

  record(packages: ProjectPackage[], kept: number): void {
    for (const { folder, pkg } of packages) {
      const known = this.#byName.get(pkg.release.name);
      const history = known?.history ?? new EditHistory(this.#local, folder);
      this.#byName.set(pkg.release.name, { history, pkg });
      // A save gives every package of a workspace a new revision, but reading them all again would take long.
      const isUntouched = known && Buffer.from(known.pkg.files.buffer).equals(Buffer.from(pkg.files.buffer));
      if (packages.length === 1 || !isUntouched) this.#turn = history.record(pkg.release, kept, this.#turn);
    }
  }

  async of(query: HistoryQuery): Promise<SymbolHistory> {
    return this.#byName.get(query.release.name)?.history.of(query) ?? { events: [], gaps: [] };
  }

  async close(): Promise<void> {
    await Promise.all([...this.#byName.values()].map(({ history }) => history.close()));
  }
}
