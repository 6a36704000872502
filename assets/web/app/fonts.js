// Fetches the fallback fonts, which the first key press does not need, once the calculator runs.

/** In the order in which a character is looked for, each with the scale at which egui draws it. */
const FALLBACKS = [['NotoEmoji-Regular.ttf', 0.81], ['emoji-icon-font.ttf', 0.9], ['DejaVuSans.ttf', 1]];

/** Without a font, some signs show as boxes and all else works. So a failure gives `undefined`. */
async function fetchFont(name) {
  try {
    const response = await fetch(new URL(`fonts/${name}`, import.meta.url));
    if (!response.ok) throw new Error(`${name}: status ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    console.warn(error);
  }
}

export async function load(program) {
  const [monospace, ...fallbacks] = await Promise.all(['Hack-Regular.ttf', ...FALLBACKS.map(([name]) => name)].map(fetchFont));
  if (monospace) program.addMonospace(monospace);
  FALLBACKS.forEach(([name, scale], index) => fallbacks[index] && program.addFont(name, fallbacks[index], scale));
}
