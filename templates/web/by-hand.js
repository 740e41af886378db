// Marking by hand: a mark is saved when its field is left. Without this script, the button saves them all.
"use strict";

function watchCard(form, card) {
  const state = card.querySelector(".state");
  const fields = [...card.querySelectorAll(".marks :is(select, input:not([type=hidden]))")];
  const was = (name) => form.elements[`was ${name}`];
  const isUnsaved = (field) => field.value.trim() !== was(field.name).value;
  let queue = Promise.resolve();

  // A field's refusal stays in view until that field is saved, whatever becomes of the others.
  const faults = new Map();
  function tell(field, text, fault) {
    if (fault) faults.set(field, fault);
    else faults.delete(field);
    field.ariaInvalid = fault ? "true" : null;
    state.textContent = faults.size ? [...faults.values()].join(". ") : text;
    state.className = faults.size ? "state fault" : "state";
  }

  async function save(field) {
    if (!isUnsaved(field)) return faults.has(field) && tell(field, "");
    const sent = field.value;
    const inputs = [form.elements.mark, form.elements.scale, form.elements.author, card.querySelector("[name^=seen]")];
    const body = new URLSearchParams([...inputs, field, was(field.name)].map((input) => [input.name, input.value]));
    tell(field, form.dataset.saving);
    try {
      const response = await fetch(card.dataset.address, { method: "POST", body, keepalive: true });
      const reply = await response.json();
      for (const other of fields) {
        // A mark that another assistant has saved is shown, unless this one is typing over it and has yet to be told.
        if (other !== field && isUnsaved(other)) continue;
        const staysTyped = other === field && (reply.fault || field.value !== sent);
        was(other.name).value = reply.saved[other.name];
        if (!staysTyped) other.value = reply.saved[other.name];
      }
      if (!reply.flagged) card.querySelector(".flags")?.remove();
      tell(field, form.dataset.saved, reply.fault);
    } catch {
      tell(field, "", form.dataset.offline);
    }
  }

  const enqueue = (field) => (queue = queue.then(() => save(field)));
  for (const field of fields) {
    field.addEventListener("change", () => enqueue(field));
    field.addEventListener("keydown", (event) => {
      if (event.key !== "Enter") return;
      event.preventDefault();
      // After a refusal, Enter is how the same mark is sent again.
      if (faults.has(field)) return enqueue(field);
      const all = [...form.querySelectorAll(".marks :is(select, input:not([type=hidden])), button")];
      all[all.indexOf(field) + 1].focus();
    });
  }
  // A field that still has the focus has not been left, so it is saved as the page goes.
  addEventListener("pagehide", () => fields.filter((field) => field === document.activeElement && !faults.has(field)).forEach(save));
  return () => faults.size > 0;
}

for (const form of document.querySelectorAll("#by-hand")) {
  const hasRefused = [...form.querySelectorAll(".marking")].map((card) => watchCard(form, card));
  let isSubmitting = false;
  form.addEventListener("submit", () => (isSubmitting = true));
  addEventListener("beforeunload", (event) => !isSubmitting && hasRefused.some((test) => test()) && event.preventDefault());
  document.querySelector("[data-with-script]").hidden = false;
}
