// The program's files, kept in localStorage under their paths, a character to a byte.

/** The number is the version of this layout. */
const PREFIX = 'cordic35:1:';
const UPLOADS = '/files/';
/** What uploads may take in all, which leaves room for states in the 5 MB that browsers give. */
const UPLOAD_BUDGET = 2 << 20;

/** Uploads that could not be stored, which last until the page is left. */
const unstored = new Map();
/** Undefined where the user has forbidden sites to keep data. */
const store = (() => {
  try {
    return window.localStorage ?? undefined;
  } catch {
    return undefined;
  }
})();
let report;
let hasAskedToPersist = false;

export function connect(program) {
  // The program may be in the middle of the call that led here.
  report = (fault) => queueMicrotask(() => program.report(fault));
  if (!store) report('This browser lets the page keep no data, so nothing will be remembered.');
}

export function read(path) {
  if (unstored.has(path)) return unstored.get(path);
  const text = store?.getItem(PREFIX + path) ?? undefined;
  return text === undefined ? text : Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** Returns why it failed, if it did. */
export function write(path, bytes) {
  if (!store) return void unstored.set(path, bytes.slice());
  try {
    store.setItem(PREFIX + path, Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
    unstored.delete(path);
    if (!path.startsWith('/config/')) askToPersist();
  } catch {
    return "the browser's storage for this site is full";
  }
}

/**
 * Asks the browser not to clear the site's storage by itself, as Safari does after seven days with no
 * visit. Firefox puts the question to the user, so this is called only once there is work to keep.
 */
function askToPersist() {
  if (!hasAskedToPersist) navigator.storage?.persist?.().catch(console.warn);
  hasAskedToPersist = true;
}

export function remove(path) {
  unstored.delete(path);
  store?.removeItem(PREFIX + path);
}

/** Stores one of the user's files, for as long as there is room. */
export function keep(path, bytes) {
  remove(path);
  if (!makeRoom(bytes.length) || write(path, bytes)) {
    unstored.set(path, bytes.slice());
    report(`There is no room to remember ${path.slice(UPLOADS.length)}. It lasts until the page is left.`);
  }
}

/**
 * The path for an upload. A browser gives only a file's name, but firmware may have two files of one
 * name in different folders. The upload replaces whichever shares the most lines with it, if that is
 * over half of them.
 */
export function placeOf(name, bytes) {
  const linesOf = (bytes) => new TextDecoder().decode(bytes).match(/\S.*/g) ?? [];
  const namesakes = [...storedUploads(), ...unstored.keys()].filter((path) => path.endsWith(`/${name}`));
  const lines = namesakes.length ? linesOf(bytes) : [];
  let best = { path: UPLOADS + name, shared: lines.length / 2 };
  for (const path of namesakes) {
    const theirs = new Set(linesOf(read(path)));
    const shared = lines.filter((line) => theirs.has(line)).length;
    if (shared > best.shared) best = { path, shared };
  }
  return best.path;
}

function storedUploads() {
  return Object.keys(store ?? {}).filter((key) => key.startsWith(PREFIX + UPLOADS)).map((key) => key.slice(PREFIX.length));
}

/** Forgets earlier uploads until `size` more bytes fit. The largest go first, since microcode is small. */
function makeRoom(size) {
  if (size > UPLOAD_BUDGET / 2) return false;
  const uploads = storedUploads()
    .map((path) => ({ path, size: store.getItem(PREFIX + path).length }))
    .sort((one, other) => one.size - other.size);
  let room = UPLOAD_BUDGET - size;
  for (const upload of uploads) {
    room -= upload.size;
    if (room >= 0) continue;
    const bytes = read(upload.path);
    remove(upload.path);
    unstored.set(upload.path, bytes);
    report(`To make room, ${upload.path.slice(UPLOADS.length)} will be forgotten when the page is left.`);
  }
  return true;
}
