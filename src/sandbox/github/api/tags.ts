import { z } from "zod";
import { annotationJson, gitCommitJson, tagRefJson } from "../json/git.js";
import type { Tag } from "../model.js";
import { found } from "../refusal.js";
import { canSee, permit, routes } from "./context.js";
import { operation } from "./operations.js";

export const tagRoutes = routes()
  .get("/git/matching-refs/:prefix{tags.*}", (c) => {
    const { hub, repo } = c.var;
    permit(c, "contents");
    const tags = [...repo.tags].filter(([name]) => `tags/${name}`.startsWith(c.req.param("prefix")));
    return c.json(
      tags.sort(([a], [b]) => (a < b ? -1 : 1)).map(([name, tag]) => tagRefJson(hub, repo, name, tag)),
    );
  })
  .get("/git/tags/:sha", (c) => {
    const { hub, repo } = c.var;
    permit(c, "contents");
    const [name, { commit, annotation }] = found(
      [...repo.tags].find(([, tag]) => tag.annotation?.sha === c.req.param("sha")),
    );
    return c.json(annotationJson(hub, repo, name, { commit, annotation: found(annotation) }));
  })
  .get("/git/commits/:sha", (c) => {
    const { hub, repo } = c.var;
    permit(c, "contents");
    return c.json(gitCommitJson(hub, repo, found(repo.commits.get(c.req.param("sha")))));
  });

export const tagDates = operation("TagDates", (c, { ids }) => {
  const { hub } = c.var;
  const dated = ({ commit, annotation }: Tag) =>
    annotation ? { tagger: { date: hub.iso(annotation.at) } } : { committedDate: hub.iso(commit.at) };
  const refs = new Map(
    hub.repos
      .filter((repo) => canSee(c.var, repo))
      .flatMap((repo) =>
        [...repo.tags].map(
          ([name, tag]) => [tagRefJson(hub, repo, name, tag).node_id, { target: dated(tag) }] as const,
        ),
      ),
  );
  return {
    data: {
      nodes: z
        .array(z.string())
        .max(100)
        .parse(ids)
        .map((id) => refs.get(id) ?? null),
    },
  };
});
