// The filter and the stepper. The page is complete without them. A case is
// prepared when it is first opened, so a long report costs nothing at the start.
"use strict";
document.documentElement.classList.add("scripted");

const all = (root, selector) => [...root.querySelectorAll(selector)];
const steppers = new Map(); // by case; null for a case without a play
let lastOpened = null;

function setUpFilter(filter) {
  const cases = all(document, ".case");
  const box = document.getElementById("words");
  let texts = null;
  const textOf = (c) => all(c, "summary, .lead, .fault, .facts dd, .side h3, .source li, .question dd")
    .map((part) => part.textContent).join("\n").toLowerCase();
  filter.addEventListener("input", () => {
    const wanted = filter.querySelector(":checked").value;
    const phrase = box.value.trim().toLowerCase();
    if (phrase) texts ??= cases.map(textOf);
    cases.forEach((c, i) => {
      const fits = wanted === "not-passed" ? c.dataset.status !== "passed" : !wanted || c.dataset.verdict === wanted;
      c.hidden = !fits || (phrase !== "" && !texts[i].includes(phrase));
    });
    const shown = cases.filter((c) => !c.hidden).length;
    document.getElementById("shown").textContent = shown ? `Showing ${shown} of ${cases.length} cases.` : "No case matches.";
  });
}

// reveal scrolls one box, and not the page, until a part of it is in view.
function reveal(box, part) {
  const outer = box.getBoundingClientRect(), inner = part.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.top + box.clientHeight) {
    box.scrollTop += inner.top + inner.height / 2 - outer.top - box.clientHeight / 2;
  }
  if (inner.left < outer.left || inner.right > outer.left + box.clientWidth) {
    box.scrollLeft += inner.left + inner.width / 2 - outer.left - box.clientWidth / 2;
  }
}

function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

class Stepper {
  constructor(root) {
    this.root = root;
    this.bar = root.querySelector(".stepper");
    this.stops = [this.bar, ...all(root, ".stop")]; // the bar holds the starting position
    root.addEventListener("click", (event) => {
      const button = event.target.closest("[data-go]"), stop = event.target.closest(".stop");
      if (button) this.go(button.dataset.go);
      else if (stop) this.show(this.stops.indexOf(stop));
    });
    this.show(0);
  }

  go(where) {
    const last = this.stops.length - 1;
    this.show({ first: 0, back: Math.max(this.at - 1, 0), next: Math.min(this.at + 1, last), last }[where]);
    this.follow();
  }

  show(at) {
    this.at = at;
    const stop = this.stops[at], move = stop.closest("[data-mover]");
    for (const old of all(this.root, ".now")) {
      old.classList.remove("now");
      old.removeAttribute("aria-current");
    }
    for (const side of all(this.root, ".side")) {
      const moving = side.dataset.side === move?.dataset.mover;
      side.classList.toggle("moving", moving);
      if (moving) {
        this.mark(side.querySelector(`[data-arrow="${stop.dataset.arrow}"]`));
        this.mark(side.querySelector(".source")?.children[stop.dataset.line - 1]);
      }
      this.mark(side.querySelector(`[data-node="${stop.dataset[side.dataset.side]}"]`));
    }
    if (move) {
      stop.classList.add("now");
      stop.setAttribute("aria-current", "step");
    }
    for (const button of all(this.bar, "button")) {
      const end = ["first", "back"].includes(button.dataset.go) ? 0 : this.stops.length - 1;
      button.setAttribute("aria-disabled", at === end);
    }
    this.bar.querySelector(".caption").replaceChildren(...this.caption(stop, move));
  }

  mark(part) {
    if (!part) return;
    part.classList.add("now");
    reveal(part.closest(".canvas, .source"), part);
  }

  caption(stop, move) {
    const steps = this.stops.length - 1;
    if (!move) {
      return [
        element("p", element("b", "Start"), ` The play that shows the difference has ${steps} ${steps === 1 ? "step" : "steps"}.`),
        element("p", "Press Next, or use the left and right arrow keys."),
      ];
    }
    const says = move.querySelector(".says");
    const head = element("p", element("b", `Step ${this.at} of ${steps}`), " ", says.textContent);
    return stop === says ? [head] : [head, element("p", ...stop.cloneNode(true).childNodes)];
  }

  // follow scrolls the page if the bar or the window's edge hides the move.
  follow() {
    const side = this.root.querySelector(".moving");
    const marks = side ? all(side, ".source .now, .node.now").map((part) => part.getBoundingClientRect()) : [];
    if (marks.length === 0) return;
    const gap = 24, floor = innerHeight - this.bar.offsetHeight - gap;
    const below = marks.at(-1).bottom - floor, above = marks[0].top - gap;
    if (below > 0) scrollBy(0, below);
    else if (above < 0) scrollBy(0, Math.max(above, below));
  }
}

function prepare(root) {
  lastOpened = root;
  if (steppers.has(root)) return;
  for (const dormant of all(root, "noscript")) dormant.outerHTML = dormant.textContent; // a drawing, already escaped
  for (const figure of all(root, ".lts")) {
    figure.style.minWidth = `${0.75 * figure.width.baseVal.value}px`; // below this it scrolls, to stay legible
    reveal(figure.parentElement, figure.querySelector(".node"));
  }
  for (const box of all(root, ".canvas, .source")) {
    if (box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth) box.tabIndex = 0;
  }
  root.addEventListener("pointerover", (event) => {
    const letter = event.target.closest("[data-class]")?.dataset.class;
    for (const node of all(root, "[data-class]")) node.classList.toggle("kin", node.dataset.class === letter);
  });
  steppers.set(root, root.querySelector(".stepper") && new Stepper(root));
}

function onKey(event) {
  const target = event.target;
  if (event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const scrolls = target.matches(".canvas, .fault") && target.scrollWidth > target.clientWidth;
  if (scrolls || target.matches("input")) return; // these have their own use for the arrows
  const root = target.closest(".case") ?? lastOpened;
  const keys = { ArrowLeft: "back", ArrowRight: "next", ...(target.closest(".stepper") && { Home: "first", End: "last" }) };
  if (root?.open && !root.hidden && steppers.get(root) && keys[event.key]) {
    event.preventDefault();
    steppers.get(root).go(keys[event.key]);
  }
}

function openLinkedCase() {
  const linked = document.getElementById(location.hash.slice(1));
  if (linked?.matches(".case")) {
    linked.hidden = false;
    linked.open = true;
    linked.scrollIntoView();
  }
}

document.addEventListener("DOMContentLoaded", () => {
  const filter = document.getElementById("filter");
  if (filter) setUpFilter(filter);
  document.addEventListener("toggle", (event) => event.target.open && prepare(event.target), true);
  document.addEventListener("keydown", onKey);
  addEventListener("hashchange", openLinkedCase);
  openLinkedCase();
  all(document, ".case[open]").forEach(prepare);
});
