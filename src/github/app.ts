import type { Repo } from "../rules/model/thread.js";
import type { Api } from "./api.js";
import { getInstallations } from "./registration.js";
import { toRepo, toTime } from "./shapes.js";
import type { Answer, Schema } from "./types.js";

export const getApp = (api: Api): Promise<{ slug: string }> =>
  api.get("/app", ({ slug = "" }: NonNullable<Schema<"integration">>) => ({ slug }));

export const listInstallations = async (api: Api): Promise<number[]> =>
  (await getInstallations(api)).map(({ id }) => id);

export async function listRepos(
  api: Api,
  installationId: number,
): Promise<{ repo: Repo; archived: boolean; pushedAt: number }[]> {
  const read = ({ repositories }: Answer<"apps/list-repos-accessible-to-installation">) =>
    repositories.map((raw) => ({
      repo: toRepo(raw, installationId),
      archived: raw.archived === true,
      pushedAt: toTime(raw.pushed_at),
    }));
  const all = [];
  for await (const page of api.pages("/installation/repositories", read)) all.push(...page);
  return all;
}
