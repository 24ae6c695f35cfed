import type { Query } from "../addresses.js";
import { Lookup, useVisit } from "./layout.js";
import { Choices } from "./parts.js";

interface Place {
  path: string;
  query: Query;
}

interface Choice extends Place {
  name: string;
  label: string;
  all: string;
  options: string[];
}

const Menu = ({ name, label, all, options, query }: Choice) => (
  <select name={name} aria-label={label}>
    <option value="">{all}</option>
    {[...new Set([...options, query[name]])].filter(Boolean).map((option) => (
      <option value={option} selected={option === query[name]}>
        {option}
      </option>
    ))}
  </select>
);

/** Nothing answers a form on the static site, so there each option is a link. */
function Links({ name, label, all, options, path, query }: Choice) {
  if (options.length < 2 && !query[name]) return null;
  const choices = [undefined, ...options].map((option) => ({
    name: option ?? all,
    path,
    query: { ...query, [name]: option },
    isChosen: option === query[name],
  }));
  return <Choices label={label} of={choices} />;
}

/** Narrows a page to a repository or a team. The rest of its query stays. */
export function Filters({ repos, teams, ...place }: Place & { repos: string[]; teams?: string[] }) {
  const choices: Choice[] = [
    { ...place, name: "repo", label: "Repository", all: "All repos", options: repos },
  ];
  if (teams) choices.push({ ...place, name: "team", label: "Team", all: "All teams", options: teams });
  if (useVisit().site)
    return (
      <>
        {choices.map((choice) => (
          <Links {...choice} />
        ))}
      </>
    );
  const kept = Object.entries(place.query).filter(
    ([key, value]) => value && !choices.some(({ name }) => name === key),
  );
  return (
    <Lookup action={place.path} name="filters">
      {choices.map((choice) => (
        <Menu {...choice} />
      ))}
      {kept.map(([name, value]) => (
        <input type="hidden" name={name} value={value} />
      ))}
      <button type="submit">Filter</button>
    </Lookup>
  );
}
