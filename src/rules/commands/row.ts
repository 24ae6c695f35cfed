import type { Command, Refusal } from "../model/command.js";
import type { Act } from "../model/thread.js";
import type { Turn } from "../turn.js";
import type { Situation } from "./situation.js";

type CommandOf<Type extends Command["type"]> = Command & { type: Type };

/** All that there is to know of one command. It feeds the parser, `help` and docs/commands.md. */
export interface CommandRow<Type extends Command["type"] = Command["type"]> {
  type: Type;
  usage: string;
  effect: string;
  /** Where it depends on the thread or the arguments, the rule asks policy/authority.ts, and this says it in words. */
  who: "anyone" | "member" | { ruleAllows: string };
  /** The first is the one that "did you mean" offers. */
  spellings: string[];
  /** Spellings that other bots use too: after `/` or `@rustbot` they count only behind `fcp`. */
  contested?: string[];
  /** Without this section of the config, it is left to other bots unless it follows the bot's own name. */
  section?: "assign";
  /** Its argument is the writer's own words, which may well be a question. */
  freeText?: true;
  /** Whether `help` shows it on this thread. Without this, only `help all` does. */
  fits?(situation: Situation): unknown;
  /** Nothing, if the arguments do not fit `usage`. */
  parse(text: string): Command | undefined;
  /** Carries it out, or says why not. A command that is refused changes nothing. */
  run(turn: Turn, act: Act, command: CommandOf<Type>): Refusal | undefined;
  /** It is a question, and this is what the reply holds. */
  answer?: "help" | "help-all" | "status";
  /** It blocks, asks, or does what an editor could do anyway, so it runs even if its writer is unknown. */
  harmless?: true;
  /** It fixes a roster or settings, so it must not rely on having heard of every push. */
  readsConfigAnew?: true;
  /** Refusals that a comment still on its way might explain. The thread is read again before one is given. */
  mayBeEarly?: Refusal["reason"][];
}

/** Checks a row against its own type of command. */
export const row = <Type extends Command["type"]>(fields: CommandRow<Type>): CommandRow => fields;

export const whoMay = ({ who }: CommandRow): string => (typeof who === "string" ? who : who.ruleAllows);

/** rfcbot's inflections of a verb. */
export const forms = (verb: string): string[] => {
  const stem = verb.endsWith("e") ? verb.slice(0, -1) : verb;
  return [verb, `${stem}ed`, `${stem}ing`, `${verb}s`];
};

export const contested = (...spellings: string[]) => ({ spellings, contested: spellings });
