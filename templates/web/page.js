// Conveniences only: every page works without them.
"use strict";

const make = (tag, properties) => Object.assign(document.createElement(tag), properties);

// A file that is too large stops the form until it is taken away, so that nothing else is checked in its place.
function watchFiles(input) {
  const fault = make("p", { className: "fault", role: "alert" });
  const clear = make("button", { type: "button", className: "clear", textContent: input.dataset.clear ?? "×" });
  const review = () => {
    const files = [...input.files];
    const large = files.find((file) => file.size > Number(input.dataset.each));
    fault.textContent = "";
    if (files.reduce((sum, file) => sum + file.size, 0) > Number(input.dataset.limit)) fault.textContent = input.dataset.tooLarge;
    if (large) fault.textContent = `${large.name}: ${input.dataset.eachTooLarge}`;
    input.setCustomValidity(fault.textContent);
    fault.remove();
    if (fault.textContent) clear.before(fault);
    clear.hidden = !input.files.length;
  };
  input.closest("label").after(clear);
  clear.addEventListener("click", () => {
    input.value = "";
    review();
    input.focus();
  });
  input.addEventListener("change", review);
  addEventListener("pageshow", review);
  review();
}

// The page stays, so a refusal leaves the files chosen. A plain form would not send their times either.
async function sendFiles(event) {
  event.preventDefault();
  const form = event.target;
  const body = new FormData(form);
  const times = body.getAll("submissions").map((file) => file.lastModified);
  body.append("times", new Blob([times.join(" ")]), "times");
  const button = form.querySelector(".main");
  let text = form.dataset.offline;
  button.disabled = true;
  form.querySelector(".refusal")?.remove();
  try {
    const response = await fetch(form.action, { method: "POST", body });
    if (response.redirected) return location.assign(response.url);
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    text = page.querySelector(".fault")?.textContent ?? `${text} (${response.status})`;
  } catch {
    // The text for a lost connection stands.
  } finally {
    button.disabled = false;
  }
  button.before(make("p", { className: "fault refusal", role: "alert", textContent: text }));
}

async function followProgress(form) {
  let answered = false;
  try {
    const response = await fetch(form.dataset.progress, { signal: AbortSignal.timeout(10000) });
    // A proxy answers for a server that is down, and not with JSON.
    const job = response.ok || response.status >= 500 ? await response.json() : { finished: true };
    if (job.finished) return location.reload();
    form.querySelector("span").textContent = job.total ? `${job.title}: ${job.done} / ${job.total}` : job.title;
    if (job.total) Object.assign(form.querySelector("progress"), { max: job.total, value: job.done });
    answered = true;
  } catch {
    // The connection may come back.
  }
  form.querySelector(".offline")?.toggleAttribute("hidden", answered);
  setTimeout(followProgress, 400, form);
}

// A student who came from their own page goes back to it, and not to the page for a number. See student.js.
function leadToOwnPage(link) {
  const address = sessionStorage.getItem("own page");
  if (address && !document.querySelector("form[data-task]") && !link.search.includes("key=")) link.href = address;
}

// A phone shows no scroll bars, and a keyboard can scroll only what takes the focus.
function hintAtScrolling() {
  const textContent = document.querySelector("main").dataset.sideways;
  for (const hint of document.querySelectorAll(".sideways")) hint.remove();
  const boxes = [...document.querySelectorAll("figure, .table, .f")];
  const hidden = boxes.map((box) => [box, box.scrollWidth - box.clientWidth]);
  for (const [box, width] of hidden) {
    if (width > 0) box.tabIndex = 0;
    if (width > 2) box.before(make("p", { className: "sideways", textContent }));
  }
}

for (const button of document.querySelectorAll("[data-back]")) {
  button.hidden = history.length < 2;
  button.addEventListener("click", () => history.back());
}
document.querySelectorAll("input[data-limit]").forEach(watchFiles);
document.querySelectorAll("form[data-send]").forEach((form) => form.addEventListener("submit", sendFiles));
document.querySelectorAll("[data-progress]").forEach((form) => followProgress(form));
document.querySelectorAll("[data-own-page]").forEach(leadToOwnPage);
document.fonts.ready.then(hintAtScrolling);
document.fonts.addEventListener("loadingdone", hintAtScrolling);
addEventListener("resize", hintAtScrolling);
