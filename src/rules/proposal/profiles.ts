import type { Config } from "../../config/schema.js";
import { sameName } from "../../text/names.js";
import type { Refusal } from "../model/command.js";
import type { FcpDisposition, Proposal, ProposalSettings, Requirement } from "../model/proposal.js";
import { countsFor, mayOverturn, rejections, teamExists } from "../policy/decisions.js";
import { unmetNeeds } from "../policy/needs.js";
import type { Turn } from "../turn.js";

export type Terms = Pick<Proposal, "profile"> & { settings: Omit<ProposalSettings, "shownAs"> };

export function usualTerms({
  fcp: { tracking: _tracking, profiles: _profiles, ...settings },
}: Config): Terms {
  return { settings };
}

/** The settings of `fcp`, with those of a profile over them. */
export function termsFor(config: Config, written: string | undefined): Terms | Refusal {
  if (written === undefined) return usualTerms(config);
  const profiles = config.fcp.profiles ?? {};
  const [name, profile] = Object.entries(profiles).find(([other]) => sameName(other, written)) ?? [];
  if (!name || !profile) return { reason: "unknown-profile", name: written, profiles: Object.keys(profiles) };
  const { counts_for: countsFor, ...own } = profile;
  const given = Object.fromEntries(Object.entries(own).filter(([, value]) => value !== undefined));
  return { profile: { name, countsFor }, settings: { ...usualTerms(config).settings, ...given } };
}

function requirementsOf(turn: Turn, terms: Terms, disposition: FcpDisposition): Requirement[] {
  if (disposition === "close" || disposition === "postpone") return [];
  if (disposition !== "merge") return ["breaking"];
  const cannotOverturn = rejections(turn.state, teamExists(turn)).some(
    ({ proposal }) => !mayOverturn(terms, proposal),
  );
  return [
    ...unmetNeeds(turn).map(({ requirement }) => requirement),
    ...(cannotOverturn ? ["needs-fcp" as const] : []),
  ];
}

/** Nobody should vote on, and wait for, an FCP that will not be enough. */
export function checkProfile(turn: Turn, terms: Terms, disposition: FcpDisposition): Refusal | undefined {
  if (!terms.profile) return undefined;
  const requirement = requirementsOf(turn, terms, disposition).find((needed) => !countsFor(terms, needed));
  return requirement && { reason: "profile-too-light", profile: terms.profile.name, requirement };
}
