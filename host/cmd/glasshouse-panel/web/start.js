// Starts the panel. The page's query gives its command line: ?deck=@k4&pace=fast&kiosk
"use strict";

const message = document.getElementById("message");

// opened is called by the panel, at its first frame.
function opened() {
  message.textContent = "";
  document.title = "Glasshouse";
}

// download is called by the panel, to save paper or a deck.
function download(name, bytes) {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([bytes]));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

// ebiten looks at buttons, fingers and keys once a frame, and would miss a quick tap. So a release waits for two frames.
for (const type of ["mouseup", "touchend", "keyup"]) {
  addEventListener(type, (event) => {
    if (!event.isTrusted || event.target.tagName !== "CANVAS") return;
    event.stopPropagation();
    event.preventDefault();
    const { target } = event, again = new event.constructor(type, event);
    requestAnimationFrame(() => requestAnimationFrame(() => target.dispatchEvent(again)));
  }, { capture: true, passive: false });
}

function commandLine() {
  const flags = [], decks = [];
  for (const [name, value] of new URLSearchParams(location.search)) {
    if (name === "deck") {
      decks.push(value);
    } else if (["kiosk", "mute", "pace", "tour", "program", "format", "code", "console"].includes(name)) {
      flags.push(value === "" ? `--${name}` : `--${name}=${value}`);
    }
  }
  return ["glasshouse-panel", ...flags, "--", ...decks];
}

async function start() {
  const go = new Go();
  go.argv = commandLine();
  let complaint = "";
  const write = fs.writeSync;
  fs.writeSync = (file, bytes) => {
    if (file === 2) complaint += new TextDecoder().decode(bytes);
    return write(file, bytes);
  };
  go.exit = (status) => { message.textContent = status === 0 ? "The machine room is closed. Reload the page to open it." : complaint; };

  const response = await fetch("panel.wasm");
  if (!response.ok) throw new Error(`panel.wasm: ${response.status}`);
  const { instance } = await WebAssembly.instantiate(await response.arrayBuffer(), go.importObject);
  await go.run(instance);
  document.querySelector("canvas")?.remove();
}

start().catch((error) => { message.textContent = `The machine room could not be opened. It must be served over HTTP.\n${error}`; });
