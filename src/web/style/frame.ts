/** Colours, type, and what every page has. It is text in a module so that `tsc` alone builds the package. */
export const FRAME = /* css */ `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --band: #f9fafb; --line: #e1e4ea; --rail: #e6e9ef;
  --text: #1a1f2b; --muted: #5b6474; --link: #3644c9;
  --waiting: #8a5200; --waiting-fill: #f0a92e;
  --running: #2450c8; --running-fill: #4f7cf0;
  --good: #136c3a; --good-fill: #2fae66;
  --bad: #b4232f; --bad-fill: #e5484d;
  --aside: #6d3cc0; --aside-fill: #9a6ee8;
  --tone: var(--muted); --fill: #98a1b2;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0f1218; --card: #171b24; --band: #1b202b; --line: #2a3140; --rail: #2c3444;
    --text: #e7eaf0; --muted: #9ba5b7; --link: #9db0ff;
    --waiting: #f3bd5e; --running: #93b2ff; --good: #62d495; --bad: #ff9094; --aside: #c5a6ff;
  }
}
.waiting, .proposed { --tone: var(--waiting); --fill: var(--waiting-fill); }
.running { --tone: var(--running); --fill: var(--running-fill); }
.good, .decided { --tone: var(--good); --fill: var(--good-fill); }
.bad { --tone: var(--bad); --fill: var(--bad-fill); }
.aside, .poll { --tone: var(--aside); --fill: var(--aside-fill); }

* { box-sizing: border-box; margin: 0; }
body {
  display: flex; flex-direction: column; min-height: 100vh;
  background: var(--page); color: var(--text); overflow-wrap: anywhere;
  font: 15px/1.5 -apple-system, BlinkMacSystemFont, "Segoe UI", Roboto, "Noto Sans", Helvetica, Arial, sans-serif;
}
ul, ol { padding: 0; list-style: none; }
h1 { font-size: 1.75rem; line-height: 1.25; letter-spacing: -.02em; }
h2 { font-size: 1.15rem; letter-spacing: -.01em; }
a { color: var(--link); text-decoration-color: color-mix(in srgb, currentColor 30%, transparent); text-underline-offset: .18em; }
a:hover { text-decoration: underline; }
:focus-visible { outline: 2px solid var(--link); outline-offset: 2px; }
code, textarea { font: .9em ui-monospace, SFMono-Regular, Menlo, Consolas, "Liberation Mono", monospace; }
time { white-space: nowrap; font-variant-numeric: tabular-nums; }
.muted { color: var(--muted); }

input, select, button, .button {
  display: inline-block; height: 36px; min-width: 0; padding: 0 12px;
  border: 1px solid var(--line); border-radius: 8px; background: var(--card); color: var(--text);
  font: inherit; font-size: .875rem; line-height: 34px; white-space: nowrap; text-decoration: none;
}
::placeholder { color: var(--muted); }
select { max-width: 16rem; padding-inline: 8px; }
button, .button { flex: none; font-weight: 600; cursor: pointer; }
button:hover, .button:hover { border-color: var(--muted); text-decoration: none; }
form, .actions { display: flex; gap: 8px; }

.skip { position: absolute; top: -4rem; left: 8px; padding: 8px 12px; background: var(--card); }
.skip:focus { top: 8px; }
.masthead, main, footer { padding-inline: max(16px, (100% - 1080px) / 2); }
.masthead {
  display: flex; flex-wrap: wrap; align-items: center; gap: 10px 24px; padding-block: 10px;
  background: var(--card); border-bottom: 1px solid var(--line);
}
.masthead a { color: var(--muted); font-weight: 600; text-decoration: none; }
.masthead .brand { display: flex; align-items: center; gap: 8px; color: var(--text); font-size: 1.1rem; }
.masthead nav { display: flex; flex: 1 0 auto; align-items: center; gap: 2px; }
.masthead nav a { padding: 6px 10px; border-radius: 8px; font-size: .9rem; }
.masthead nav a:hover, .masthead nav [aria-current] { background: var(--rail); color: var(--text); }
.search input { width: 13rem; background: var(--page); }
main { flex: 1; padding-block: 28px 48px; }
footer { display: flex; flex-wrap: wrap; gap: 4px 20px; padding-block: 20px; border-top: 1px solid var(--line); font-size: .85rem; }
footer, footer a { color: var(--muted); }
footer span { flex: 1 0 auto; }

.heading { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 12px 24px; margin-bottom: 20px; }
.heading > div { display: grid; flex: 1 1 24rem; gap: 6px; }
.labels { display: flex; flex-wrap: wrap; gap: 6px; }
section { margin-top: 32px; }
section > header { display: flex; flex-wrap: wrap; align-items: baseline; gap: 0 10px; margin-bottom: 10px; }
section > header p { margin-left: auto; color: var(--muted); font-size: .875rem; }
.count { padding: 0 8px; border-radius: 10px; background: var(--rail); font-size: .8rem; font-weight: 600; }
.empty { padding: 20px; border: 1px dashed var(--line); border-radius: 12px; color: var(--muted); text-align: center; }
.pager { display: flex; align-items: center; justify-content: center; gap: 16px; margin-top: 16px; color: var(--muted); }
.problem { display: grid; gap: 10px; padding: 12vh 0; text-align: center; }

.choices { display: flex; flex-wrap: wrap; gap: 6px; }
.choices a { display: block; padding: 4px 12px; border: 1px solid var(--line); border-radius: 16px; background: var(--card); color: var(--text); font-size: .875rem; text-decoration: none; }
.choices a:hover, .choices [aria-current] { border-color: var(--link); }
.choices [aria-current] { font-weight: 600; }

.tiles { display: grid; grid-template-columns: repeat(4, 1fr); gap: 12px; }
.tiles a {
  padding: 12px 16px; border: 1px solid var(--line); border-radius: 12px; background: var(--card);
  color: var(--muted); font-size: .9rem; text-decoration: none;
}
.tiles b { display: block; color: var(--tone); font-size: 1.75rem; line-height: 1.2; }
.tiles a:hover, .tiles [aria-current] { border-color: var(--fill); background: color-mix(in srgb, var(--fill) 9%, var(--card)); }

@media (max-width: 720px) {
  h1 { font-size: 1.45rem; }
  main { padding-top: 20px; }
  .masthead { column-gap: 8px; }
  .masthead nav { order: 1; width: 100%; flex-wrap: wrap; justify-content: space-between; }
  .masthead nav a { padding-inline: 6px; }
  .search { flex: 1 1 0; min-width: 0; }
  .search input { width: 0; }
  .filters { width: 100%; }
  .filters:has([type=date]) { display: grid; grid-template-columns: 1fr 1fr; }
  .filters [type=date] { padding-inline: 6px; }
  .search input, .filters :is(select, input) { flex: 1 1 auto; max-width: none; font-size: 1rem; }
  .actions { flex-wrap: wrap; }
  .tiles { gap: 6px; }
  .tiles a { padding: 8px 2px; font-size: .8rem; text-align: center; }
  .tiles b { font-size: 1.3rem; }
  section > header p, footer span { width: 100%; }
}
`;
