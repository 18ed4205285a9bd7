// Clears the sample course's queue in Chromium with the keyboard alone, and checks the marks that it leaves.
// Run: node .ci/review.js GRADER SCRATCH_FOLDER. The screenshots go to that folder.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

const LAPTOP = { width: 1280, height: 720 };
const HOSTILE = '<img src=x onerror="document.title=1"><script>document.title=1</script>';
const HOSTILE_SVG = '<svg xmlns="http://www.w3.org/2000/svg"><script>document.documentElement.id = "ran"</script></svg>';

const project = fileURLToPath(new URL("..", import.meta.url));
const [grader, scratch] = process.argv.slice(2).map((path) => resolve(path));
const course = join(scratch, "course");

rmSync(course, { recursive: true, force: true });
for (const name of ["grader.toml", "assignments", "submissions"]) {
  cpSync(join(project, name), join(course, name), { recursive: true });
}
const server = spawn(grader, ["review", "hw5", "--no-open"], { cwd: course });
process.on("exit", () => server.kill());
const address = String(await once(server.stdout, "data")).trim();

const executablePath = execFileSync("which", ["chromium"], { encoding: "utf8" }).trim();
const browser = await chromium.launch({ executablePath });
const page = await browser.newPage({ viewport: LAPTOP });
page.setDefaultTimeout(20_000);
/** @type {string[]} */
const complaints = [];
page.on("pageerror", (error) => complaints.push(error.message));
page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
page.on("request", (request) => /^(http:\/\/127\.0\.0\.1:|data:)/.test(request.url()) || complaints.push(request.url()));

/** @param {string[]} keys */
async function press(...keys) {
  for (const key of keys) {
    await page.keyboard.press(key);
    await page.waitForSelector("body[aria-busy=false]");
  }
}

/** Waits until an element shows a text. @param {string} selector @param {string | RegExp} hasText */
async function sees(selector, hasText) {
  await page.locator(selector).filter({ hasText }).first().waitFor().catch(async () => {
    await page.screenshot({ path: join(scratch, "failed.png") });
    assert.fail(`${selector} should show ${hasText}, but shows: ${await page.locator(selector).allInnerTexts()}`);
  });
}

/** @param {string} name */
async function photograph(name) {
  await page.waitForFunction(() => [...document.images].every((image) => image.complete && image.naturalWidth > 0));
  assert(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), `${name} spills sideways`);
  await page.evaluate(() => document.getElementById("toast")?.toggleAttribute("hidden", true));
  for (const colorScheme of /** @type {const} */ (["dark", "light"])) {
    await page.emulateMedia({ colorScheme });
    await page.screenshot({ path: join(scratch, `${name}-${colorScheme}.png`) });
  }
}

/** Each student's scores, as `grader grade` gives them with no page. */
function scores() {
  const output = execFileSync(grader, ["grade", "hw5", "--no-reports", "--format", "json"], { cwd: course, encoding: "utf8", stdio: "pipe" });
  /** @type {{id: string, answers: {score: ?number}[]}[]} */
  const students = JSON.parse(output).assignments[0].students;
  return Object.fromEntries(students.map(({ id, answers }) => [id, answers.map(({ score }) => score)]));
}

async function settlesRegexes() {
  await sees("#who", "q1 · s005");
  await photograph("likely");
  await press("c");
  assert.equal(await page.inputValue("#text"), "0*1*01");
  await press("v");
  await sees("#save", "Accept reading");
  await press("Enter");

  await sees("#who", "q1 · s006");
  await press("0", "u");
  await sees("#who", "q1 · s006");
  await press("Enter");

  await sees("#who", "1 of 3 alike");
  await press("m");
  await page.keyboard.type("25%");
  await press("Tab");
  await page.keyboard.type("This only asks that 01 occurs somewhere.");
  await press("Enter");
}

async function settlesAutomata() {
  await sees("#who", "q2 · s002");
  await press("e");
  await page.keyboard.type("start: a\naccept: c\na 0 -> b\na 1 -> a\nb 0 -> c\nb 1 -> b\nc 0,1 -> c");
  await sees("#verdict", "010");
  await page.locator("#verdict img").waitFor();
  await photograph("photo");
  await press("Control+Enter");

  await sees("#who", "q2 · s006");
  await press("c");
  await sees("#verdict", "✓ correct");
  await press("Enter");

  await sees("#who", "q2 · s007");
  await sees("#verdict", "001");
  await page.locator("#work .region").waitFor();
  await photograph("pdf");
  await press("Enter");
}

