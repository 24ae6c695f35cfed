/** In a module because the package ships only compiled code. */

export const ICON = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24"><rect width="24" height="24" rx="6" fill="#4f46e5"/><path d="M6.5 12.5l3.8 3.8 7.2-8" fill="none" stroke="#fff" stroke-width="2.6" stroke-linecap="round" stroke-linejoin="round"/></svg>`;

const AVATARS = [200, 340, 215, 150, 25, 275, 180, 0]
  .map((hue, index) => `.hue${index} { background: hsl(${hue} 55% 36%); }`)
  .join("\n");

export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #fff; --shade: #f0f2f5; --line: #d8dce3; --text: #1b2029; --soft: #586171;
  --accent: #4338ca; --accent-wash: #eeefff; --on-accent: #fff;
  --good: #17703a; --good-wash: #e4f6e9; --bad: #b42318; --bad-wash: #fdecea; --warn-wash: #fff4d1;
  --mono: ui-monospace, SFMono-Regular, Menlo, Consolas, "DejaVu Sans Mono", monospace;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #101319; --card: #181c24; --shade: #212632; --line: #343b49; --text: #e5e8ee; --soft: #9ca6b6;
    --accent: #a9b1ff; --accent-wash: #23264a; --on-accent: #14163a;
    --good: #6bd68f; --good-wash: #14301f; --bad: #ff9a90; --bad-wash: #3b1a19; --warn-wash: #3a3010;
  }
}
* { box-sizing: border-box; }
html { scroll-padding-top: 5.5rem; }
body { margin: 0; background: var(--page); color: var(--text); font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
a { color: var(--accent); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }
h1 { margin: 0 0 .5rem; font-size: 1.55rem; line-height: 1.25; }
h2 { margin: 0; font-size: 1rem; }
small { color: var(--soft); font-size: .85rem; font-weight: 400; }
h1 small { font-size: inherit; }
code, pre, .code, .commands button { font-family: var(--mono); font-size: .85rem; }
code { padding: .1em .35em; border-radius: 5px; background: var(--shade); }
pre { margin: .5rem 0 0; padding: .6rem .8rem; border-radius: 6px; background: var(--shade); overflow-x: auto; }
pre code { padding: 0; }
.skip { position: absolute; top: -4rem; padding: .5rem 1rem; background: var(--card); }
.skip:focus { top: 0; }

.top { border-bottom: 1px solid var(--line); background: var(--card); }
.simulation { margin: 0; padding: .4rem 1rem; background: var(--warn-wash); font-size: .85rem; text-align: center; }
.simulation a, .about a { white-space: nowrap; }
.top nav, .columns, footer { max-width: 70rem; margin: 0 auto; padding: 0 1rem; }
.top nav { display: flex; flex-wrap: wrap; gap: 0 1.4rem; }
.top nav a { padding: .7rem 0; color: var(--soft); text-decoration: none; }
.top nav a:hover, .top nav [aria-current] { color: var(--text); box-shadow: 0 -2px var(--accent) inset; }
.top nav .brand { display: flex; align-items: center; gap: .4rem; margin-right: auto; color: var(--text); font-weight: 700; }
.brand span { color: var(--soft); font-weight: 400; }
.columns { display: grid; grid-template-columns: 16.5rem minmax(0, 1fr); gap: 2rem; align-items: start; margin-top: 1.5rem; }
aside { position: sticky; top: 1rem; display: grid; grid-template-columns: minmax(0, 1fr); gap: 1rem; padding: .9rem; }
aside h2 { margin-bottom: .5rem; font-size: .9rem; }
aside .row { gap: .3rem; }
aside .row button { flex: 1; padding-inline: .3rem; font-size: .85rem; white-space: nowrap; }
.people { display: grid; max-height: 55vh; margin: -4px; padding: 4px; overflow: auto; }
.people button { display: flex; align-items: center; gap: .5rem; padding: .3rem .4rem; border-color: transparent; background: none; text-align: left; }
.people b { flex: none; font-weight: 600; }
.people small { margin-left: auto; font-size: .78rem; text-align: right; }
.people [aria-pressed="true"], .examples [aria-current] { border-color: var(--accent); background: var(--accent-wash); }
footer { padding-block: 2rem; color: var(--soft); font-size: .85rem; text-align: center; }

button, .button, input, textarea { padding: .4rem .8rem; border: 1px solid var(--line); border-radius: 7px; background: var(--card); color: var(--text); font: inherit; }
button, .button { text-decoration: none; cursor: pointer; }
button:hover, .button:hover { border-color: var(--accent); }
.primary { border-color: var(--accent); background: var(--accent); color: var(--on-accent); font-weight: 600; }
input, textarea { max-width: 100%; border-color: var(--soft); }
textarea { display: block; width: 100%; resize: vertical; }
textarea.code { white-space: pre; overflow-wrap: normal; }
.row { display: flex; flex-wrap: wrap; align-items: center; gap: .5rem; }
.heading { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: .5rem; }
.heading h1 { margin: 0; }
.fields { display: grid; grid-template-columns: minmax(0, 1fr); gap: .3rem; padding: 1rem; }
.fields label { font-weight: 600; }
.fields input, .fields textarea { margin-bottom: .6rem; }
.fields button { justify-self: start; }

aside, .card, .steps li { border: 1px solid var(--line); border-radius: 10px; background: var(--card); }
.card { margin: .9rem 0; overflow: hidden; }
.card > h2, .card > header, .card > summary { padding: .5rem 1rem; }
.card > h2, .card > header { border-bottom: 1px solid var(--line); background: var(--shade); }
.card > h2 small { margin-left: .3rem; }
.card > summary { outline-offset: -3px; }
summary { cursor: pointer; }
.card > .row, .composer > form { margin: .8rem 1rem; }
.composer textarea { margin-bottom: .7rem; }
.commands button { padding: .25rem .55rem; background: var(--accent-wash); }
.passed > h2 { background: var(--good-wash); }
.blocked > h2 { background: var(--bad-wash); }
.check .prose ul { padding: 0; list-style: none; }
.check .prose p { margin: 0; }
.notice { position: sticky; top: .5rem; z-index: 1; margin-bottom: 1rem; padding: .6rem 1rem; border: 1px solid var(--accent); border-radius: 10px; background: var(--accent-wash); }
.notice.fault { border-color: var(--bad); background: var(--bad-wash); }
.notice .prose { padding: 0; }
.steps { display: grid; grid-template-columns: repeat(3, 1fr); gap: .7rem; margin: 1rem 0; padding: 0; list-style: none; counter-reset: step; }
.steps.stacked { grid-template-columns: 1fr; }
.steps li { padding: .7rem .9rem; counter-increment: step; }
.steps b { display: block; color: var(--accent); }
.steps b::before { content: counter(step) ". "; }
.steps code { white-space: nowrap; }
.list { margin: 0; padding: 0; list-style: none; }
.list li { padding: .6rem 1rem; }
.list li + li { border-top: 1px solid var(--line); }
.list small { display: block; }
.title { margin-right: .3rem; color: var(--text); font-weight: 600; text-decoration: none; }
.title:hover { color: var(--accent); text-decoration: underline; }

.avatar { display: inline-grid; flex: none; place-items: center; width: 24px; height: 24px; border-radius: 50%; color: #fff; font-size: .75rem; font-weight: 700; }
img.avatar { border-radius: 0; }
${AVATARS}
.chip { display: inline-block; margin: .1rem .25rem .1rem 0; padding: 0 .55rem; border: 1px solid var(--line); border-radius: 1rem; background: var(--card); color: var(--text); font-size: .78rem; line-height: 1.3rem; }
.chip svg { width: .6rem; margin-right: .3rem; stroke: var(--soft); stroke-width: .6; }
.reaction { margin: 0 0 .8rem 1rem; background: var(--accent-wash); }
.state { padding: .1rem .6rem; border-radius: 1rem; font-size: .8rem; font-weight: 600; text-transform: capitalize; }
.open { background: var(--good-wash); color: var(--good); }
.closed { background: var(--bad-wash); color: var(--bad); }
.merged { background: var(--accent-wash); color: var(--accent); }
.about { margin: .5rem 0; color: var(--soft); }
.labels { display: flex; flex-wrap: wrap; margin: 0; padding: 0; list-style: none; }
time { white-space: nowrap; }
.diff pre { display: grid; margin: 0; padding: 0; border-radius: 0; }
.diff pre span { padding: 0 1rem; }
.added { background: var(--good-wash); }
.removed { background: var(--bad-wash); }
.hunk { color: var(--soft); }

.timeline { background: linear-gradient(var(--line), var(--line)) 1.7rem 0 / 2px 100% no-repeat; }
.event { margin: .6rem 0 .6rem 2.6rem; color: var(--soft); font-size: .85rem; }
.post > header { display: flex; flex-wrap: wrap; align-items: center; gap: 0 .5rem; }
.post > header a { color: var(--soft); font-size: .85rem; text-decoration: none; }
.bot > header { background: var(--accent-wash); }
.post:target { border-color: var(--accent); }
.prose { padding: .8rem 1rem; overflow-x: auto; }
.prose :is(p, ul, ol, blockquote, pre, table, details) { margin: 0 0 .7rem; }
.prose h2 { margin: 1rem 0 .5rem; font-size: 1.1rem; }
.prose > :first-child { margin-top: 0; }
.prose > :last-child, .prose blockquote > :last-child { margin-bottom: 0; }
.prose :is(ul, ol) { padding-left: 1.6rem; }
.prose .task { list-style: none; }
.prose blockquote { padding-left: .9rem; border-left: 3px solid var(--line); color: var(--soft); }
.prose sub { color: var(--soft); font-size: .8rem; vertical-align: baseline; }
.prose sub code { font-size: .75rem; }
.prose table { border-collapse: collapse; overflow-wrap: normal; }
.prose :is(th, td) { padding: .3rem .6rem; border: 1px solid var(--line); text-align: left; }
.prose hr { border: 0; border-top: 1px solid var(--line); }
[role="checkbox"] { width: 1.2rem; height: 1.2rem; margin: .2rem .4rem .2rem -1.6rem; padding: 0; border: 1.5px solid var(--soft); border-radius: 5px; vertical-align: middle; font-size: .8rem; line-height: 1; }
[aria-checked="true"] { border-color: var(--accent); background: var(--accent); color: var(--on-accent); }
[aria-checked="true"]::before { content: "✓"; font-weight: 700; }

@media (max-width: 50rem) {
  html { scroll-padding-block: 3rem 9rem; }
  .top nav .brand { width: 100%; padding-bottom: 0; }
  .steps { grid-template-columns: minmax(0, 1fr); gap: .5rem; }
  /* The people and the clock stay at the foot of the screen, within reach of the boxes. */
  .columns { display: flex; flex-direction: column-reverse; align-items: stretch; gap: 1rem; margin-top: 1rem; }
  aside { top: auto; bottom: 0; z-index: 2; gap: .35rem; margin-inline: -1rem; padding: .4rem .6rem; box-shadow: 0 -2px 8px #0003; }
  .columns > aside { border-inline: 0; border-radius: 0; }
  .person h2 { position: absolute; clip-path: inset(50%); }
  .clock { display: flex; align-items: center; justify-content: space-between; gap: .4rem; }
  .clock h2 { margin: 0; font-size: .75rem; line-height: 1.2; }
  .clock .row { flex: none; }
  aside .row button { flex: none; padding: .25rem .4rem; }
  .people { display: flex; flex-wrap: wrap; gap: .25rem; max-height: 5.6rem; }
  .people button { flex: 1 0 20%; gap: .3rem; padding: .15rem .3rem; border-color: var(--line); font-size: .85rem; }
  .people [aria-pressed="true"] { border-color: var(--accent); }
  .people small { display: none; }
  input, textarea, .code { font-size: 16px; }
  textarea.code { white-space: pre-wrap; }
  .post > header small { display: none; }
  .card > h2 small { display: inline-block; margin: 0; }
  [role="checkbox"] { width: 1.6rem; height: 1.6rem; margin-block: .25rem; }
}
`;
