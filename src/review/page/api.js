// The requests to the server, and the shapes of its replies.

/**
 * @typedef {{text: string, points: number}} RubricItem
 * @typedef {{id: string, prompt: string, points: number, isForStaff: boolean, hasTarget: boolean,
 *   rubric: RubricItem[], progress: {needed: number, waiting: number}}} Problem
 * @typedef {{version: number, title: string, fault: ?string, changes: string[], problems: Problem[],
 *   students: {id: string, name: ?string}[], notices: {student: ?string, problem: ?string, text: string}[],
 *   entries: string[], strays: number}} Overview
 * @typedef {{student: string, fingerprint: string, score: ?number, decided: string, isWaiting: boolean}} Member
 * @typedef {{tier: string, summary: string, members: Member[]}} Item
 * @typedef {{name: string, kind: "text" | "picture" | "pdf" | "other", text?: string, lines?: ?number[],
 *   pages?: number, page?: ?number, region?: ?number[]}} File
 * @typedef {{status: string, score: ?number, drawing: ?string, repair: ?string,
 *   messages: {label: string, text: string, line: ?number}[]}} Reading
 * @typedef {{text: string, from: string, file: number, isUnclaimed: boolean}} Candidate
 * @typedef {{score?: ?number, ticked?: ?string[], reading?: ?string, from?: ?string, comment?: string}} Decision
 * @typedef {{student: string, index: number, problem: string, fingerprint: string, status: string, score: ?number,
 *   isWaiting: boolean, reasons: string[], files: File[], firstFile: number, text: string, reading: ?Reading,
 *   candidates: Candidate[], decided: string, decision: ?Decision, comments: {text: string, score: number}[]}} Answer
 * @typedef {{drawing: ?string, isAsWritten: boolean, states: ?string, run: string}} Side
 * @typedef {{comparison: string, warnings: string[], word: string[], step: number, sides: Side[]}} Comparison
 * @typedef {{students: string[], evidence: {problem: string, text: string}[]}} Pair
 * @typedef {{assignments: string[], overview: Overview, queue: Item[], answer: Answer, entry: File[],
 *   preview: ?Reading, bench: Comparison, similar: Pair[], decide: {addition: number}, give: {addition: number},
 *   undo: null, regrade: null, finish: {index: string, waiting: number}}} Replies
 */

let assignment = 0;

/** @param {number} index */
export function useAssignment(index) {
  assignment = index;
}

/** The scripts' own address has the key in it. @param {string} path */
export function address(path) {
  return new URL(`${assignment}/${path}`, import.meta.url).href;
}

/**
 * @template {keyof Replies} Action
 * @param {Action} action
 * @returns {Promise<Replies[Action]>}
 */
export async function ask(action, request = {}) {
  const response = await fetch(address(action), { method: "POST", body: JSON.stringify(request) }).catch(() => {
    throw new Error("`grader review` has stopped. All that was saved is kept; start it again, and open the new address.");
  });
  if (!response.ok) {
    throw new Error(await response.text());
  }
  return response.json();
}
