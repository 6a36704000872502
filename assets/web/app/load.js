// Fetches the program while showing progress, or says why it cannot run. `showFailure` is in index.html.
// This is a classic script, so that it runs even where modules do not, as on a file: address.

(async () => {
  const script = document.currentScript;
  const [cover, progress] = ['cover', 'progress'].map((id) => document.getElementById(id));

  function obstacle() {
    if (location.protocol === 'file:') {
      return 'A browser runs this page only from a web server. In its folder, try: python3 -m http.server';
    }
    if (!window.WebAssembly) {
      return 'The calculator needs WebAssembly, which this browser lacks or has turned off.';
    }
    const trial = document.createElement('canvas');
    if (!(trial.getContext('webgl2') || trial.getContext('webgl'))) {
      return 'The calculator needs WebGL, which this browser lacks or has turned off. '
        + 'Turn on graphics acceleration in its settings, or try another browser.';
    }
  }

  // The bar uses the size that the build wrote into the page. A host that compresses the file
  // reports the compressed size, or none.
  async function fetchProgram() {
    const response = await fetch(new URL('cordic35_bg.wasm', script.src));
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    progress.max = Number(script.dataset.bytes);
    progress.value = 0;
    const reader = response.body.getReader();
    const chunks = [];
    for (let read = await reader.read(); !read.done; read = await reader.read()) {
      chunks.push(read.value);
      progress.value += read.value.length;
    }
    return new Blob(chunks).arrayBuffer();
  }

  function picture() {
    const image = cover.querySelector('img');
    return image.complete || new Promise((done) => { image.onload = image.onerror = done; });
  }

  const reason = obstacle();
  if (reason) return showFailure(reason);
  try {
    // Wait for the picture, so that on a slow line the program's download does not hold it up.
    await picture();
    const [page, code] = await Promise.all([import('./page.js'), fetchProgram()]);
    await page.start(code, showFailure);
    cover.hidden = true;
  } catch (error) {
    showFailure(`The calculator could not start (${error.message ?? error}). Reload the page to try again.`);
  }
})();
