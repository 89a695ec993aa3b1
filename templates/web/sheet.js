// Adds live readings, checking in place and local drafts to a form that works without any of them.
"use strict";
(() => {
  const form = document.querySelector("form[data-owner]");
  // A sheet's answers are stored by the server. Practice is not, so its drafts last as long as the tab.
  const stored = form?.hasAttribute("data-stored");
  const parts = new Map();

  // Text stays in the browser only until the server has it, under a name that is this student's alone.
  function remember(name, text) {
    try {
      const storage = stored ? localStorage : sessionStorage, key = `${form.dataset.owner} ${name}`;
      if (text === undefined) return storage.getItem(key);
      if (text === null) storage.removeItem(key);
      else storage.setItem(key, text);
    } catch {
      // Storage can be forbidden in a frame. The server's drafts still work.
    }
    return null;
  }

  async function post(address, fields) {
    const response = await fetch(address, {
      method: "POST",
      headers: { Accept: "application/json" },
      body: new URLSearchParams(fields),
      signal: AbortSignal.timeout?.(20000),
      keepalive: true,
    });
    return response.json();
  }

  // One at a time, so that an old draft never overtakes a newer answer.
  let queue = Promise.resolve();
  const inTurn = (work) => (queue = queue.then(work, work));

  class Part {
    constructor(element) {
      this.name = element.dataset.part;
      this.inputs = [...element.querySelectorAll("input")];
      this.button = element.querySelector("button");
      this.reading = element.querySelector(".reading");
      this.status = element.querySelector(".status");
      element.addEventListener("input", () => this.changed());
      element.addEventListener("keydown", (event) => {
        if (event.key !== "Enter" || event.isComposing || !stored || event.target === this.button) return;
        event.preventDefault();
        this.button?.click();
      });
      this.restore();
    }

    // Also for a part that has closed meanwhile: as a draft, the instructor can see it and an extension brings it back.
    restore() {
      const unsent = remember(this.name);
      if (unsent === null) return;
      if (stored && (unsent === this.text || this.isSettled)) remember(this.name, null);
      else if (unsent !== this.text) {
        this.text = unsent;
        this.changed();
      }
    }

    get isSettled() {
      return !this.button && this.status.querySelector(".mark-correct") !== null;
    }

    get text() {
      return this.inputs.find((input) => input.type === "text" || input.checked)?.value ?? "";
    }

    set text(text) {
      for (const input of this.inputs) {
        if (input.type === "text") input.value = text;
        else input.checked = input.value === text;
      }
    }

    changed() {
      this.unsaved = stored;
      remember(this.name, this.text);
      this.cancel();
      this.timers = [setTimeout(() => this.read(), 250), stored && setTimeout(() => this.send("none"), 2000)];
    }

    cancel() {
      this.timers?.forEach(clearTimeout);
    }

    async read() {
      const text = this.text, replies = this.replies;
      const reply = await post(form.dataset.reading, { [this.name]: text }).catch(() => ({}));
      if (text === this.text && replies === this.replies) this.showReading(reply[this.name] ?? { note: "", readable: true });
    }

    showReading({ note, readable }) {
      if (this.reading.textContent !== note) this.reading.textContent = note;
      this.reading.classList.toggle("unreadable", !readable);
    }

    // `check` is this part's name to hand it in, or "none" to keep a draft.
    send(check) {
      this.cancel();
      const text = this.text, handingIn = check !== "none";
      if (handingIn) this.button.setAttribute("aria-busy", "true");
      return inTurn(async () => {
        const reply = await post(form.action, { [this.name]: text, check }).catch(() => ({}));
        if (handingIn) this.button?.removeAttribute("aria-busy");
        if (reply.parts) this.show(reply, text);
        else if (handingIn) this.fail(reply.error ?? "The server did not answer.");
      });
    }

    show(reply, text) {
      const part = reply.parts[this.name], score = document.getElementById("score");
      this.replies = (this.replies ?? 0) + 1;
      if (part.html !== this.html) this.status.innerHTML = this.html = part.html;
      if (score) score.textContent = reply.score;
      if (text === this.text) {
        this.unsaved = false;
        remember(this.name, null);
        this.showReading(part.reading);
      }
      if (!part.open && this.button) this.close();
      reachable();
    }

    fail(why) {
      const said = Object.assign(document.createElement("p"), { className: "said failed" });
      said.textContent = `${why} Your answer is kept here. Send it again: that never costs a second attempt.`;
      this.status.querySelector(".said")?.remove();
      this.status.prepend(said);
      this.html = null;
    }

    close() {
      // The keyboard must keep its place when the button goes.
      if ([this.button, ...this.inputs].includes(document.activeElement) && document.activeElement.type !== "text") {
        this.status.tabIndex = -1;
        this.status.focus();
      }
      this.button.remove();
      this.button = null;
      for (const input of this.inputs) input[input.type === "text" ? "readOnly" : "disabled"] = true;
    }
  }

  // A formula, table or figure too wide for a phone scrolls, and the keyboard must be able to scroll it.
  function reachable() {
    for (const box of document.querySelectorAll(".display, .data, .equation, .drawing")) {
      if (box.scrollWidth > box.clientWidth) box.tabIndex = 0;
    }
  }
  for (const event of ["load", "resize", "toggle"]) addEventListener(event, reachable, true);
  if (!form) return;

  for (const element of form.querySelectorAll("[data-part]")) parts.set(element.dataset.part, new Part(element));
  const unsaved = () => [...parts.values()].filter((part) => part.unsaved);

  form.addEventListener("submit", (event) => {
    const part = stored && parts.get(event.submitter?.value);
    if (part) {
      event.preventDefault();
      part.send(part.name);
    }
  });
  addEventListener("online", () => unsaved().forEach((part) => part.send("none")));
  document.addEventListener("visibilitychange", () => {
    if (document.hidden) unsaved().forEach((part) => part.send("none"));
  });
})();
