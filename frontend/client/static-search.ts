// A static site has no /api/search, so its pages load this to rank the same index in the browser.
import { createSearch } from "../../shared/search/search.ts";
import { load } from "../islands/urls.ts";

const indexUrl = document.currentScript?.dataset.indexUrl ?? "";
let search: ReturnType<typeof createSearch> | undefined;

window.typeshelfSearch = async (query) => {
  search ??= createSearch(await (await load(indexUrl)).json());
  return { results: search(query) };
};
