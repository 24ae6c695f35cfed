import { count } from "../../messages/markdown.js";
import type { ChangeView } from "../views/change.js";
import type { DeprecationView, FeatureView } from "../views/repo.js";
import type { ReleaseView } from "../views/train.js";
import { CHANGE_STAGES, changeOutlook, releaseWords } from "../wording.js";
import { useVisit } from "./layout.js";
import { Badge, Few, FromNow, Meter, OnGitHub, ThreadTitle, type Tone } from "./parts.js";
import { type Span, Track } from "./timeline.js";

const CHANGE_TONES: Record<ChangeView["stage"], Tone> = {
  unmerged: "plain",
  warning: "waiting",
  ripe: "waiting",
  nominated: "running",
  held: "aside",
  converted: "bad",
  error: "bad",
  reverted: "good",
  merged: "waiting",
  released: "aside",
  abandoned: "plain",
};

const FEATURE_STAGES: Record<FeatureView["stage"], [Tone, string]> = {
  baking: ["plain", "baking"],
  baked: ["waiting", "has baked"],
  deciding: ["running", "being decided"],
  approved: ["good", "approved"],
  declined: ["bad", "declined"],
};

const spansOf = ({ mode, stage, ships, error_from, removed_from }: ChangeView): Span[] => [
  { kind: "warning", from: mode === "warning" ? ships : null, until: error_from ?? removed_from },
  { kind: stage === "error" || stage === "converted" ? "error" : "possible", from: error_from },
];

/** Marks the dates in a sentence, which keeps each on one line. */
const Dated = ({ text }: { text: string }) => (
  <>{text.split(/(\d{4}-\d\d-\d\d)/).map((part, index) => (index % 2 === 1 ? <time>{part}</time> : part))}</>
);

export function ChangeRow({ change, releases = [] }: { change: ChangeView; releases?: ReleaseView[] }) {
  const { thread, name, stage, impact, pull_request, removes } = change;
  return (
    <li class="row">
      <div>
        <ThreadTitle thread={thread}>{name}</ThreadTitle>{" "}
        <Badge tone={CHANGE_TONES[stage]}>{CHANGE_STAGES[stage]}</Badge>
        <p>
          <Dated text={changeOutlook(change)} />
        </p>
        {removes.length > 0 && (
          <p class="note">
            <b>Removes</b>{" "}
            <Few of={removes} most={10}>
              {(item) => <code>{item}</code>}
            </Few>
          </p>
        )}
        <p class="meta">
          <a href={thread.url}>Tracking issue #{thread.number}</a>
          {pull_request && [" · ", <a href={pull_request.url}>pull request #{pull_request.number}</a>]}
          {impact && [
            " · ",
            <a href={impact.report_url ?? impact.url}>{count(impact.affected, "project")} affected</a>,
          ]}
        </p>
      </div>
      {releases.length > 0 && <Track releases={releases} spans={spansOf(change)} />}
    </li>
  );
}

export function DeprecationRow({
  deprecation,
  releases,
}: {
  deprecation: DeprecationView;
  releases: ReleaseView[];
}) {
  const { thread, items, ships, review_due, removed } = deprecation;
  const spans: Span[] = [
    { kind: "deprecated", from: ships, until: review_due },
    { kind: "due", from: removed ? null : review_due },
  ];
  return (
    <li class="row">
      <div>
        <ThreadTitle thread={thread} />
        <p>
          <Few of={items} most={10}>
            {(item) => <code>{item}</code>}
          </Few>
          <Dated
            text={`: deprecated from ${releaseWords(ships)}, and ${removed ? "since removed" : `due for review at ${releaseWords(review_due)}`}.`}
          />
        </p>
        <p class="meta">
          <a href={thread.url}>Pull request #{thread.number}</a>
        </p>
      </div>
      {releases.length > 0 && <Track releases={releases} spans={spans} />}
    </li>
  );
}

export function FeatureRow({ feature }: { feature: FeatureView }) {
  const { thread, stage, done, total, unchecked, baked_at } = feature;
  const [tone, words] = FEATURE_STAGES[stage];
  return (
    <li class="row">
      <div>
        <ThreadTitle thread={thread}>{thread.title.replace(/^tracking issue for (?=.)/i, "")}</ThreadTitle>{" "}
        <Badge tone={tone}>{words}</Badge>
        <p class="meta">
          <OnGitHub thread={thread} /> · {baked_at.getTime() > useVisit().now ? "finishes" : "finished"}{" "}
          baking <FromNow at={baked_at} />
        </p>
        {unchecked[0] && (
          <p class="note">
            <b>Next</b> {unchecked[0].replaceAll("`", "")}
          </p>
        )}
      </div>
      <Meter label="Progress" value={done} max={total} tone={done === total ? "good" : "running"}>
        {total > 0 ? `${done} of ${total} done` : "no checklist"}
      </Meter>
    </li>
  );
}
