// What is kept, opened and saved.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { after, test } from 'node:test';

import { ROOT, Visitor, dump, launch } from './site.js';

const browser = await launch();
after(() => browser.close());

const source = (name) => readFileSync(path.join(ROOT, 'roms', name));

test('the state and the settings survive a reload', async (t) => {
  const visitor = await Visitor.arrive(t, browser);
  await visitor.open();
  await visitor.click('View', 'Stack');
  await visitor.page.keyboard.press('Escape');
  await visitor.type('123 2q');
  await visitor.shows('1.414213562');
  await visitor.open();
  await visitor.shows('1.414213562');
  await visitor.widget('123').waitFor();
});

test('storage of version 1 opens whole', async (t) => {
  const visitor = await Visitor.arrive(t, browser);
  const sample = JSON.parse(readFileSync(path.join(ROOT, 'tests/web/storage-v1.json')));
  await visitor.page.addInitScript((sample) => location.host && Object.assign(localStorage, sample), sample);
  await visitor.open();
  await visitor.shows('1.414213562');
  await visitor.widget('123').waitFor();
  await visitor.click('File', /sample\.asm/);
  await visitor.until(() => document.title.includes('sample.asm'));
});

const [early, needsEarly] = dump('hp35-v2.obj');
test('an uploaded ROM runs, and is remembered', needsEarly, async (t) => {
  const visitor = await Visitor.arrive(t, browser);
  await visitor.open();
  await visitor.pick('Control+o', early);
  await visitor.shows('0. - HP-35 v2');
  await visitor.open();
  // Only the early ROM gets this wrong.
  await visitor.type('2.02lx1+');
  await visitor.shows('3. - HP-35 v2');
});

test('source is dropped with its includes, and a fault names its file and line', async (t) => {
  const visitor = await Visitor.arrive(t, browser);
  await visitor.open();
  const files = { 'top.asm': '.include "loop.asm"\n', 'loop.asm': 'idle: no operation\n  go to idle\n' };
  await visitor.drop(files);
  await visitor.until(() => document.title.includes('top.asm'));
  await visitor.drop({ 'loop.asm': 'idle: no operation\n  go to nowhere\n' });
  await visitor.widget(/loop\.asm:2/).waitFor();
  await visitor.pick('Control+o', { name: 'film.obj', mimeType: '', buffer: Buffer.alloc(17 << 20) });
  await visitor.widget(/film\.obj.*limit/).waitFor();
});

test('saves are downloads, and a saved state loads again', async (t) => {
  const visitor = await Visitor.arrive(t, browser);
  await visitor.open();
  await visitor.type('p');
  await visitor.shows('3.141592654');
  const state = await visitor.download(() => visitor.page.keyboard.press('Control+s'));
  assert.match(state.name, /\.ron$/);
  await visitor.type('k');
  await visitor.shows('0.');
  await visitor.pick('Control+l', state);
  await visitor.shows('3.141592654');

  const firmware = await visitor.download(() => visitor.click('File', /^Edit the firmware/));
  assert.match(firmware.name, /\.zip$/);
  assert.ok(firmware.buffer.includes(source('hp35/cordic.asm')));
});

test('an edited file of firmware goes back to its own folder', async (t) => {
  const visitor = await Visitor.arrive(t, browser);
  await visitor.open('#model=plus');
  await visitor.download(() => visitor.click('File', /^Edit the firmware/));
  await visitor.until(() => document.title.includes('main.asm'));
  // Two files have this name.
  await visitor.drop({ 'entry.asm': `  go to nowhere\n${source('plus/entry.asm')}` });
  await visitor.widget(/files\/plus\/entry\.asm:1/).waitFor();
});

test('a save that fails is reported, and tried again', async (t) => {
  const visitor = await Visitor.arrive(t, browser);
  await visitor.open();
  await visitor.page.evaluate(() => {
    for (let size = 1 << 23, key = 0; size > 0;) {
      try { localStorage.setItem(`filler ${key++}`, 'x'.repeat(size)); } catch { size >>= 1; }
    }
  });
  await visitor.type('p');
  await visitor.widget(/storage for this site is full/).waitFor();
  await visitor.page.evaluate(() => localStorage.clear());
  await visitor.open();
  await visitor.shows('3.141592654');
});

test('where the browser keeps no data, it says so and still calculates', async (t) => {
  const visitor = await Visitor.arrive(t, browser);
  await visitor.page.addInitScript(() => Object.defineProperty(window, 'localStorage', {
    get() { throw new DOMException('forbidden', 'SecurityError'); },
  }));
  await visitor.open();
  await visitor.widget(/nothing will be remembered/).waitFor();
  await visitor.type('30s');
  await visitor.shows('.5');
});

const [hp55, needsHp55] = dump('../family/hp55.obj');
test('a key in a forgotten tab leaves the program that another tab entered', needsHp55, async (t) => {
  const forgotten = await Visitor.arrive(t, browser);
  await forgotten.open();
  await forgotten.pick('Control+o', hp55);
  await forgotten.shows('0.00');
  await forgotten.until(() => Object.values(localStorage).some((text) => text.includes('hp55.obj')));
  const other = await forgotten.inAnotherTab();
  await other.open();
  // The program squares X.
  await other.page.keyboard.press('ArrowLeft');
  await other.type('gn');
  await other.page.keyboard.press('ArrowRight');
  await other.type('b3p');
  await other.shows('9.00');
  await other.page.goto('about:blank');
  await forgotten.page.bringToFront();
  await forgotten.type('7');
  await forgotten.shows('7.');
  await forgotten.open();
  await forgotten.type('p');
  await forgotten.shows('49.00');
});

test('once there is work to keep, it asks for persistent storage', async (t) => {
  const visitor = await Visitor.arrive(t, browser);
  await visitor.page.addInitScript(() => {
    if (location.host) navigator.storage.persist = async () => { window.asked = (window.asked ?? 0) + 1; };
  });
  await visitor.open();
  assert.equal(await visitor.page.evaluate(() => window.asked), undefined);
  await visitor.type('p');
  await visitor.until(() => window.asked === 1);
});
