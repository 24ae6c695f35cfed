import type { Config } from "../config/schema.js";
import type { ConfigInForce, Facts } from "./model/facts.js";

/** Nothing old runs late: each of these applies only to what is written or merged after it entered the config. */
export type Switch =
  "breaking" | "features" | "tracking" | "assign" | "mentions" | "review-labels" | "shortcuts";

const switches = (config: Config): Record<Switch, unknown> => ({
  breaking: config.breaking,
  features: config.features,
  tracking: config.fcp.tracking,
  assign: config.assign,
  mentions: config.mentions,
  "review-labels": config.labels.on,
  shortcuts: config.labels.shortcuts,
});

const handleKey = (handle: string): string => `handle:${handle.toLowerCase()}`;

/** The keys of `turnedOnAt` that are on in this config. */
export const turnedOn = (config: Config): string[] => [
  ...Object.entries(switches(config)).flatMap(([name, on]) => (on ? [name] : [])),
  ...config.handles.map(handleKey),
];

/** Since when the bot has been at work here with this turned on. */
export const onSince = ({ installedAt, turnedOnAt }: Facts, name: Switch): number =>
  Math.max(installedAt, turnedOnAt?.[name] ?? 0);

/** The config, as far as it made anything a command at that time. */
export function configAt({ config, turnedOnAt = {} }: ConfigInForce, time: number): Config {
  const wasOn = (key: string) => (turnedOnAt[key] ?? 0) <= time;
  return {
    ...config,
    handles: config.handles.filter((handle) => wasOn(handleKey(handle))),
    assign: wasOn("assign") ? config.assign : undefined,
    labels: { ...config.labels, shortcuts: wasOn("shortcuts") && config.labels.shortcuts },
  };
}
