import { Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { csrf } from "hono/csrf";
import { secureHeaders } from "hono/secure-headers";
import { contentSecurityPolicy } from "../../web/content-policy.js";

const LOOPBACK = /^(?:localhost|127\.0\.0\.1|\[::1\])(?::\d{1,5})?$/i;

/** Room for the largest config, with every byte percent-encoded. */
const FORM_LIMIT = 1024 * 1024;

/** Keeps other sites out: by a name of theirs that resolves to loopback, by a form, or by a frame. */
export const guard = new Hono().use(
  secureHeaders({
    contentSecurityPolicy,
    referrerPolicy: "same-origin",
    strictTransportSecurity: false,
  }),
  async (context, next) => {
    context.header("cache-control", "no-store");
    if (LOOPBACK.test(context.req.header("host") ?? "")) return next();
    return context.text("The playground answers only as localhost or 127.0.0.1.\n", 403);
  },
  csrf(),
  bodyLimit({
    maxSize: FORM_LIMIT,
    onError: (context) =>
      context.text("That form is too large: the limit is 1 MB.\n", 413, { connection: "close" }),
  }),
);
