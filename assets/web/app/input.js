// Keys for the calculator, which needs their place and their timing. eframe gives egui its own copy.

const ON_APPLE = /Mac|iPhone|iPad/.test(navigator.userAgent);
let touching = false;

/** Whether the last pointer to come down was a finger. */
export function isTouching() {
  return touching;
}

export function connect(program, canvas) {
  addEventListener('pointerdown', (event) => { touching = event.pointerType === 'touch'; }, true);

  addEventListener('keydown', (event) => {
    // eframe would keep Tab within the canvas for good. It moves through the page's own elements instead.
    if (event.key === 'Tab') return event.stopPropagation();
    const operatesElement = event.target.closest?.('button, #widgets') && [' ', 'Enter'].includes(event.key);
    if (operatesElement) return;
    // Windows reports AltGr, which only selects a character, as Ctrl and Alt.
    const altGraph = event.getModifierState('AltGraph');
    const [command, foreign] = ON_APPLE ? [event.metaKey, event.ctrlKey] : [event.ctrlKey && !altGraph, event.metaKey];
    if (foreign || isForTheBrowser(event, command, program)) return;
    if (command ? /^[lmos]$/.test(letterOf(event)) : /^F\d+$/.test(event.key)) event.preventDefault();
    if (!event.repeat) program.keyDown(event.code, event.key, event.shiftKey, event.altKey && !altGraph, command);
  }, true);
  addEventListener('keyup', (event) => program.keyUp(event.code), true);
  addEventListener('focus', () => document.activeElement === document.body && canvas.focus());
}

/** On a layout of another script, such as Cyrillic, a shortcut goes by its key's place, as in the program. */
function letterOf(event) {
  const isOtherScript = event.key.length === 1 && event.key > '\u024f';
  return (isOtherScript ? event.code.replace(/^Key/, '') : event.key).toLowerCase();
}

function isForTheBrowser(event, command, program) {
  // A paste comes back as an event of its own.
  if (command) return letterOf(event) === 'v';
  // F5 reloads, unless it runs the debugger.
  return event.key === 'F5' && !program.showsDebugger();
}
