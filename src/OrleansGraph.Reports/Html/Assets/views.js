// Plays the snapshots of a region. The views read well without it, and it listens on the document, so a page may add
// views at any time.
(() => {
  "use strict";

  const millisecondsPerSnapshot = 600;
  const timers = new WeakMap();

  function show(player) {
    const slider = player.querySelector("input[type=range]");
    const frame = slider.valueAsNumber;
    const state = player.dataset.player.split("|")[frame];
    slider.setAttribute("aria-valuetext", state);
    player.querySelector("output").textContent = state;
    for (const link of player.querySelectorAll("[data-waveform]")) {
      link.classList.toggle("off", link.dataset.waveform[frame] === "0");
    }
    const place = (100 * (Number(player.dataset.first) + frame)) / Number(player.dataset.snapshots);
    for (const cursor of player.querySelectorAll(".track .cursor")) {
      cursor.setAttribute("x", `${place}%`);
    }
  }

  function pause(player) {
    clearInterval(timers.get(player));
    timers.delete(player);
    player.querySelector("[data-play]").textContent = "Play";
  }

  // A run starts from the beginning, unless it was paused on the way.
  function play(player) {
    const slider = player.querySelector("input[type=range]");
    if (slider.value === slider.max || slider.value === slider.defaultValue) {
      slider.value = 0;
      show(player);
    }
    player.querySelector("[data-play]").textContent = "Pause";
    timers.set(player, setInterval(() => {
      slider.stepUp();
      show(player);
      if (slider.value === slider.max || !player.isConnected) {
        pause(player);
      }
    }, millisecondsPerSnapshot));
  }

  // Not every browser opens a closed list for a link to one of its findings.
  function reveal() {
    const target = document.getElementById(location.hash.slice(1));
    const list = target?.closest("details:not([open])");
    if (list) {
      list.open = true;
      target.scrollIntoView();
    }
  }

  document.documentElement.classList.add("scripted");
  document.addEventListener("input", ({ target }) => {
    const player = target.closest("[data-player]");
    if (player) {
      pause(player);
      show(player);
    }
  });
  document.addEventListener("click", ({ target }) => {
    const player = target.closest("[data-play]")?.closest("[data-player]");
    if (player) {
      (timers.has(player) ? pause : play)(player);
    }
  });
  addEventListener("hashchange", reveal);
  addEventListener("DOMContentLoaded", reveal);
})();
