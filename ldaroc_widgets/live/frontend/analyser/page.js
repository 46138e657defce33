// The entry point: a reader's table, analysed where it is. Nothing is sent, and nothing is stored.

/** @import { Options } from "../tables/types.js" */
/** @import { Pair, Read, Report, Source, Spec } from "./types.js" */
import { html } from "../draw/dom.js";
import { checkBytes } from "../tables/limits.js";
import { Doubt } from "../tables/messages.js";
import { createChoosing } from "./choosing.js";
import { startWorker } from "./client.js";
import { Cutoffs } from "./cutoffs.js";
import { createIntake } from "./intake.js";
import { createMarkers } from "./markers.js";
import { createPair } from "./pair.js";
import { createTakeAway } from "./take-away.js";
import { createTogether } from "./together.js";

/** A change outdates its own stage and those after it. */
const [READ, STUDY, PAIR, DONE] = [0, 1, 2, 3];
const PATIENCE = 200; // milliseconds

/** @param {HTMLElement} root @param {Spec} spec @param {string} workerCode */
function mount(root, spec, workerCode) {
  const [ask, cutoffs] = [startWorker(workerCode), new Cutoffs()];
  /** @type {{source: Source | null, options: Options, read: Read | null, report: Report | null, compared: Pair | null}} */
  const now = { source: null, options: {}, read: null, report: null, compared: null };
  let [stage, isWorking, isNewTable, studied] = [DONE, false, true, ""];

  const intake = createIntake(spec, (source, options, isNew) => {
    Object.assign(now, { source, options });
    isNewTable ||= isNew;
    intake.busy();
    redo(READ);
  });
  const choosing = createChoosing(() => redo(STUDY));
  const takeAway = createTakeAway(spec, cutoffs);
  const isPairDue = () => !now.compared && pair.chosen().length > 0;
  const writeUp = () => now.report && !isPairDue() && takeAway.show(now.report, now.compared);
  const markers = createMarkers(spec, cutoffs, choosing.tick, writeUp);
  const together = createTogether(spec, choosing.tick);
  const pair = createPair(spec, () => redo(PAIR));
  const results = html(
    "div",
    { class: "lw-report" },
    markers.element,
    together.element,
    pair.element,
    takeAway.element,
  );

  /** @param {Read | null} read */
  function showRead(read) {
    now.read = read;
    intake.show(read);
    if (isNewTable) studied = "";
    choosing.take(read?.profiles ?? [], isNewTable, now.source?.positive, read?.options.text);
    isNewTable = false;
  }

  /** @param {unknown} error */
  function refuse(error) {
    const text =
      error instanceof Doubt
        ? error.message
        : `The analysis stopped: ${error}. Choose the table again.`;
    showRead({ remarks: [{ text, answers: [] }], grid: [], options: {}, profiles: [], size: 0 });
    results.remove();
  }

  /** Each asks the worker, and returns what shows the answer. @type {(() => Promise<() => unknown>)[]} */
  const STAGES = [
    async () => {
      const content = now.source?.content;
      if (content) checkBytes(typeof content === "string" ? content.length : content.size);
      const read = content ? await ask("read", content, now.options) : null;
      return () => showRead(read);
    },
    async () => {
      const [choice, { source, read }] = [choosing.choice(), now];
      if (!choice || !source || !read) {
        now.report = null;
        return () => results.remove();
      }
      const study = await ask("study", choice);
      return () => {
        const negative = choice.against.length > 1 ? `not ${choice.positive}` : choice.against[0];
        const classes = [negative, choice.positive];
        const question = JSON.stringify([choice.label, classes]);
        if (question !== studied) markers.forget();
        const report = { source, read, choice, study, classes };
        Object.assign(now, { report, compared: null });
        pair.take(report, question !== studied);
        studied = question;
        // By then the worker has its next job.
        queueMicrotask(() => {
          markers.show(report);
          together.show(report);
          if (!results.isConnected) root.append(results);
        });
      };
    },
    async () => {
      const [{ report }, chosen] = [now, pair.chosen()];
      if (!report || !chosen.length) return () => {};
      const compared = await ask(
        "pair",
        report.choice,
        chosen.map(({ name }) => name),
        chosen.map(({ sign }) => sign),
      );
      return () => {
        now.compared = compared;
        pair.show(compared, report);
        writeUp();
      };
    },
  ];

  /** @param {number} from */
  async function redo(from) {
    stage = Math.min(stage, from);
    if (isWorking) return;
    isWorking = true;
    root.ariaBusy = "true";
    // A first report that is quick arrives whole. In pieces it would flicker, and take longer.
    root.classList.toggle("lw-arriving", !now.read);
    const showAll = () => root.classList.remove("lw-arriving");
    const patience = setTimeout(showAll, PATIENCE);
    while (stage < DONE) {
      const own = stage++;
      const show = await STAGES[own]().catch((error) => () => refuse(error));
      if (stage > own) show(); // otherwise the reader has moved on meanwhile
    }
    clearTimeout(patience);
    showAll();
    isWorking = false;
    root.ariaBusy = "false";
  }

  choosing.element.hidden = true;
  root
    .querySelector(".lw-waiting")
    ?.replaceWith(
      html("div", { class: "lw-part lw-intake" }, ...intake.elements),
      html("div", { class: "lw-read" }, choosing.element),
    );
  root.ariaBusy = "false";
}

/** @param {string} workerCode */
export function mountAll(workerCode) {
  for (const script of document.querySelectorAll("[data-analyser] > script")) {
    const root = /** @type {HTMLElement} */ (script.parentElement);
    script.remove();
    mount(root, JSON.parse(script.textContent ?? ""), workerCode);
  }
}
