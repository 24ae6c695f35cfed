import { expect, test } from "@jest/globals";
import { renderPost, toggleBox } from "../../src/sandbox/playground/markdown.js";

const render = (body, byBot = false) => renderPost(body, { repo: "acme/widgets", byBot }).trim();
const boxKeys = (body) =>
  [...render(body, true).matchAll(/name="box" value="([^"]+)"/g)].map(([, key]) => key);

test("a person's HTML stays text", () => {
  expect(render("<sub>small</sub> <!-- aside --> <script>x</script>")).toBe(
    "<p>&lt;sub&gt;small&lt;/sub&gt; &lt;!-- aside --&gt; &lt;script&gt;x&lt;/script&gt;</p>",
  );
  expect(render("[x](javascript:alert(1)) ![y](y.png)")).not.toMatch(/href="javascript|<img/);
});

test("the bot's markers are hidden, and only its own tags are HTML", () => {
  expect(render("<!-- fcpbot:1 -->\nHi <sub>there</sub> \\<sub\\> <i>x</i>", true)).toBe(
    "<p>Hi <sub>there</sub> &lt;sub&gt; &lt;i&gt;x&lt;/i&gt;</p>",
  );
  expect(render("<details><summary>More</summary>\n\n**A**\n\n</details>", true)).toBe(
    "<details><summary>More</summary>\n<p><strong>A</strong></p>\n</details>",
  );
  expect(render('<details open="">', true)).toBe("&lt;details open=&quot;&quot;&gt;");
});

test("references are linked, except in code and links", () => {
  expect(render("#3 acme/plans#4 `#5` [#6](/x) a#7")).toBe(
    '<p><a href="/acme/widgets/issues/3">#3</a> <a href="/acme/plans/issues/4">acme/plans#4</a> <code>#5</code> <a href="/x">#6</a> a#7</p>',
  );
});

test("a box toggles its own line, and only while that line is as it was shown", () => {
  const body =
    "<!-- fcpbot:1 -->\r\n- [x] @alice\r\n- [ ] @bob\r\n- \\[ ] no box\r\n\r\n```\r\n- [ ] code\r\n```";
  const [alice, bob, ...others] = boxKeys(body);
  expect(others).toEqual([]);
  expect(toggleBox(body, alice)).toContain("- [ ] @alice\n- [ ] @bob");
  expect(toggleBox(body, bob)).toContain("- [x] @alice\n- [x] @bob");
  expect(toggleBox(body.replace("@bob", "@carol"), bob)).toBeUndefined();
  expect(toggleBox(body, "nonsense")).toBeUndefined();
});
