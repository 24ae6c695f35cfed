import type { Context } from "hono";
import type { HTTPException } from "hono/http-exception";
import { type Env, hrefFor } from "../visit.js";
import { render } from "./layout.js";

const TITLES: Record<number, string> = { 401: "Sign in", 404: "Not found" };

export function problemPage(context: Context<Env>, { status, message }: HTTPException) {
  const { visit } = context.var;
  const title = TITLES[status] ?? "That cannot be shown";
  return render(
    context,
    { title },
    <div class="problem">
      <h1>{title}</h1>
      <p>{message}</p>
      {status === 404 && visit.canSignIn && !visit.seesPrivate && (
        <p>
          To see private repositories, <a href={hrefFor(visit, "/sign-in")}>sign in</a>.
        </p>
      )}
      <p>
        <a href={hrefFor(visit, "/")}>See all proposals</a>
      </p>
    </div>,
  );
}