async function acceptsGrammars() {
  await sees("#items", "2 students");
  await sees("#who", "q3");
  await press("f");
}

async function marksProofs() {
  await sees("#who", "q4 · s001");
  await press("h");
  await sees("#who", "Student 1");
  assert.doesNotMatch(await page.locator("body").innerText(), /s00\d/);
  await press("h", "1", "2", "3");
  await photograph("rubric");
  await press("Enter", "1", "Enter", "1", "2", "Enter", "m");
  await page.keyboard.type("3");
  await press("Enter");
  await sees("#who", "q4 · s006");
  await press("0");
  await sees("#who", "q4 · s007");
  await press("1", "k", "j");
  assert.equal(await page.inputValue("#score"), "1", "a tick outlasts a look at another answer");
  await press("Enter");
  await sees("#left", "None waiting");
}

async function givesAFileToAStudent() {
  await press("C");
  await sees("#entry-work", "Reverse the arrows");
  await photograph("class");
  await press("e", "Tab");
  await page.keyboard.type("s005");
  await press("Enter", "Q", "/");
  await page.keyboard.type("s005");
  await press("Enter");
  await sees("#work", "Reverse the arrows");
  await press("1", "2", "Enter");
}

async function keepsAStudentsOwnMark() {
  await press("]", "/");
  await page.keyboard.type("s002");
  await press("Enter", "0", "[", "/");
  await page.keyboard.type("s003");
  await press("Enter", "g", "f");
  await sees("#toast", "Saved for 2 students; 1 decided apart");
  assert.deepEqual(Object.values(scores()).slice(1, 4).map(([first]) => first), [0, 4, 4]);
  await press("u", "u", "[");
}

async function usesTheWorkbench() {
  await press("]", "]", "/");
  await page.keyboard.type("s002");
  await press("Enter", "w");
  await sees("#comparison", "010");
  await press("ArrowLeft");
  await sees("#side-left", "Now in {b}");
  await photograph("workbench");
  await press("S");
  await sees("#pairs", "s003 and s004");
  await photograph("similar");
}

async function followsAnEditedAssignment() {
  const path = join(course, "assignments", "hw5.toml");
  const before = readFileSync(path, "utf8");
  await press("C");
  writeFileSync(path, before.replace("points = 4", "points = "));
  await sees("#fault", "hw5.toml");
  writeFileSync(path, before.replace("points = 4", "points = 8"));
  await sees("#changes", /s001.*q1/);
  writeFileSync(path, before);
}

async function runsNothingOfAStudent() {
  const folder = join(course, "submissions", "hw5", "t001");
  mkdirSync(folder);
  writeFileSync(join(folder, "q1.txt"), HOSTILE);
  writeFileSync(join(folder, "q2.svg"), HOSTILE_SVG);
  await page.click("#regrade");
  await press("Q", "[", "/");
  await page.keyboard.type("t001");
  await press("Enter");
  await sees("#work", HOSTILE);
  await press("o");
  const tab = await browser.newPage();
  await tab.goto(String(await page.getAttribute("#work img", "src")));
  assert.equal(await tab.evaluate(() => `${document.documentElement.tagName}#${document.documentElement.id}`), "svg#");
  assert.match(await page.title(), /^Review/);
}

await page.goto(address);
await settlesRegexes();
await settlesAutomata();
await acceptsGrammars();
await marksProofs();
await givesAFileToAStudent();
await press("F");
await sees("#toast", "The reports are written");
assert(existsSync(join(course, "reports", "hw5", "feedback", "s002.html")));
assert.deepEqual(scores(), {
  s001: [4, 4, 4, 4],
  s002: [1, 3, 4, 1],
  s003: [1, 4, 4, 2],
  s004: [1, 4, 4, 3],
  s005: [3, 4, 4, 2],
  s006: [3, 4, 4, 0],
  s007: [4, 3, 4, 1],
});
await keepsAStudentsOwnMark();
await usesTheWorkbench();
await followsAnEditedAssignment();
await runsNothingOfAStudent();
assert.deepEqual(complaints, []);
await browser.close();
console.log("The review went as it should.");
process.exit();
