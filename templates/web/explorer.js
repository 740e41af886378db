// The diagrams and the address follow the form. The server does all the mechanics and the drawing.
"use strict";

const form = document.getElementById("beam");
const view = document.getElementById("view");
const read = (input) => Number(input.value.replace(/\s/g, "").replace(",", "."));
const typed = (number) => String(number).replace(".", document.documentElement.lang === "ru" ? "," : ".");
const beamLength = () => read(form.querySelector("[name=length]"));
const SLIDERS = {
  place: { range: [0, 100, 1], position: (x) => (100 * x) / beamLength(), value: (p) => (p * beamLength()) / 100 },
  power: { range: [1, 8, 0.05], position: Math.log10, value: (p) => Number((10 ** p).toPrecision(2)) },
  bed: { range: [0.95, 8, 0.05], position: Math.log10, value: (p) => (p < 1 ? 0 : SLIDERS.power.value(p)) },
  count: { range: [2, 60, 1], position: (n) => n, value: (p) => p },
};
const sliders = new Map();
let changed = false;

function addSlider(input) {
  const kind = SLIDERS[input.dataset.slider];
  const [min, max, step] = kind.range;
  const slider = Object.assign(document.createElement("input"), { type: "range", min, max, step });
  slider.setAttribute("aria-label", input.previousElementSibling.textContent);
  slider.addEventListener("input", () => {
    const value = kind.value(Number(slider.value));
    if (Number.isFinite(value)) input.value = typed(Number(value.toPrecision(12)));
  });
  input.after(slider);
  sliders.set(slider, () => (slider.value = input.value || !["to", "end"].includes(input.name) ? Math.max(kind.position(read(input)), min) : max));
}

function arrange(moved) {
  for (const [slider, follow] of sliders) if (slider !== moved) follow();
  for (const kind of form.querySelectorAll("[name=kind]")) {
    for (const label of kind.closest("fieldset").querySelectorAll(".spread")) label.hidden = kind.value !== "distributed";
  }
  const language = document.querySelector("nav .language");
  const query = new URLSearchParams(new FormData(form));
  query.set("lang", language.lang);
  language.href = `?${query}`;
}

function clearFault() {
  document.getElementById("at-field")?.remove();
  for (const input of form.querySelectorAll("[aria-invalid]")) {
    input.removeAttribute("aria-invalid");
    input.removeAttribute("aria-describedby");
  }
}

// Over the diagrams, and at the field if it is one field's.
function showFault(textContent, id) {
  const fault = (more) => Object.assign(document.createElement("p"), { className: "fault", textContent }, more);
  view.querySelector(".fault")?.remove();
  view.querySelector(".paper").classList.add("stale");
  view.prepend(fault({ role: "alert" }));
  const input = id && document.getElementById(id);
  if (!input) return;
  input.setAttribute("aria-invalid", "true");
  input.setAttribute("aria-describedby", "at-field");
  const message = fault({ id: "at-field" });
  input.closest("label").after(message);
  if (input.closest("label").contains(document.activeElement)) message.scrollIntoView({ block: "nearest" });
}

// One request at a time, and then one more if the form has moved on.
async function redraw() {
  changed = true;
  if (view.ariaBusy) return;
  view.ariaBusy = "true";
  while (changed) {
    changed = false;
    const query = new URLSearchParams(new FormData(form));
    try {
      const response = await fetch(`explorer-view?${query}`);
      const page = new DOMParser().parseFromString(await response.text(), "text/html");
      clearFault();
      if (response.ok) view.replaceChildren(...page.body.children);
      else showFault(page.querySelector(".fault").textContent, page.querySelector(".paper")?.dataset.faulty);
    } catch {
      showFault(form.dataset.offline);
    }
  }
  view.ariaBusy = null;
}

const keepAddress = () => history.replaceState(null, "", `?${new URLSearchParams(new FormData(form))}`);

// Remove loads the page anew, which would start at the top.
function keepPlace() {
  const place = sessionStorage.getItem("explorer place");
  sessionStorage.removeItem("explorer place");
  if (place) {
    form.querySelector("[autofocus]")?.focus({ preventScroll: true });
    scrollTo(0, Number(place));
  }
  form.addEventListener("submit", (event) => {
    if (event.submitter?.name === "remove") sessionStorage.setItem("explorer place", scrollY);
  });
}

form.querySelectorAll("[data-slider]").forEach(addSlider);
arrange();
// This also drops a pressed button from the address, so that a reload does not press it again.
keepAddress();
form.addEventListener("input", (event) => {
  arrange(event.target);
  redraw();
  // Browsers limit how often an address may change, so a slider's waits until it is let go.
  if (event.target.type !== "range") keepAddress();
});
form.addEventListener("change", keepAddress);
keepPlace();
