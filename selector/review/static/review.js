// Sends each form without leaving the page, and puts the answer in its place. The focus and the scroll stay.

const FOCUSABLE = "main :is(a, button, select, summary, input:not([type=hidden]), [tabindex])";
const said = document.getElementById("said");
let queue = Promise.resolve();
let isTyping = false; // a key is changing a list, which is not sent until Enter or until it is left
let unsent = null;

const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const isText = (element) => element.matches("input:not([type])");

function say(text, isError) {
  said.textContent = text;
  said.className = isError ? "error" : "";
}

// After an error, what was typed stays for another try.
function replaceWith(page, wanted, hasFailed) {
  const active = document.activeElement;
  const entry = all(".entries > li").findIndex((one) => one.contains(active));
  const place = all(FOCUSABLE).indexOf(active);
  const isUnsent = (one) => one.value !== one.defaultValue && one.value !== one.dataset.sent;
  const typed = all("input[id]").filter((one) => isText(one) && (hasFailed || (one === active && isUnsent(one))));
  const chosen = unsent ? [unsent] : all("form:not([data-instant]) select[id]").filter(() => hasFailed);
  const scrolled = all(".scroll[id]").map((one) => [one.id, one.scrollLeft, one.scrollTop]);
  for (const { id } of all("details[id][open]")) page.getElementById(id)?.setAttribute("open", "");
  unsent = null;
  document.getElementById("bench").replaceWith(page.getElementById("bench"));
  for (const [id, left, top] of scrolled) document.getElementById(id)?.scrollTo(left, top);
  for (const { id, value } of [...typed, ...chosen]) {
    const control = document.getElementById(id);
    if (control) control.value = value;
    if (control?.matches("[data-instant] select")) unsent = control;
  }
  const entries = all(".entries > li");
  const next = [wanted, active.id].map((id) => document.getElementById(id)).find((one) => one && !one.disabled);
  const fallback = entries[Math.min(entry, entries.length - 1)] ?? document.getElementById("group") ?? all(FOCUSABLE)[place];
  (next ?? fallback ?? document.getElementById("work")).focus({ preventScroll: true });
  if (next?.id === active.id && isText(next)) next.setSelectionRange(active.selectionStart, active.selectionEnd);
}

async function post(body, wanted) {
  say("", false);
  try {
    const response = await fetch(location.href, { method: "POST", body });
    const text = await response.text();
    const page = new DOMParser().parseFromString(text, "text/html");
    if (!page.getElementById("bench")) return say(text, true);
    replaceWith(page, wanted, !response.ok);
    const standing = response.ok ? all("#standing .headline").map((one) => one.textContent) : [];
    say([page.getElementById("said").textContent, ...standing].join(" "), !response.ok);
  } catch {
    say("The workbench does not answer. Start it again: all earlier changes are saved.", true);
  }
}

let waiting = 0;
function send(form, button) {
  const body = new URLSearchParams(new FormData(form, button));
  for (const input of all("input", form)) input.dataset.sent = input.value;
  waiting += 1;
  document.body.setAttribute("aria-busy", "true");
  queue = queue.then(async () => {
    await post(body, button?.dataset.then);
    waiting -= 1;
    document.body.setAttribute("aria-busy", String(waiting > 0));
  });
}

function sendUnsent(control) {
  if (control !== unsent) return;
  unsent = null;
  send(control.form);
}

document.addEventListener("submit", (event) => {
  if (event.target.getAttribute("method") !== "post") return;
  event.preventDefault();
  if (!event.target.matches("[data-instant]")) send(event.target, event.submitter);
});

document.addEventListener("change", ({ target }) => {
  if (!target.isConnected || !target.closest("[data-instant]")) return;
  unsent = target;
  if (!(isTyping && target.matches("select"))) sendUnsent(target);
});

for (const type of ["keydown", "keypress"]) {
  document.addEventListener(type, (event) => {
    if (event.key === "Enter" && event.target === unsent) {
      event.preventDefault();
      sendUnsent(event.target);
    }
    isTyping = event.key !== "Enter";
  });
}
for (const type of ["keyup", "pointerdown"]) document.addEventListener(type, () => (isTyping = false));
document.addEventListener("focusout", ({ target }) => sendUnsent(target));
