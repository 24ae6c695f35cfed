import { readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { buildClientSchema, executeSync, getOperationAST, getVariableValues, parse, validate } from "graphql";

/** All of the local GitHub's ids are past 32 bits, as GitHub's comment ids are, and GraphQL's `Int` is not. */
const withSmallIds = (key, value) => (key === "databaseId" && Number.isInteger(value) ? 1 : value);

/** Holds queries and answers to GitHub's GraphQL schema. */
export class GraphQL {
  constructor() {
    const file = new URL("../../node_modules/@octokit/graphql-schema/schema.json", import.meta.url);
    this.schema = buildClientSchema(JSON.parse(readFileSync(file, "utf8")), { assumeValid: true });
    this.checked = new Map();
  }

  read(query) {
    if (!this.checked.has(query)) {
      const document = parse(query);
      this.checked.set(query, { document, errors: validate(this.schema, document) });
    }
    return this.checked.get(query);
  }

  /** An answer need not name its types, so a value is taken for the first type that has all of its fields. */
  typeOf(value, abstractType, { fieldNodes }) {
    const selections = fieldNodes.flatMap(({ selectionSet }) => selectionSet.selections);
    const named = selections.flatMap(({ typeCondition }) => typeCondition?.name.value ?? []);
    const fitting = this.schema
      .getPossibleTypes(abstractType)
      .filter((type) => Object.keys(value).every((key) => key in type.getFields()));
    const isNamed = (type) => [type, ...type.getInterfaces()].some(({ name }) => named.includes(name));
    return value.__typename ?? (fitting.find(isNamed) ?? fitting[0])?.name;
  }

  /** The query is run over the answer. If that is right, it comes out as it went in. */
  answerFaults(document, variableValues, { data }) {
    if (!data) return [];
    const result = executeSync({
      schema: this.schema,
      document,
      variableValues,
      rootValue: data,
      fieldResolver: (parent, _args, _context, { path }) => parent[path.key],
      typeResolver: (value, _context, info, type) => this.typeOf(value, type, info),
    });
    if (result.errors) return result.errors.map(({ message }) => message);
    const asked = JSON.parse(JSON.stringify(result.data));
    return isDeepStrictEqual(asked, data)
      ? []
      : [`${JSON.stringify(data)} should be ${JSON.stringify(asked)}`];
  }

  faults({ request, answer }) {
    const { query, variables } = JSON.parse(request.body);
    const { document, errors } = this.read(query);
    const definitions = getOperationAST(document).variableDefinitions;
    const wrong =
      errors.length > 0 ? errors : getVariableValues(this.schema, definitions, variables ?? {}).errors;
    if (wrong) return wrong.map(({ message }) => `request: ${message}`);
    if (answer?.status !== 200) return [];
    return this.answerFaults(document, variables, JSON.parse(answer.body, withSmallIds)).map(
      (fault) => `answer: ${fault}`,
    );
  }
}
