import type { DocManifest } from "../../shared/manifest/manifest.ts";
import type { Metadata } from "../../shared/manifest/metadata.ts";
import { entryUrl } from "../../shared/urls.ts";
import { Badge } from "../components/badge.tsx";
import { ExternalLink, isWebUrl } from "../components/external-link.tsx";
import { Table } from "../components/table.tsx";
import { useT } from "../locales/docs/messages.ts";
import type { Messages, Part } from "../reference/page-sections.tsx";
import { type ImportNode, importTree } from "./import-tree.ts";

type ValFile = NonNullable<Metadata["valFiles"]>[number];

const TRIGGERS = ["http", "interval", "email", "script"] as const;

export function ValLinks({ metadata: { author, authorUrl, valUrl, valPrivacy } }: { metadata: Metadata }) {
  const t = useT();
  const byline = author && t("val.author", { name: author });
  return (
    <>
      {byline && (isWebUrl(authorUrl) ? <ExternalLink href={authorUrl}>{byline}</ExternalLink> : <span>{byline}</span>)}
      <ExternalLink href={valUrl}>{t("val.remix")}</ExternalLink>
      {valPrivacy === "private" && (
        <>
          <Badge tone="warning">{t("val.private")}</Badge>
          <a class="link" href="/login">
            {t("val.token")}
          </a>
        </>
      )}
    </>
  );
}

/** What runs a file, and the address at which it does. */
export function Trigger({ file: { type, endpoint, email } }: { file: ValFile }) {
  const t = useT();
  const trigger = TRIGGERS.find((known) => known === type);
  return (
    <p class="flex flex-wrap items-baseline gap-x-2 text-sm wrap-anywhere">
      <Badge tone={trigger === "script" ? "neutral" : "success"}>{trigger ? t(`val.trigger.${trigger}`) : type}</Badge>
      <ExternalLink href={endpoint}>{endpoint}</ExternalLink>
      {email && <code>{email}</code>}
    </p>
  );
}

export function valFilesPart(manifest: DocManifest, t: Messages): Part | undefined {
  const files = manifest.metadata.valFiles ?? [];
  if (files.length === 0) return undefined;
  const entries = new Set(manifest.entryPoints.map(({ path }) => path));
  const content = (
    <Table columns={[t("val.file"), t("val.triggerColumn"), t("source")]}>
      {files.map((file) => (
        <tr key={file.path}>
          <th scope="row">
            <code>
              {entries.has(`./${file.path}`) ? (
                <a class="link" href={entryUrl(manifest, `./${file.path}`)}>
                  {file.path}
                </a>
              ) : (
                file.path
              )}
            </code>
          </th>
          <td>
            <Trigger file={file} />
          </td>
          <td class="whitespace-nowrap">
            <ExternalLink href={file.url}>{t("val.source")}</ExternalLink>
          </td>
        </tr>
      ))}
    </Table>
  );
  return { id: "entry-points", title: t("files"), count: files.length, content };
}

export function valImportsPart({ imports, entry }: DocManifest, t: Messages): Part | undefined {
  if (imports.length === 0) return undefined;
  const content = <ImportList nodes={importTree(imports, entry.replace(/^\.\//, ""))} />;
  return { id: "dependencies", title: t("dependencies"), count: imports.length, content };
}

function ImportList({ nodes }: { nodes: ImportNode[] }) {
  return (
    <ul class="tree">
      {nodes.map(({ imported: { specifier, kind, url }, children }) => (
        <li key={specifier}>
          {url ? <a href={url}>{specifier}</a> : <span>{specifier}</span>} {kind !== "local" && <Badge>{kind}</Badge>}
          {children.length > 0 && <ImportList nodes={children} />}
        </li>
      ))}
    </ul>
  );
}
