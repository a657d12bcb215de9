// Reads dictionaries for `npm run messages` and for the test that checks them. Pages never load this file.
import { parseMessage, validate } from "messageformat";
import { parse } from "yaml";

/** A dictionary's messages by their dotted keys. */
function readDictionary(yaml) {
  const flatten = (value, key) =>
    typeof value === "object" && value !== null
      ? Object.entries(value).flatMap(([name, inner]) => flatten(inner, key ? `${key}.${name}` : name))
      : [[key, value]];
  return new Map(flatten(parse(yaml), ""));
}

/** The variables that a message takes, sorted. Throws on bad syntax. */
function variablesOf(message) {
  if (typeof message !== "string") throw new TypeError("a message must be a string");
  return [...validate(parseMessage(message)).variables].sort();
}

/** The source of a namespace's messages.ts. */
export function messagesModule(englishYaml, locales) {
  const fields = [...readDictionary(englishYaml)].map(([key, message]) => {
    const variables = variablesOf(message).map((name) => JSON.stringify(name));
    return `  ${JSON.stringify(key)}: ${variables.join(" | ") || "never"};`;
  });
  const imports = locales.toSorted().map((locale) => `import ${locale} from "./${locale}.yaml";`);
  return `// Generated from en.yaml by \`npm run messages\`.
import { defineMessages } from "../../i18n/define-messages.ts";
${imports.join("\n")}

export const useT = defineMessages<{
${fields.join("\n")}
}>({ ${locales.join(", ")} });
`;
}

function problemsOfTranslation(english, translation) {
  const problems = [...english.keys()].filter((key) => !translation.has(key)).map((key) => `${key} is missing`);
  for (const [key, message] of translation) {
    try {
      const variables = variablesOf(message).join();
      if (!english.has(key)) problems.push(`${key} is not in English`);
      else if (variables !== variablesOf(english.get(key)).join()) problems.push(`${key} has other variables`);
    } catch (error) {
      problems.push(`${key} has bad syntax: ${error.message}`);
    }
  }
  return problems;
}

/** A key is used where it is quoted, or where a template starts with its group, as in `kind.${kind}`. */
function isUsed(key, code) {
  const group = key.slice(0, key.lastIndexOf(".") + 1);
  return code.includes(`"${key}"`) || (group !== "" && code.includes(`\`${group}\${`));
}

/**
 * All that is wrong with one namespace.
 * @param yamlByLocale Its dictionaries, English among them.
 * @param code The source that uses it.
 */
export function findProblems(yamlByLocale, code) {
  const english = readDictionary(yamlByLocale.en);
  return [
    ...Object.entries(yamlByLocale).flatMap(([locale, yaml]) =>
      problemsOfTranslation(english, readDictionary(yaml)).map((problem) => `${locale}: ${problem}`),
    ),
    ...[...english.keys()].filter((key) => !isUsed(key, code)).map((key) => `${key} is unused`),
  ];
}
