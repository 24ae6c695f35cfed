import type { Api } from "../../github/api.js";
import { type Attempt, recentAttempts } from "../../github/deliveries.js";
import { formatTime, HOUR } from "../../text/duration.js";
import { type Finding, fault, ok, warning } from "./finding.js";

const TRY = 'Prove it with "fcpbot doctor --try OWNER/REPO".';

/** What most likely lies behind a failed delivery. */
export function remedyFor({ status }: Attempt): string {
  if (status === 400) return "Make WEBHOOK_SECRET the same as the App's secret, and restart the server.";
  if (status === 500) return "The server could not store it. See its log and /healthz.";
  if (status === 404 || status === 405) return "Make the App's webhook URL end in the server's WEBHOOK_PATH.";
  if (status >= 300 && status < 400) return "GitHub follows no redirect. Give the App the final URL.";
  if (status >= 400 && status < 500)
    return "Let GitHub through the proxy or firewall in front of the server.";
  return "Start the server, and check that GitHub can reach it at the webhook URL.";
}

/** Only GitHub knows whether webhooks arrive. The newest attempt says how things stand. */
export async function checkDeliveries(api: Api): Promise<Finding> {
  const attempts = await recentAttempts(api);
  if (!attempts) return warning("GitHub does not list deliveries, so nothing shows that they arrive.", TRY);
  const [newest] = attempts;
  if (!newest) return warning("GitHub lists no recent delivery, so nothing shows that they arrive.", TRY);
  const last = `The last delivery, at ${formatTime(newest.at)},`;
  if (newest.failed) return fault(`${last} failed: ${newest.outcome}.`, `${remedyFor(newest)} ${TRY}`);
  const failures = attempts.filter(({ failed, at }) => failed && at > newest.at - HOUR);
  return failures[0]
    ? warning(
        `${last} arrived, but ${failures.length} failed in the hour before it: ${failures[0].outcome}.`,
        `The server fetches those by itself. If it goes on: ${remedyFor(failures[0])}`,
      )
    : ok(`${last} arrived.`);
}
