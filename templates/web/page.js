// Conveniences only: every page works without them.
"use strict";

// Typed answers outlive a reload, a change of language and a lost connection, but not the browser's tab.
function keepAnswers(form) {
  const key = `answers ${location.pathname} ${form.dataset.keep}`;
  const inputs = [...form.querySelectorAll(".answer input")];
  const save = () => sessionStorage.setItem(key, JSON.stringify(Object.fromEntries(inputs.map((i) => [i.name, i.value]))));
  if (inputs.every((input) => !input.value)) {
    const kept = JSON.parse(sessionStorage.getItem(key) || "{}");
    for (const input of inputs) input.value = kept[input.name] || "";
  }
  save();
  form.addEventListener("input", (event) => {
    const row = event.target.closest(".answer");
    if (!row) return;
    save();
    // The verdict was for another value.
    row.className = "answer";
    row.querySelector(".verdict").textContent = "";
    row.querySelector("small")?.remove();
    event.target.removeAttribute("aria-invalid");
  });
}

async function followProgress(form) {
  try {
    const response = await fetch(form.dataset.progress);
    const job = response.ok ? await response.json() : { finished: true };
    if (job.finished) return location.reload();
    form.querySelector("span").textContent = job.total ? `${job.title}: ${job.done} / ${job.total}` : job.title;
    if (job.total) Object.assign(form.querySelector("progress"), { max: job.total, value: job.done });
  } catch {
    // The connection may come back.
  }
  setTimeout(followProgress, 400, form);
}

for (const input of document.querySelectorAll("input[data-limit]")) {
  input.addEventListener("change", () => {
    const size = [...input.files].reduce((sum, file) => sum + file.size, 0);
    input.setCustomValidity(size > Number(input.dataset.limit) ? input.dataset.tooLarge : "");
    if (input.reportValidity()) return;
    // A file that cannot be sent must not block the rest of the form.
    input.addEventListener("blur", () => { input.value = ""; input.setCustomValidity(""); }, { once: true });
  });
}
for (const button of document.querySelectorAll("[data-back]")) {
  button.hidden = history.length < 2;
  button.addEventListener("click", () => history.back());
}
document.querySelectorAll("[data-progress]").forEach(followProgress);
document.querySelectorAll("[data-keep]").forEach(keepAnswers);
