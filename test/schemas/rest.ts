import { Description } from "./openapi.js";

/** Parameters that may hold slashes. */
const SPANNING = /\{(?:path|ref|basehead|tree_sha)\}$/;
const JSON_TYPE = "application/json";

function parsed(text) {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function typed(text, { type }) {
  if (type === "integer" && /^\d+$/.test(text)) return Number(text);
  return type === "boolean" && /^(?:true|false)$/.test(text) ? text === "true" : text;
}

/** Holds requests and answers to GitHub's description of its REST API. */
export class Rest {
  constructor() {
    this.api = new Description("@octokit/openapi");
    // A slip in the package: an installation's account is a user or an enterprise, not both.
    const { account } = this.api.document.components.schemas.installation.properties;
    Object.assign(account, { anyOf: account.allOf, allOf: undefined });
    // Another: in a list of pull requests, as everywhere else, a label may have no description.
    const { labels } = this.api.document.components.schemas["pull-request-simple"].properties;
    labels.items.properties.description.nullable = true;
    this.found = new Map();
    const sources = Object.entries(this.api.document.paths).map(([template, methods]) => {
      const source = template.replace(SPANNING, (name) => `(?<${name.slice(1, -1)}>.*)`);
      return {
        source: source.replace(/\{([\w-]+)\}/g, (_, name) => `(?<${name.replaceAll("-", "_")}>[^/]+)`),
        template,
        methods,
      };
    });
    // `/issues/comments` goes before `/issues/{issue_number}`.
    const fixedLength = ({ template }) => template.replace(/\{[^}]*\}/g, "").length;
    this.routes = sources
      .sort((a, b) => fixedLength(b) - fixedLength(a))
      .map(({ source, methods }) => ({ pattern: new RegExp(`^${source}$`), methods }));
  }

  /** GitHub redirects to `/repositories/{id}`, which its description leaves out. */
  find(method, given) {
    const path = given
      .replace(/^\/repositories\/\d+/, "/repos/owner/repo")
      .replace(/\/contents$/, "/contents/");
    const route = this.routes.find(
      ({ pattern, methods }) => methods[method.toLowerCase()] && pattern.test(path),
    );
    return (
      route && {
        operation: route.methods[method.toLowerCase()],
        inPath: route.pattern.exec(path).groups ?? {},
      }
    );
  }

  requestFaults({ operation, inPath }, { query, body }) {
    const { api } = this;
    const parameters = (operation.parameters ?? []).map((parameter) => api.resolve(parameter));
    const faults = parameters.flatMap(({ name, in: place, required, schema }) => {
      const given = (place === "path" ? inPath : query)[name];
      if (given === undefined) return required ? [`${name} is missing`] : [];
      return api.faults(schema, typed(given, api.resolve(schema))).map((fault) => `${name} ${fault}`);
    });
    // The adapter pages through every list, and GitHub ignores that where a list has one page.
    const known = ["per_page", ...parameters.map(({ name }) => name)];
    faults.push(
      ...Object.keys(query)
        .filter((name) => !known.includes(name))
        .map((name) => `unknown parameter ${name}`),
    );

    const expected = api.resolve(operation.requestBody);
    if (body === "") return expected?.required ? [...faults, "the body is missing"] : faults;
    if (!expected) return [...faults, "it takes no body"];
    const [{ schema }, sent] = [expected.content[JSON_TYPE], parsed(body)];
    const { properties } = api.resolve(schema);
    const unknown = properties ? Object.keys(sent).filter((name) => !(name in properties)) : [];
    return [...faults, ...api.faults(schema, sent), ...unknown.map((name) => `unknown field ${name}`)];
  }

  /** The description lists only some of each operation's errors, so any other is held to the common shape. */
  answerFaults({ operation }, { status, body }) {
    const { api } = this;
    const expected = api.resolve(operation.responses[status]);
    if (!expected && status < 300) return [`it never answers ${status}`];
    if (body === undefined) return [];
    const schema = expected?.content?.[JSON_TYPE]?.schema ?? api.document.components.schemas["basic-error"];
    return api.faults(schema, parsed(body));
  }

  faults({ request, answer }) {
    const key = `${request.method} ${request.path}`;
    const found = this.found.get(key) ?? this.find(request.method, request.path);
    this.found.set(key, found);
    if (!found) return ["GitHub has no such operation"];
    return [
      ...this.requestFaults(found, request).map((fault) => `request: ${fault}`),
      ...(answer ? this.answerFaults(found, answer) : []).map((fault) => `answer ${answer.status}: ${fault}`),
    ];
  }
}
