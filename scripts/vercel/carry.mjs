// Puts the operator's own files into the function, which can read nothing outside its folder.
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";

/** What a card template may read from beside itself. */
const TEMPLATE_ASSET = /\.(?:[ot]tf|woff|png|jpe?g|svg)$/i;
const REGISTRY_KEY = /^(?:@[^:]+:)?registry$/;
const CREDENTIAL_KEY = /:(?:_authToken|_auth|_password|username)$/;
const NETWORK_KEYS = new Set(["strict-ssl", "ca", "ca[]", "proxy", "https-proxy", "noproxy"]);
const VARIABLE = /^["']?\$\{\w+\??\}["']?$/;

/**
 * Copies the logo, the card template and the project's `.npmrc`, and writes `dist/carried.json`: for each setting that
 * names one of them, its path from `dist/`.
 */
export async function carryFiles(projectDir, functionDir, env) {
  const carried = {};
  const place = (setting, name) => {
    carried[setting] = `../${name}`;
    fs.mkdirSync(path.dirname(path.join(functionDir, name)), { recursive: true });
    return path.join(functionDir, name);
  };
  const logo = fileOf("TYPESHELF_LOGO", env);
  if (logo) fs.copyFileSync(logo, place("TYPESHELF_LOGO", `carried/logo${path.extname(logo)}`));
  const template = fileOf("TYPESHELF_CARD_TEMPLATE", env);
  if (template) await bundleTemplate(template, place("TYPESHELF_CARD_TEMPLATE", "carried/card/template.mjs"));
  const npmrc = path.join(projectDir, ".npmrc");
  if (fs.existsSync(npmrc)) {
    const { text, withheld } = withoutSecrets(fs.readFileSync(npmrc, "utf8"));
    if (text) fs.writeFileSync(place("npm_config_userconfig", ".npmrc"), text);
    for (const key of withheld) {
      console.error(`Warning: ${key} in .npmrc is left out. Write its value as \${NAME}, and set NAME in Vercel.`);
    }
  }
  fs.writeFileSync(path.join(functionDir, "dist/carried.json"), JSON.stringify(carried));
}

function fileOf(setting, env) {
  const file = env[setting]?.trim();
  if (file && !fs.statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new Error(`${setting} must be the path of a file.`);
  }
  return file && path.resolve(file);
}

async function bundleTemplate(template, outfile) {
  const js = 'import { createRequire as __require } from "node:module"; const require = __require(import.meta.url);';
  await build({ entryPoints: [template], outfile, bundle: true, format: "esm", platform: "node", banner: { js } });
  copyAssets(path.dirname(template), path.dirname(outfile));
}

function copyAssets(from, to) {
  for (const entry of fs.readdirSync(from, { withFileTypes: true })) {
    const [source, target] = [path.join(from, entry.name), path.join(to, entry.name)];
    if (entry.name.startsWith(".") || entry.name === "node_modules" || to.startsWith(source + path.sep)) continue;
    if (entry.isDirectory()) copyAssets(source, target);
    else if (TEMPLATE_ASSET.test(entry.name)) fs.cpSync(source, target, { dereference: true });
  }
}

/** The lines that say how to reach a registry. A credential stays only as a reference to a variable. */
export function withoutSecrets(npmrc) {
  const kept = [];
  const withheld = [];
  for (const line of npmrc.split("\n")) {
    const [written, ...rest] = line.split("=");
    const [key, value] = [written.trim(), rest.join("=").trim()];
    if (/^[#;]/.test(key)) continue;
    const isAddress = REGISTRY_KEY.test(key) || NETWORK_KEYS.has(key);
    if (!isAddress && !CREDENTIAL_KEY.test(key)) continue;
    // Without its password an address still keeps private names away from the default registry.
    const safe = isAddress ? withoutLogin(value) : value.match(VARIABLE)?.[0];
    if (safe !== undefined) kept.push(`${key}=${safe}\n`);
    if (safe !== value) withheld.push(key);
  }
  return { text: kept.join(""), withheld };
}

function withoutLogin(address) {
  const [start, end] = [address.indexOf("://") + "://".length, address.lastIndexOf("@")];
  const login = address.includes("://") && end > start ? address.slice(start, end) : "";
  const isSecret = login !== "" && !login.includes("/") && !VARIABLE.test(login.split(":").at(-1));
  return isSecret ? address.slice(0, start) + address.slice(end + 1) : address;
}
