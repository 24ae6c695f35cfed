import type { Session } from "../session.js";
import { Layout } from "./layout.js";

export const ConnectPage = ({ session }: { session: Session }) => (
  <Layout session={session} path="/connect" title="Connect the real App">
    <h1>Connect the real App</h1>
    <p class="about">
      Stop the playground with Ctrl+C first. In a checkout, <code>npm link</code> puts <code>fcpbot</code> on
      the PATH.
    </p>
    <h2>With no server</h2>
    <p>
      Run <code>fcpbot init --workflow</code> in your repository, and commit what it writes. The bot then runs
      as a GitHub workflow, and needs no secret.
    </p>
    <h2>As your own GitHub App</h2>
    <ol class="steps stacked">
      <li>
        <b>Register it</b> <code>fcpbot setup</code> creates your own GitHub App and writes its credentials to{" "}
        <code>.env</code>. Install the App on your repositories.
      </li>
      <li>
        <b>Run it</b> Start <code>fcpbot serve</code>, or <code>npm start</code> in a checkout, where GitHub's
        webhooks can reach it.
      </li>
      <li>
        <b>Propose something</b> <code>@bot fcp merge</code> works with no config. For the rest, commit{" "}
        <a href="/config">the config that you tried here</a>, or write one with <code>fcpbot init</code>.
      </li>
    </ol>
  </Layout>
);
