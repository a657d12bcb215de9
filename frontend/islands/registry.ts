import { PackageBox } from "./package-box.tsx";
import { SearchDialog } from "./search-dialog.tsx";
import { VersionSwitcher } from "./version-switcher.tsx";

export const ISLANDS = { package: PackageBox, search: SearchDialog, versions: VersionSwitcher };

export type IslandName = keyof typeof ISLANDS;
