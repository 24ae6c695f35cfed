import { Hono } from "hono";
import { digest } from "../../text/digest.js";
import { FRAME } from "./frame.js";
import { LISTS } from "./lists.js";
import { SEARCH_SCRIPT } from "./search-script.js";

const STYLE = FRAME + LISTS;

const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">
<rect width="24" height="24" rx="6" fill="#4856e0"/>
<g fill="none" stroke="#fff" stroke-width="2" stroke-linecap="round" stroke-linejoin="round">
<path d="M19 12a7 7 0 1 1-4.5-6.5"/><path d="m9 11.5 3 3 7-7.5"/></g></svg>`;

/** An address changes with its content, so it can be cached for good. */
export const STYLE_PATH = `/assets/dashboard-${digest(STYLE)}.css`;
export const ICON_PATH = `/assets/icon-${digest(ICON)}.svg`;

export const SEARCH_SCRIPT_PATH = `/assets/search-${digest(SEARCH_SCRIPT)}.js`;

const headers = (type: string) => ({
  "content-type": `${type}; charset=utf-8`,
  "cache-control": "public, max-age=31536000, immutable",
});

export const assets = new Hono()
  .get(STYLE_PATH, (context) => context.body(STYLE, 200, headers("text/css")))
  .get(SEARCH_SCRIPT_PATH, (context) => context.body(SEARCH_SCRIPT, 200, headers("text/javascript")))
  .get(ICON_PATH, (context) => context.body(ICON, 200, headers("image/svg+xml")));
