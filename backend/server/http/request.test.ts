import { expect, test } from "vitest";
import { acceptsMarkdown, networkOf, splitLocale } from "./request.ts";

test.each([
  ["http://a/", "en", "/"],
  ["https://site.test/de", "de", "/"],
  ["https://site.test/ar/docs/a%20b?x=/ja/", "ar", "/docs/a%20b"],
  ["https://site.test/dev/docs", "en", "/dev/docs"],
  ["https://site.test/fr/docs", "en", "/fr/docs"],
])("%s is in %s", (url, locale, path) => {
  expect(splitLocale(url)).toEqual({ locale, path });
});

test.each([
  ["text/markdown", true],
  ["text/markdown, text/html;q=0.9", true],
  ["text/html, text/markdown;q=0.5", false],
  ["text/markdown;q=0", false],
  ["*/*", false],
])("Accept: %s", (accept, expected) => {
  expect(acceptsMarkdown(accept)).toBe(expected);
});

test.each([
  ["::ffff:127.0.0.1", "127.0.0.1"],
  ["2001:db8::1", "2001:db8:0:0::/64"],
  ["2001:0db8:0:0:1:2:3:4", "2001:db8:0:0::/64"],
  ["2001:db8:0:1::", "2001:db8:0:1::/64"],
])("%s counts as %s", (address, network) => {
  expect(networkOf(address)).toBe(network);
});
