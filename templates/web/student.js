// The student's page. Conveniences only: it works without them.
"use strict";

const REDRAW_DELAY = 250;
// A number of more characters is set smaller in the table, so that a phone shows its power of ten.
const LONG_NUMBER = 10;

function dropCheck(form) {
  form.querySelector(".outcome")?.remove();
  form.querySelector(".changed")?.removeAttribute("hidden");
}

// A verdict is about the text that was checked, and a file's answers are no longer those of a field that is edited.
function noteEdit(input) {
  const cell = input.closest(".answer");
  cell.className = "answer";
  cell.querySelector(".verdict").textContent = "";
  document.getElementById(input.id.replace("a", "n"))?.remove();
  input.removeAttribute("aria-invalid");
  input.form.querySelector(".as-handed-in")?.remove();
  input.form.querySelector("[data-fills-fields]")?.setAttribute("hidden", "");
  dropCheck(input.form);
}

// Typed answers outlive a reload, a change of language and a lost connection, but not a hand-in or the browser's tab.
function keepTyping(form, inputs) {
  const key = `answers ${form.dataset.task}`;
  const { draft, attempt } = form.dataset;
  const typed = () => Object.fromEntries(inputs.map((input) => [input.name, input.value]));
  const save = () => sessionStorage.setItem(key, JSON.stringify({ draft, attempt, typed: typed() }));
  const kept = JSON.parse(sessionStorage.getItem(key) || "{}");
  // The page of a draft shows what was sent, unless that has been edited since.
  if (kept.attempt === attempt && (!draft || draft === kept.draft)) {
    for (const input of inputs) {
      input.value = kept.typed[input.name] ?? input.value;
      if (input.value !== input.defaultValue) noteEdit(input);
    }
  }
  // What was sent before a hand-in is not typing to come back to.
  if (draft && kept.attempt === attempt) save();
  form.addEventListener("input", (event) => inputs.includes(event.target) && save());
}

// The server draws, from the fields alone. A reply that a later one has overtaken is dropped.
function drawAsTyped(figure, inputs) {
  let timer;
  let latest = 0;
  async function redraw() {
    const turn = ++latest;
    const body = new URLSearchParams(inputs.map((input) => [input.name, input.value]));
    try {
      const response = await fetch(figure.dataset.source, { method: "POST", body });
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      if (!response.ok || turn !== latest) return;
      figure.hidden = !page.body.children.length;
      figure.firstElementChild.replaceChildren(...page.body.children);
    } catch {
      // The last drawing stays until the connection is back.
    }
  }
  for (const input of inputs) {
    input.addEventListener("input", () => {
      clearTimeout(timer);
      timer = setTimeout(redraw, REDRAW_DELAY);
    });
  }
  // The first drawing moves the scans down, where a message may be waiting.
  redraw().then(() => location.hash === "#scans" && document.getElementById("scans")?.scrollIntoView());
}

// Photos take a while to send from a phone, and a second press would send them again.
function showSending(form) {
  const note = Object.assign(document.createElement("span"), { className: "quiet", role: "status" });
  let lastPress = -Infinity;
  form.addEventListener("submit", (event) => {
    if (event.submitter?.hasAttribute("data-download")) return;
    if (event.timeStamp - lastPress < 2000) return event.preventDefault();
    lastPress = event.timeStamp;
    note.textContent = form.dataset.sending;
    event.submitter?.closest(".actions")?.append(note);
  });
  addEventListener("pageshow", () => note.remove());
}

function watchAnswers(form) {
  const inputs = [...form.querySelectorAll(".answer input")];
  const enterSends = !form.querySelector("button").disabled;
  inputs.forEach((input, index) => {
    input.addEventListener("input", () => noteEdit(input));
    input.addEventListener("keydown", (event) => event.key === "Enter" && !enterSends && inputs[index + 1]?.focus());
  });
  form.elements.sheet?.addEventListener("change", () => dropCheck(form));
  keepTyping(form, inputs);
  const fit = (input) => input.classList.toggle("long", input.value.length > LONG_NUMBER);
  inputs.forEach(fit);
  form.addEventListener("input", (event) => fit(event.target));
  const figure = document.getElementById("own");
  if (figure) drawAsTyped(figure, inputs);
  // Other pages lead back here by this, since a personal link must not stand in addresses that students pass on.
  if (form.dataset.page) sessionStorage.setItem("own page", new URL(form.dataset.page, location.href));
  else sessionStorage.removeItem("own page");
}

document.querySelectorAll("form[data-task]").forEach(watchAnswers);
document.querySelectorAll("form[data-sending]").forEach(showSending);
