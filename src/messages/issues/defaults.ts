import type { IssueRequest } from "../../rules/model/effects.js";

const BREAKING = `If a warning or an error sent you here, your code relies on something that is changing: **{{name}}**. This issue says what changes, how to adapt, and how long you have. Questions are welcome below.

## What changes

{{#summary}}
{{summary}}

{{/summary}}
{{author}} makes the change in {{source}}, "{{title}}".

## Why

{{motivation}}{{^motivation}}The reasons are discussed in {{source}}.{{/motivation}}

## How to fix affected code

{{migration}}{{^migration}}No guide has been written yet. Follow what the message suggests; if that does not help, post the code that triggers it here.{{/migration}}

## When the warning may become an error

As a rule, affected code keeps working, with a warning, for at least one whole release. The team then decides here, in the open, whether to make it an error, remove it, or wait longer. The status below says what holds for this change. If you cannot adapt in time, say so: it counts.`;

const UPGRADE_NOTE = `This is the upgrade note for a breaking change: **{{name}}**. Read it before you move to the release that the status below names. Questions are welcome.

## What changes

{{#summary}}
{{summary}}

{{/summary}}
{{author}} makes the change in {{source}}.

{{#motivation}}
## Why

{{motivation}}

{{/motivation}}
## How to upgrade

{{migration}}{{^migration}}No guide has been written yet. Maintainers can write one here: I leave this text alone.{{/migration}}`;

const FEATURE = `This issue follows {{name}} from {{#accepted}}its acceptance in {{/accepted}}{{source}} until it is stable. Please report bugs in issues of their own, and link them here.

{{#summary}}
{{summary}}

{{/summary}}
## Steps

- [ ] Implement it as an unstable feature
- [ ] Write the documentation
- [ ] Settle the open questions
- [ ] Post a stabilization report, and propose it with \`@bot fcp merge\`
- [ ] Merge the pull request that stabilizes it

## Open questions

None recorded yet.`;

const MCP = `This issue follows the work on "{{name}}", the major change that {{author}} proposed and the team accepted in {{source}}.

{{#summary}}
{{summary}}

{{/summary}}
## Steps

- [ ] Implement it
- [ ] Update the documentation

## Open questions

None recorded yet.`;

export const DEFAULT_TEMPLATES: Record<IssueRequest["kind"] | "major", { title: string; body: string }> = {
  breaking: { title: "Tracking issue for breaking change: {{name}}", body: BREAKING },
  major: { title: "Tracking issue for breaking change: {{name}}", body: UPGRADE_NOTE },
  feature: { title: "Tracking issue for {{name}}", body: FEATURE },
  mcp: { title: "Tracking issue for {{name}}", body: MCP },
};
