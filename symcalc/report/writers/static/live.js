"use strict";
// Shows the page only while the watcher vouches for it. A page opened from a file cannot fetch,
// but it can load a script, so the watcher's heartbeat is one.
(() => {
  const { edition, heartbeat, patience } = JSON.parse(document.getElementById("live").textContent);
  const notice = document.getElementById("not-live");
  const stopped = notice.textContent;

  function show(beat) {
    const isAlive = beat !== undefined && Math.abs(Date.now() / 1000 - beat.time) < patience;
    if (isAlive && beat.edition && beat.edition !== edition) location.reload();
    notice.textContent = isAlive ? "Checking the file as it was last saved…" : stopped;
    document.body.classList.toggle("live", isAlive && beat.edition === edition);
  }

  function listen() {
    const script = document.createElement("script");
    window.symcalcBeat = undefined;
    script.src = `${heartbeat}?${Date.now()}`;
    script.onload = script.onerror = () => {
      script.remove();
      show(window.symcalcBeat);
      setTimeout(listen, 250);
    };
    document.head.append(script);
  }

  listen();
})();
