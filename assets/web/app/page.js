// Starts the program, and connects it to the page.

import init, { Program } from './cordic35.js';
import * as clipboard from './clipboard.js';
import * as files from './files.js';
import * as fonts from './fonts.js';
import * as input from './input.js';
import * as offline from './offline.js';
import * as pace from './pace.js';
import * as screenReader from './screen-reader.js';
import * as sound from './sound.js';
import * as storage from './storage.js';
import * as tab from './tab.js';

/** `code` is the WebAssembly. `showFailure` covers the calculator with a message. */
export async function start(code, showFailure) {
  mendPixelCount();
  await init({ module_or_path: code });
  const canvas = document.getElementById('desk');
  const program = await Program.start(canvas, tab.address(), tab.link() || undefined);
  for (const part of [tab, pace, storage, files, clipboard, input, sound, screenReader]) part.connect(program, canvas);

  // A hidden page may be ended without warning.
  addEventListener('pagehide', () => program.save());
  document.addEventListener('visibilitychange', () => program.save());
  // Phones take the GPU from a page in the background, and its textures with it.
  canvas.addEventListener('webglcontextlost', (event) => {
    // Preventing the default asks the browser to restore the context.
    event.preventDefault();
    program.save();
    showFailure('The browser has taken away the graphics (WebGL) that the calculator is drawn with. Reload the page to go on.');
  });
  canvas.addEventListener('webglcontextrestored', () => location.reload());
  addEventListener('error', ({ error }) => {
    if (error instanceof WebAssembly.RuntimeError) showFailure('The calculator has met a fault of its own. Reload the page to go on.');
  });
  const reducedMotion = matchMedia('(prefers-reduced-motion: reduce)');
  reducedMotion.addEventListener('change', () => program.setReducedMotion(reducedMotion.matches));
  program.setReducedMotion(reducedMotion.matches);
  canvas.focus();
  fonts.load(program).then(offline.install);
}

/**
 * eframe sizes the canvas by the browser's count of its pixels, which keeps lettering sharp at any
 * ratio. But where a phone is emulated, Chromium leaves the emulated ratio out of that count.
 */
function mendPixelCount() {
  const entries = ResizeObserverEntry.prototype;
  const counted = Object.getOwnPropertyDescriptor(entries, 'devicePixelContentBoxSize')?.get;
  if (!counted) return;
  Object.defineProperty(entries, 'devicePixelContentBoxSize', {
    get() {
      const [inlineSize, blockSize] = [this.contentRect.width, this.contentRect.height].map((side) => Math.round(side * devicePixelRatio));
      const sizes = counted.call(this);
      if (Math.abs(sizes[0].inlineSize - inlineSize) <= 1) return sizes;
      return [{ __proto__: ResizeObserverSize.prototype, inlineSize, blockSize }];
    },
  });
}
