import { mkdirSync, writeFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { expect } from "chai";
import { createServer, createServerModuleRunner } from "vite";
import { launchChromium } from "../../scripts/browsers.ts";
import { codeBlocks } from "../support/code-blocks.js";
import { inProject } from "./support.mjs";

const show = (entry) => `import { singledispatch } from "${entry}";
  export const show = singledispatch(() => "fallback");
  globalThis.loads = ["show"];`;

/** It accepts updates of what it imports, as a React or Svelte component is made to. */
const component = (imports, values) => `${imports.map((name) => `import "./${name}.js";`).join("")}
  import { show } from "./show.js";
  import.meta.hot.accept();
  globalThis.loads.push(${values}.map((value) => show(value)).join());`;

/** It knows nothing of Vite. Each version has a guard that the other lacks. */
const badges = (text, number) => `
  import { protocol, when } from "singledispatch";
  import { show } from "./show.js";

  const badges = show
    .extend()
    .register(when(Number, (n) => n > 0), () => "${text}")
    .register(when(Number, (n) => n === ${number}), () => "${text}")
    .register(protocol("Drawable", { methods: ["draw"] }), () => "${text}");
  show.use(badges, { id: "badges" }).registerCases("type", { a: () => "${text}" }, { id: "cases" });`;

const base = (text) => `import { show } from "./show.js";
  export const base = show
    .extend()
    .register([Date, Map], () => "${text}")
    .registerWith(Number, ({ next }) => (n) => "${text}(" + next(n) + ")");`;

const builtOnBase = (name, key) => `import { base } from "./base.js";
  import { show } from "./show.js";
  const plugIn = base.extend().registerWith(${key}, ({ next }) => (value) => "${name}(" + next(value) + ")");
  show.use(plugIn, { id: "${name}" });`;

const sharedPlugIn = (entry) => ({
  modules: {
    show: show(entry),
    base: base("old"),
    dates: builtOnBase("dates", "Date"),
    maps: builtOnBase("maps", "Map"),
    component: component(["dates", "maps"], "[new Date(), new Map(), 1]"),
  },
  edit: ["base", base("new")],
  expected: ["show", "dates(old),maps(old),old(fallback)", "dates(new),maps(new),new(fallback)"],
});

const datesForSet = (text) => `import { set } from "./show.js";
  const plugIn = set.extend().register(Date, { label: () => "${text}", size: () => ${text.length} });
  export const dates = plugIn.extend().registerWith(Date, ({ next }) => ({ size: (date) => 10 * next.size(date) }));
  set.use(dates, { id: "dates" });`;

const plugInOfSet = (entry) => ({
  modules: {
    show: `import { singledispatch } from "${entry}";
      import { operations } from "singledispatch/operations";
      export const set = operations({ label: singledispatch(), size: singledispatch() });
      export const show = (value) => set.label(value) + set.size(value);
      globalThis.loads = ["show"];`,
    dates: datesForSet("old"),
    component: component(["dates"], "[new Date()]"),
  },
  edit: ["dates", datesForSet("newer")],
  expected: ["show", "old30", "newer50"],
});

/** The files of the manual's recipe. The last accepts its own updates, and here reports too. */
function recipe() {
  const [format, years, vague, plugIns] = codeBlocks("docs/reloading.md").map(({ code }) =>
    code.replaceAll(".mjs", ".js"),
  );
  return {
    modules: {
      format: `${format} globalThis.loads = ["format"];`,
      years,
      vague,
      plugIns: `${plugIns} globalThis.loads.push(format(new Date(0)));`,
      component: 'import "./plugIns.js";',
    },
    edit: ["years", years.replace("`in ", "`by ")],
    expected: ["format", "roughly in 1970", "roughly by 1970"],
  };
}

const programs = {
  "the manual's plug-in, which another is built on": recipe(),
  "the same, with the package inlined": { ...recipe(), ssr: { noExternal: true } },
  "a plug-in for a set of operations": plugInOfSet("singledispatch"),
  "a plug-in for a set of the mini entry's generics": plugInOfSet("singledispatch/mini"),
  "a module that only an accepting component imports": {
    modules: {
      show: show("singledispatch"),
      badges: badges("old", -1),
      component: component(["badges"], '[1, -1, -2, { draw() {} }, { type: "a" }]'),
    },
    edit: ["badges", badges("new", -2)],
    expected: ["show", "old,old,fallback,old,old", "new,fallback,new,new,new"],
  },
  "a plug-in that two others are built on": sharedPlugIn("singledispatch"),
  "a plug-in of the mini entry that two others are built on": sharedPlugIn("singledispatch/mini"),
};

let folders = 0;

/** Serves a program from a new folder. `check` gets the server, and a way to make the edit. */
async function inVite({ modules, edit, ssr }, check) {
  const folder = `reloading-${++folders}`;
  const write = (name, text) => writeFileSync(inProject(`${folder}/${name}.js`), text);
  mkdirSync(inProject(folder));
  writeFileSync(
    inProject(`${folder}/index.html`),
    '<script type="module" src="/component.js"></script>',
  );
  for (const [name, text] of Object.entries(modules)) write(name, text);
  const server = await createServer({
    root: inProject(folder),
    logLevel: "error",
    ssr,
    server: { host: "127.0.0.1", port: 0 },
  });
  try {
    await server.listen();
    await check(server, () => write(...edit));
  } finally {
    await server.close();
  }
}

for (const [title, program] of Object.entries(programs)) {
  describe(`${title}, once it is edited`, () => {
    it("runs its new handlers once in Vite's page, by their id", () =>
      inVite(program, async (server, edit) => {
        const browser = await launchChromium();
        try {
          const page = await browser.newPage();
          const connected = page.waitForEvent("console", (line) =>
            line.text().includes("connected"),
          );
          await page.goto(server.resolvedUrls.local[0]);
          await connected;
          await page.waitForFunction(() => globalThis.loads?.length === 2);
          edit();
          await page.waitForFunction(() => globalThis.loads.length > 2);
          expect(await page.evaluate(() => globalThis.loads.slice(0, 3))).to.deep.equal(
            program.expected,
          );
        } finally {
          await browser.close();
        }
      }));

    it("runs them once on Vite's server too", () =>
      inVite(program, async (server, edit) => {
        const runner = createServerModuleRunner(server.environments.ssr, {
          hmr: { logger: false },
        });
        try {
          await runner.import("/component.js");
          // The server's watcher may still be starting, so the edit is made until it is seen.
          for (let tries = 0; tries < 60 && globalThis.loads.length < 3; tries++) {
            edit();
            await setTimeout(500);
          }
          expect(globalThis.loads.slice(0, 3)).to.deep.equal(program.expected);
        } finally {
          await runner.close();
          delete globalThis.loads;
        }
      }));
  });
}
