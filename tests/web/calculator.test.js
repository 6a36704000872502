// Using the calculator: keys, mouse, touch, sound, the clipboard and links.

import assert from 'node:assert/strict';
import { after, test } from 'node:test';

import { PHONE, Visitor, launch } from './site.js';

const browser = await launch();
after(() => browser.close());

const canvasSize = (page) => page.locator('#desk').evaluate((canvas) => [canvas.width, canvas.height]);

test('keys, the mouse and a screen reader press keys, which click', async (t) => {
  const visitor = await Visitor.arrive(t, browser);
  await visitor.page.addInitScript(() => {
    const start = AudioBufferSourceNode.prototype.start;
    AudioBufferSourceNode.prototype.start = function (...when) {
      window.heard = { device: this.context, peak: Math.max(...this.buffer.getChannelData(0)) };
      start.apply(this, when);
    };
  });
  await visitor.open();
  await visitor.type('30s');
  await visitor.shows('.5');
  await visitor.click('4', 'plus');
  await visitor.shows('4.5');
  await visitor.widget('change sign').dispatchEvent('click');
  await visitor.shows('-4.5');
  await visitor.page.getByRole('status').getByText('Display: -4.5').waitFor();
  assert.ok(await visitor.page.evaluate(() => window.heard.peak) > 0.001);
});

test('a dead key does not swallow the digit after it, and the title shows the ROM and the speed', async (t) => {
  const visitor = await Visitor.arrive(t, browser);
  await visitor.open();
  await visitor.type('1 1');
  // What a German layout sends for ^ and then 2.
  for (const [code, key] of [['Backquote', 'Dead'], ['Digit2', '²']]) {
    for (const type of ['keydown', 'keyup']) await visitor.page.dispatchEvent('#desk', type, { code, key });
  }
  await visitor.type('+');
  await visitor.shows('3.');
  await visitor.click('Speed', /^Slow/);
  await visitor.until(() => document.title === '3. - HP-35 bundled, 1/10 speed - cordic35');
});

test('copy and paste work from the keyboard and from the menu', async (t) => {
  const visitor = await Visitor.arrive(t, browser);
  await visitor.open();
  await visitor.type('7000i');
  const copied = await visitor.copied(() => visitor.page.keyboard.press('Control+c'));
  assert.equal(Number(copied), 1.428571429e-4);

  const offer = (text) => visitor.page.evaluate((text) => navigator.clipboard.writeText(text), text);
  await offer('250');
  await visitor.page.keyboard.press('Control+v');
  await visitor.shows('250.');
  await offer('−7');
  await visitor.click('File', /^Paste/);
  await visitor.shows('-7.');
  await visitor.type('+');
  await visitor.shows('243.');
});

test('on a phone it fills the page, each tap is one key, and the debugger and the lab work', async (t) => {
  const visitor = await Visitor.arrive(t, browser, PHONE);
  await visitor.open();
  assert.deepEqual(await canvasSize(visitor.page), [720, 1320]);
  const seven = await visitor.centre('7');
  await visitor.page.touchscreen.tap(...seven);
  await visitor.page.touchscreen.tap(...seven);
  await visitor.shows('77.');
  assert.equal(await visitor.page.evaluate(() => visualViewport.scale), 1);

  // The key goes down with the finger, and does not wait for it to lift.
  const screen = await visitor.context.newCDPSession(visitor.page);
  const [x, y] = await visitor.centre('5');
  await visitor.page.evaluate(() => { AudioBufferSourceNode.prototype.start = () => { window.clicked = true; }; });
  await screen.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x, y }] });
  await visitor.until(() => window.clicked);
  await screen.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await visitor.shows('775.');

  await visitor.tap('View', /^Debugger/, 'Step one instruction');
  await visitor.widget('Run').waitFor();
  await visitor.tap('View', /^CORDIC lab/);
  // The emulated machine's sine of the lab's first angle, to its ten digits.
  await visitor.widget(/^\+0\.809016994\d$/).waitFor();

  await visitor.page.setViewportSize({ width: 660, height: 360 });
  await visitor.until(() => document.getElementById('desk').width === 1320);
  assert.deepEqual(await canvasSize(visitor.page), [1320, 720]);
});

