import pg from "pg";

/** Whether the server offers TLS. Any other failure is left for the real connection to report. */
async function offersTls(connectionString: string, connectionTimeoutMillis: number): Promise<boolean> {
  const client = new pg.Client({ connectionString, connectionTimeoutMillis });
  try {
    await client.connect();
    await client.end();
    return true;
  } catch (error) {
    return !/does not support SSL/.test(String(error));
  }
}

/**
 * Gives `sslmode` the meaning that libpq and the hosts' own instructions give it. To `pg`, every mode checks the
 * certificate, which most hosted databases then fail. Without a mode, TLS stays off.
 */
export async function withLibpqTls(url: string, connectLimit: number): Promise<string> {
  const [address, query] = url.split(/\?(.*)/s);
  const parameters = new URLSearchParams(query);
  const mode = parameters.get("sslmode") ?? (parameters.has("ssl") ? undefined : process.env.PGSSLMODE);
  const as = (sslmode: string): string => {
    parameters.set("sslmode", sslmode);
    parameters.set("uselibpqcompat", "true");
    return `${address}?${parameters}`;
  };
  if (parameters.get("sslrootcert") === "system") {
    parameters.delete("sslrootcert");
    return as("verify-full");
  }
  switch (mode) {
    case "allow":
    case "prefer":
      return as((await offersTls(as("prefer"), connectLimit)) ? "prefer" : "disable");
    case "verify-ca":
      // A public authority signs for anyone, so without one of the server's own the name must match too.
      return as(parameters.has("sslrootcert") ? mode : "verify-full");
    case "disable":
    case "require":
    case "verify-full":
      return as(mode);
    // The last is `pg`'s own.
    case undefined:
    case "":
    case "no-verify":
      return url;
    default:
      throw new Error("sslmode must be disable, allow, prefer, require, verify-ca or verify-full");
  }
}
