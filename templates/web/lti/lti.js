// Posts a deep link's reply, and keeps a login's proof with the LMS's page where cookies are blocked.
"use strict";
(() => {
  document.querySelector("form#reply")?.submit();
  const form = document.querySelector("form#storage");
  if (!form) return;
  const { frame, origin, key, proof, onward } = form.dataset;

  // Only the origin of the registered authentication URL is told the proof, or believed about it.
  function ask(subject, fields) {
    return new Promise((resolve, reject) => {
      const host = parent === window ? opener : parent;
      const target = frame === "_parent" ? host : host.frames[frame];
      const id = `${subject} ${key}`;
      addEventListener("message", ({ data, origin: from }) => {
        if (from !== new URL(origin).origin || data?.message_id !== id || data.subject !== `${subject}.response`) return;
        if (data.error) reject(data.error);
        else resolve(data.value);
      });
      // The LMS's storage frame may still be loading, so the question is repeated.
      const send = () => target.postMessage({ subject, message_id: id, key, ...fields }, origin);
      send();
      const repeating = setInterval(send, 400);
      setTimeout(() => {
        clearInterval(repeating);
        reject();
      }, 2500);
    });
  }

  async function proceed() {
    if (onward) {
      await ask("lti.put_data", { value: proof });
      location.replace(onward);
    } else {
      form.elements.proof.value = (await ask("lti.get_data")) ?? "";
      form.submit();
    }
  }

  proceed().catch(() => {
    form.hidden = true;
    document.querySelector("#window").hidden = false;
  });
})();
