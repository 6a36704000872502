// Invisible elements that stand for the canvas's widgets, for screen readers and the Tab key. They
// cost time in each frame, so they start only when the page's one button is pressed.

const OPERABLE = ['button', 'checkbox', 'radio', 'textbox'];
const holder = document.getElementById('widgets');
let elements = new Map();
let described = new Map();
let program;
let canvas;

export function connect(started, itsCanvas) {
  [program, canvas] = [started, itsCanvas];
  holder.addEventListener('keydown', onKey);
  const button = document.getElementById('describe');
  button.hidden = false;
  button.addEventListener('click', () => {
    button.hidden = true;
    program.describeWidgets();
    canvas.focus();
  });
}

function onKey(event) {
  if (event.key === 'Enter' || event.key === ' ') {
    event.preventDefault();
    event.target.click();
    // eframe takes typing only while the canvas has the focus.
    if (event.target.role === 'textbox') canvas.focus();
  } else if (event.key === 'Escape') {
    canvas.focus();
    for (const type of ['keydown', 'keyup']) canvas.dispatchEvent(new KeyboardEvent(type, { key: 'Escape' }));
  }
}

export function describe(widget, role, text, checked, disabled, [left, top, width, height]) {
  let element = elements.get(widget);
  if (!element) {
    element = document.createElement('div');
    element.addEventListener('click', () => program.operate(widget));
  }
  element.role = role;
  element[role === 'button' ? 'ariaPressed' : 'ariaChecked'] = checked ?? null;
  element.ariaDisabled = disabled || null;
  if (OPERABLE.includes(role) && !element.hasAttribute('tabindex')) element.tabIndex = 0;
  if (element.textContent !== text) element.textContent = text;
  element.style.cssText = `left: ${left}px; top: ${top}px; width: ${width}px; height: ${height}px`;
  described.set(widget, element);
}

/** Elements that stay are not moved, so that the reader keeps its place. */
export function endFrame() {
  for (const [widget, element] of elements) {
    if (described.has(widget)) continue;
    if (element === document.activeElement) canvas.focus();
    element.remove();
  }
  let next = holder.firstChild;
  for (const element of described.values()) {
    if (element === next) next = next.nextSibling;
    else holder.insertBefore(element, next);
  }
  [elements, described] = [described, new Map()];
}