test('a link keys in a calculation, and leaves the saved state alone', async (t) => {
  const visitor = await Visitor.arrive(t, browser);
  await visitor.open();
  await visitor.type('6 7*');
  await visitor.shows('42.');
  await visitor.open('#keys=30+tan');
  await visitor.shows('.577350269');
  await visitor.page.evaluate(() => { location.hash = 'keys=2+enter+3+%2B'; });
  await visitor.shows('5.');
  await visitor.page.evaluate(() => { location.hash = ''; });
  await visitor.shows('42.');

  await visitor.open('#keys=2+sqrt');
  await visitor.shows('1.414213562');
  // The welcome has a button of this name too. A menu's item ends in a space, for its shortcut.
  await visitor.click('Model', /^Back to my own calculator $/);
  await visitor.shows('42.');
  await visitor.until(() => location.hash === '');
});

test('a copied link opens the debugger at the same moment', async (t) => {
  const visitor = await Visitor.arrive(t, browser);
  await visitor.open('#keys=30+tan&at=120');
  await visitor.widget('Step one instruction').waitFor();
  const link = await visitor.copied(() => visitor.click('File', /^Copy link/));
  assert.equal(link, `${visitor.address}#keys=30+tan&at=120`);
});

test("a link's text stays text, and has a limit", async (t) => {
  const visitor = await Visitor.arrive(t, browser);
  await visitor.open(`#keys=${encodeURIComponent('x<b>bold</b>x')}`);
  await visitor.widget(/<b>/).waitFor();
  assert.equal(await visitor.page.locator('b').count(), 0);
  await visitor.page.evaluate(() => { location.hash = `keys=${'1+'.repeat(100_000)}`; });
  await visitor.widget(/KiB/).waitFor();
  await visitor.shows('0.');
});

test('Tab leaves the canvas, reaches the button for screen readers, and then the menus and the keys', async (t) => {
  const visitor = await Visitor.arrive(t, browser);
  await visitor.page.goto(visitor.address);
  await visitor.page.locator('#cover').waitFor({ state: 'hidden' });
  const focused = () => visitor.page.evaluate(() => document.activeElement.textContent);
  await visitor.page.keyboard.press('Tab');
  assert.match(await focused(), /screen reader/);
  await visitor.page.keyboard.press('Enter');
  await visitor.widget('tangent; after arc, arc tangent').waitFor();
  for (let presses = 0; await focused() !== 'pi'; presses++) {
    assert.ok(presses < 80, 'Tab never reaches the π key');
    await visitor.page.keyboard.press('Tab');
  }
  await visitor.page.keyboard.press('Enter');
  await visitor.shows('3.141592654');
});

test('shortcuts are held back from the browser on any layout', async (t) => {
  const visitor = await Visitor.arrive(t, browser);
  await visitor.open();
  const isHeldBack = (code, key) => visitor.page.evaluate((init) => (
    !document.body.dispatchEvent(new KeyboardEvent('keydown', { ...init, ctrlKey: true, bubbles: true, cancelable: true }))
  ), { code, key });
  // Latin, Cyrillic and Greek; then AZERTY's M, and two of the browser's own.
  for (const [code, key, expected] of [
    ['KeyM', 'm', true], ['KeyM', 'ь', true], ['KeyS', 'σ', true], ['Semicolon', 'm', true], ['KeyT', 'е', false], ['KeyV', 'м', false],
  ]) assert.equal(await isHeldBack(code, key), expected, key);
});

test("the welcome's example presses the keys, and enlarged text keeps widgets under the finger", async (t) => {
  const visitor = await Visitor.arrive(t, browser, PHONE);
  await visitor.open();
  await visitor.tap('Try 30 tan');
  await visitor.shows('.577350269');
  const height = async () => (await visitor.widget('File').boundingBox()).height;
  const before = await height();
  await visitor.tap('View', 'Largest text');
  while (await height() < 1.2 * before) await visitor.centre('File');
  await visitor.tap('7');
  await visitor.shows('7.');
  const help = await visitor.widget('Help').boundingBox();
  assert.ok(help.x + help.width <= PHONE.viewport.width, 'the last menu is cut off');
});
