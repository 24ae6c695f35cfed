import { deflateRawSync, inflateRawSync } from "node:zlib";
import { markerOf, withDetails, withMarker } from "../../messages/markers.js";
import { noticeText } from "../../messages/notices.js";
import { stickyBody } from "../../messages/sticky-comments.js";
import type { View } from "../../messages/view.js";
import type { ProposalRecord } from "../../rules/model/recovery.js";
import { statusKey } from "../../rules/model/state.js";
import { type CommentEffect, noticeMarker, stickyCauses } from "../../rules/recovery/causes.js";
import { recordOf, stickyRecordOf } from "../../rules/recovery/records.js";
import { digest } from "../../text/digest.js";

const UNPACKED_LIMIT = 1_000_000;

const pack = (record: ProposalRecord | undefined): string | undefined =>
  record && deflateRawSync(JSON.stringify(record)).toString("base64");

/** The record in a comment's marker, unless it has been damaged. */
export function recordIn(body: string): ProposalRecord | undefined {
  const packed = markerOf(body)?.details.record;
  if (!packed) return undefined;
  try {
    const json = inflateRawSync(Buffer.from(packed, "base64"), { maxOutputLength: UNPACKED_LIMIT });
    return JSON.parse(json.toString());
  } catch {
    return undefined;
  }
}

/** Stands for the record in a comment's marker, to tell whether it is the one last written. */
export function recordDigest(body: string): string | undefined {
  const record = recordIn(body);
  return record && digest(record);
}

/** A notice as it is posted. */
export function markedNotice(view: View, effect: CommentEffect): string {
  const { state } = view;
  const { notice } = effect;
  const proposal = state.proposals.find(({ id }) => "proposal" in notice && id === notice.proposal);
  const refusesAll =
    notice.kind === "reply" && !notice.othersWorked && notice.answers.some(({ kind }) => kind === "refusal");
  return withDetails(withMarker(noticeText(view, notice), noticeMarker(state, effect)), {
    refuses: refusesAll ? "all" : undefined,
    record: pack(proposal && recordOf(state, proposal)),
  });
}

/** A sticky comment as it is drawn. */
export function markedSticky(view: View, key: string): string {
  const { state } = view;
  const proposal = state.proposals.find((candidate) => statusKey(candidate) === key);
  return withDetails(stickyBody(view, key), {
    cause: stickyCauses(state).get(key),
    record: pack(proposal && stickyRecordOf(state, proposal)),
  });
}
