
// Keeps a job's progress and a graph's alerts up to date, and sends uploads in the background. Every page works
// without it, by reloading. Text from the server only ever becomes text.
(() => {
  "use strict";

  const retryMilliseconds = 3000;
  const announcementMilliseconds = 5000;

  const sleep = (milliseconds) => new Promise((wake) => setTimeout(wake, milliseconds));
  const parse = (html) => new DOMParser().parseFromString(html, "text/html");
  const announce = (text) => { document.getElementById("announcer").textContent = text; };

  function showProgress(bar, done, total) {
    if (total > 0) {
      bar.max = total;
      bar.value = done;
    } else {
      bar.removeAttribute("value");
    }
  }

  // The server holds each request for a moment. When the job has ended, is gone, or may no longer be seen, the page
  // as it now stands says so.
  async function followJob(card) {
    const stage = card.querySelector("[data-stage]");
    while (card.isConnected) {
      try {
        const reply = await fetch(card.dataset.progress);
        if (reply.status >= 429) {
          throw new Error(reply.statusText);
        }

        const job = reply.ok && !reply.redirected ? await reply.json() : { ended: true };
        if (job.ended) {
          stage.textContent = "Drawing the result";
          await showAnew();
        } else {
          stage.textContent = job.text;
          showProgress(card.querySelector("progress"), job.done, job.total);
        }
      } catch {
        stage.textContent = "The server does not answer. Trying again…";
        await sleep(retryMilliseconds);
      }
    }
  }

  async function showAnew() {
    const main = document.querySelector("main");
    const page = parse(await (await fetch(location.href)).text());
    const hadFocus = main.contains(document.activeElement);
    main.replaceChildren(...page.querySelector("main").childNodes);
    announce(`The job has ended: ${main.querySelector("[data-outcome], h1").textContent}.`);
    if (hadFocus) {
      main.focus();
    }
  }

  function followAlerts(feed) {
    const [list, state, pause, older] =
      ["ol", "[data-connection]", "[data-pause]", "[data-older]"].map((part) => feed.querySelector(part));
    let [source, retry, isPaused, unannounced] = [null, 0, false, 0];

    function add(alert) {
      const row = feed.querySelector("template").content.firstElementChild.cloneNode(true);
      const [badge, link] = [row.querySelector(".badge"), row.querySelector("a")];
      badge.textContent = badge.dataset.state = alert.kind;
      link.textContent = alert.finding.summary;
      if (alert.kind !== "failed") {
        link.href = feed.dataset.findings + encodeURIComponent(alert.finding.id);
      }

      row.querySelectorAll("[data-field]").forEach((field) => { field.textContent = alert[field.dataset.field]; });
      row.dataset.sequence = feed.dataset.after = alert.sequence;
      row.classList.add("arrived");
      list.prepend(row);
      feed.querySelector(".empty").hidden = true;
      if (list.children.length > Number(feed.dataset.most)) {
        dropOldest();
      }

      if (unannounced++ === 0) {
        announceNews();
      }
    }

    function dropOldest() {
      const row = list.lastElementChild;
      older.href = `?until=${row.dataset.sequence}`;
      older.hidden = false;
      if (row.contains(document.activeElement)) {
        older.focus({ preventScroll: true });
      }

      row.remove();
    }

    // A burst is told as one sentence, and never more often than a listener can follow.
    async function announceNews() {
      await sleep(0);
      while (unannounced > 0) {
        const told = unannounced;
        announce(`${told === 1 ? "New alert" : `${told} new alerts. The latest`}: `
          + `${list.querySelector(".badge").textContent}. ${list.querySelector("a").textContent}`);
        await sleep(announcementMilliseconds);
        unannounced -= told;
      }
    }

    // A browser has only a few connections for a server, so a hidden tab gives its own up and catches up later.
    function connect() {
      source?.close();
      clearTimeout(retry);
      pause.textContent = isPaused ? "Resume" : "Pause";
      if (isPaused || document.hidden) {
        state.textContent = "Paused. Nothing is lost.";
        return;
      }

      state.textContent = "Connecting…";
      source = new EventSource(`${feed.dataset.alerts}?after=${feed.dataset.after}`);
      source.onopen = () => { state.textContent = "Live: new alerts appear at the top."; };
      source.onmessage = ({ data }) => add(JSON.parse(data));
      source.onerror = () => {
        source.close();
        state.textContent = "Not connected, and trying again. If this stays, reload the page.";
        retry = setTimeout(connect, retryMilliseconds);
      };
    }

    pause.hidden = false;
    pause.addEventListener("click", () => {
      isPaused = !isPaused;
      connect();
    });
    document.addEventListener("visibilitychange", connect);
    connect();
  }

  // Unlike a page that comes back with a complaint, this keeps the chosen files for the next try.
  function upload(form) {
    const [problem, sending, button] =
      ["#problem", "[data-sending]", "button"].map((part) => form.querySelector(part));
    const fields = new FormData(form);
    const refuse = (text) => {
      problem.textContent = text;
      [problem.hidden, sending.hidden, button.disabled] = [false, true, false];
      problem.focus();
    };
    if ([...fields.values()].reduce((bytes, field) => bytes + (field.size ?? 0), 0) > Number(form.dataset.upload)) {
      refuse("The files are larger than one upload may be. Compress them, or send them to a live graph in parts.");
      return;
    }

    const request = new XMLHttpRequest();
    request.upload.onprogress = ({ loaded, total }) =>
      showProgress(sending.querySelector("progress"), loaded, loaded < total ? total : 0);
    request.onerror = () => refuse("The upload was cut off. Check the connection and the files, and try again.");
    request.onload = () => request.status < 400
      ? location.assign(request.responseURL)
      : refuse(parse(request.responseText).getElementById("problem")?.textContent ?? "The upload failed. Try again.");
    request.open("POST", form.action);
    request.send(fields);
    [problem.hidden, sending.hidden, button.disabled] = [true, false, true];
    announce("Sending and reading the files.");
  }

  document.addEventListener("submit", (event) => {
    const form = event.target;
    if (form.dataset.upload) {
      event.preventDefault();
      upload(form);
    } else if (form.dataset.confirm && !confirm(form.dataset.confirm)) {
      event.preventDefault();
    }
  });

  addEventListener("DOMContentLoaded", () => {
    document.querySelectorAll("[data-progress]").forEach(followJob);
    document.querySelectorAll("[data-alerts]").forEach(followAlerts);
  });
})();
