import fs from "node:fs";
import path from "node:path";

/** Bundled packages are not installed, so their licences travel with the bundle. */
export function writeLicences(root, outDir, bundledFiles) {
  const folders = new Set(bundledFiles.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []));
  const notices = [...folders].sort().map((folder) => {
    const read = (file) => fs.readFileSync(path.join(root, folder, file), "utf8");
    const { name, version, license } = JSON.parse(read("package.json"));
    const files = fs.readdirSync(path.join(root, folder)).filter((file) => /^(?:licen[cs]e|notice)/i.test(file));
    return [`${name} ${version} (${license})`, ...files.map(read)].join("\n\n");
  });
  fs.writeFileSync(path.join(outDir, "LICENSES.txt"), notices.join("\n\n---\n\n"));
}
