import { formatFault } from "../../src/config/fault.js";
import { loadConfig } from "../../src/config/load.js";

export const OWN = "widgets:.github/fcpbot.yml";

/** Loads the config of acme/widgets from files keyed `repo:path`. */
export const loadFiles = (files: Record<string, string | Uint8Array>, knownTeams?: string[]) =>
  loadConfig(
    { owner: "acme", name: "widgets" },
    async (repo, path) => {
      const content = files[`${repo}:${path}`];
      return typeof content === "string" ? Buffer.from(content) : content;
    },
    knownTeams,
  );

export async function configOf(content: string | Uint8Array) {
  const { config, faults } = await loadFiles({ [OWN]: content });
  if (!config) throw new Error(faults.map(formatFault).join("\n"));
  return config;
}

export const faultsOf = async (content: string | Uint8Array) => (await loadFiles({ [OWN]: content })).faults;
