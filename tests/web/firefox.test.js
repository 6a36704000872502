// The basics, in the system's own Firefox. Playwright needs a patched one, so this uses Puppeteer.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { test } from 'node:test';

import puppeteer from 'puppeteer-core';

import { PATIENCE, onPath, serve } from './site.js';

/** Starts Firefox on an X display of its own, since it has no WebGL when headless. */
async function openFirefox(t) {
  const xvfb = spawn('Xvfb', ['-displayfd', '1', '-screen', '0', '1280x900x24', '-nolisten', 'tcp'], { stdio: ['ignore', 'pipe', 'ignore'] });
  let browser;
  t.after(async () => {
    await browser?.close();
    xvfb.kill();
  });
  const [display] = await once(xvfb.stdout, 'data');
  browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: process.env.FIREFOX ?? onPath('firefox-esr'),
    headless: false,
    env: { ...process.env, DISPLAY: `:${Number(display)}` },
    extraPrefsFirefox: { 'webgl.force-enabled': true, 'permissions.default.persistent-storage': 1 },
    defaultViewport: { width: 900, height: 600 },
    timeout: PATIENCE,
  });
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE);
  return page;
}

test('in Firefox, keys and the mouse calculate, the state is kept, and links and the debugger work', async (t) => {
  const [{ address, stopServer }, page] = await Promise.all([serve(), openFirefox(t)]);
  t.after(stopServer);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));

  const until = (condition, argument) => page.waitForFunction(condition, { polling: 50 }, argument);
  const shows = (display) => until((start) => document.title.startsWith(start), `${display} - `);
  const widget = (name) => until((name) => [...document.querySelectorAll('#widgets > *')].find((it) => it.textContent === name), name);
  async function open(link = '') {
    await page.goto('about:blank');
    await page.goto(address + link);
    await until(() => document.getElementById('cover').hidden || document.querySelector('[role=alert]'));
    assert.equal(await page.$eval('#cover', (cover) => cover.hidden || cover.innerText), true);
    await page.keyboard.press('Tab');
    await page.keyboard.press('Enter');
    await widget('File');
  }
  async function click(name) {
    const { x, y, width, height } = await (await widget(name)).boundingBox();
    await page.mouse.click(x + width / 2, y + height / 2);
  }

  await open();
  await page.keyboard.type('30s');
  await shows('.5');
  await click('4');
  await click('plus');
  await shows('4.5');
  // Firefox would open its quick search on this character.
  await page.keyboard.type('9/2*');
  await shows('1.');

  await open('#keys=30+tan');
  await shows('.577350269');
  await page.keyboard.press('F12');
  await widget('Step one instruction');
  await open();
  await shows('1.');
  assert.deepEqual(faults, []);
});
