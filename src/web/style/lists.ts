/** Rows, meters, the audit trail and the timeline. */
export const LISTS = /* css */ `
.card { border: 1px solid var(--line); border-radius: 12px; background: var(--card); overflow: clip; }
.card:empty { display: none; }
.band { padding: 6px 18px; border-block: 1px solid var(--line); background: var(--band); color: var(--muted); font-size: .8rem; letter-spacing: .03em; }
.band:first-child { border-top: 0; }
.row { display: grid; grid-template-columns: minmax(0, 1fr) 290px; align-items: center; gap: 10px 32px; padding: 13px 18px; }
.row + .row { border-top: 1px solid var(--line); }
.row > :only-child { grid-column: 1 / -1; }
.row p { margin-top: 3px; font-size: .875rem; }
.title { color: var(--text); font-weight: 600; font-size: 1rem; text-decoration: none; }
.meta, .meta a { color: var(--muted); }
.meta a { display: inline-block; }
.meta.end { margin: 0; text-align: right; }
.meta .login { color: var(--text); }
.note b { margin-right: 4px; color: var(--tone); font-weight: 600; }
.badge {
  display: inline-block; padding: 0 8px; border-radius: 10px; vertical-align: 1px;
  background: color-mix(in srgb, var(--fill) 17%, transparent); color: var(--tone);
  font-size: .78rem; font-weight: 600; line-height: 20px;
}
.row .badge:first-child { margin-right: 3px; }
.title + .badge { margin-left: 3px; }

.meters { display: grid; gap: 10px; }
.meter svg { position: absolute; bottom: -3px; stroke: var(--text); stroke-width: 2; }
.meter { position: relative; display: flex; flex-wrap: wrap; justify-content: space-between; gap: 3px 8px; color: var(--muted); font-size: .8rem; }
.meter > :first-child { color: var(--text); font-weight: 600; }
progress { appearance: none; width: 100%; height: 6px; border: 0; border-radius: 3px; background: var(--rail); overflow: hidden; }
progress::-webkit-progress-bar { background: var(--rail); }
progress::-webkit-progress-value { border-radius: 3px; background: var(--fill); }
progress::-moz-progress-bar { border-radius: 3px; background: var(--fill); }

.repos { display: grid; grid-template-columns: repeat(auto-fill, minmax(250px, 1fr)); gap: 12px; }
.repos a { display: block; padding: 16px 18px; color: var(--text); font-size: 1rem; text-decoration: none; }
.repos a:hover { border-color: var(--link); }

.trail { padding: 10px 18px; }
.trail li { position: relative; display: flex; gap: 0 16px; margin-left: 5px; padding: 6px 0 6px 20px; border-left: 2px solid var(--rail); }
.trail li::before {
  content: ""; position: absolute; top: 10px; left: -8px; width: 8px; height: 8px;
  border: 3px solid var(--card); border-radius: 50%; background: var(--fill);
}
.trail .meta { flex: 0 0 9.5rem; font-size: .85rem; line-height: 22px; }
.trail .login { color: var(--text); }
.detail { padding: 1px 6px; border-radius: 5px; background: color-mix(in srgb, var(--rail) 65%, transparent); font-size: .9rem; }

.report { padding: 4px 18px 18px; }
.report h2 { margin-top: 22px; }
.report :is(p, ul, ol, blockquote, pre) { margin-top: 8px; }
.report :is(ul, ol) { padding-left: 22px; list-style: revert; }
.report > p:first-child { margin-top: 14px; color: var(--muted); }
.report > ul > li + li { margin-top: 8px; }
.report li ul { margin-top: 2px; }
.report blockquote { padding-left: 12px; border-left: 3px solid var(--line); }
.report pre { padding: 8px 12px; border-radius: 8px; background: var(--page); white-space: pre-wrap; }
textarea {
  display: block; width: 100%; padding: 12px 16px; border: 1px solid var(--line); border-radius: 12px;
  background: var(--card); color: var(--text); resize: vertical;
}

.pace { display: grid; gap: 8px; padding: 14px 18px; }
.chart line { stroke: var(--line); }
.chart text { fill: var(--muted); font-size: 12px; text-anchor: middle; }
.chart .value { fill: var(--text); font-weight: 600; }
summary { color: var(--muted); font-size: .875rem; cursor: pointer; }
table { width: 100%; margin-top: 8px; border-collapse: collapse; font-size: .875rem; overflow-wrap: normal; }
th, td { padding: 4px 8px 4px 0; border-top: 1px solid var(--line); text-align: left; }

.timeline .row { grid-template-columns: minmax(0, 9fr) minmax(0, 11fr); }
.timeline a { scroll-margin-top: 140px; }
.scale { position: sticky; top: 0; z-index: 1; margin-bottom: -1px; padding-block: 10px 2px; border-bottom: 1px solid var(--line); background: var(--card); }
.legend { display: flex; flex-wrap: wrap; gap: 4px 12px; color: var(--muted); font-size: .8rem; }
.legend li { display: flex; align-items: center; gap: 4px; }
.axis text { fill: var(--muted); font-size: 12px; text-anchor: middle; }
.axis .version { fill: var(--text); font-size: 13px; font-weight: 600; }
.axis .rail { stroke: var(--rail); stroke-width: 4; }
.axis .travelled { stroke: var(--running-fill); }
.axis circle { fill: var(--card); stroke: var(--fill); stroke-width: 2; }
.axis .released circle { fill: var(--running-fill); stroke: var(--running-fill); }
.axis .expected circle { stroke-dasharray: 2 2; }
.axis text.today { fill: var(--running); font-weight: 600; }
.track { position: relative; align-self: stretch; min-height: 26px; margin-block: -13px; }
.track svg { position: absolute; overflow: visible; }
.track line { stroke: var(--line); }
svg line.today { stroke: var(--running-fill); stroke-width: 2; }
.track line.today { stroke-width: 1; stroke-dasharray: 3 3; }
rect.quorum { fill: var(--waiting-fill); }
rect.decision { fill: var(--running-fill); }
rect.warning { fill: var(--waiting-fill); }
rect.error { fill: var(--bad-fill); }
rect.deprecated { fill: var(--aside-fill); }
rect.possible, rect.due { fill-opacity: .14; stroke-dasharray: 4 3; }
rect.possible { fill: var(--bad-fill); stroke: var(--bad-fill); }
rect.due { fill: var(--aside-fill); stroke: var(--aside-fill); }

@media (max-width: 720px) {
  .row, .timeline .row { grid-template-columns: minmax(0, 1fr); }
  .row, .band, .trail { padding-inline: 14px; }
  .meta.end { margin-top: -8px; text-align: left; }
  .meta.end br { display: none; }
  .meta.end br + time::before { content: " · "; }
  .trail li { display: block; }
  .scale { top: -52px; }
  .legend { min-height: 42px; align-content: center; }
  .axis text, .axis .version { font-size: 11px; }
  .chart text { font-size: 10px; }
  .track { margin-block: 0; }
}
`;
