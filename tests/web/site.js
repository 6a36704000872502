// The built site, served from a folder of a plain host, and a visitor in Chromium.

import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

import { chromium } from 'playwright-core';

/** Only a failing test waits this long. */
export const PATIENCE = 180_000;
const FOLDER = '/some/folder/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript' };

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const SITE = path.resolve(ROOT, process.env.CARGO_TARGET_DIR ?? 'target', 'web');
export const PHONE = { viewport: { width: 360, height: 660 }, deviceScaleFactor: 2, isMobile: true, hasTouch: true };

/** A dump of Hewlett-Packard's, and the options of a test that needs it. */
export function dump(name) {
  const file = path.resolve(ROOT, process.env.CORDIC35_REFERENCE ?? '../shared', 'roms', name);
  const absent = !existsSync(file) && !process.env.CORDIC35_REQUIRE_REFERENCE;
  return [file, { skip: absent && `there is no ${name}` }];
}

export function onPath(program) {
  return process.env.PATH.split(path.delimiter).map((folder) => path.join(folder, program)).find(existsSync);
}

export function launch(...flags) {
  const executablePath = process.env.CHROMIUM ?? onPath('chromium');
  const quiet = ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'];
  return chromium.launch({ executablePath, args: [...quiet, ...flags], timeout: PATIENCE });
}

/**
 * Serves the site as a plain host does, with no content type for WebAssembly. `alter` may change a
 * file, or hold it back. Returns the site's address, and a function that stops the server.
 */
export async function serve(alter = (name, body) => body) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://127.0.0.1');
    const name = pathname.slice(FOLDER.length) || 'index.html';
    const body = pathname.startsWith(FOLDER) && await readFile(path.join(SITE, name)).catch(() => false);
    if (!body) return response.writeHead(404).end();
    response.writeHead(200, { 'content-type': TYPES[path.extname(name)] ?? 'application/octet-stream', 'cache-control': 'no-store' });
    response.end(await alter(name, body, response));
  });
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const address = `http://127.0.0.1:${server.address().port}${FOLDER}`;
  return { address, stopServer: () => server.close().closeAllConnections() };
}

export class Visitor {
  /** A first-time visitor. The test fails if a script throws or a request goes to another place. */
  static async arrive(test, browser, { alter, ...device } = {}) {
    const visitor = Object.assign(new Visitor(), await serve(alter));
    visitor.context = await browser.newContext({ viewport: { width: 900, height: 600 }, ...device });
    visitor.context.setDefaultTimeout(PATIENCE);
    visitor.page = await visitor.context.newPage();
    // With no listener yet, the first picker could open before it is intercepted.
    visitor.page.on('filechooser', () => {});
    const faults = [];
    visitor.page.on('pageerror', (error) => faults.push(error.stack));
    visitor.page.on('console', (message) => /panicked/.test(message.text()) && faults.push(message.text()));
    visitor.context.on('request', (request) => {
      const isOwn = request.url().startsWith(visitor.address) || request.url().startsWith('blob:');
      if (!isOwn || request.method() !== 'GET') faults.push(`${request.method()} ${request.url()}`);
    });
    test.after(async () => {
      await visitor.context.close();
      visitor.stopServer();
      assert.deepEqual(faults, []);
    });
    return visitor;
  }

  /** The same visitor, in a second tab. */
  async inAnotherTab() {
    return Object.assign(new Visitor(), this, { page: await this.context.newPage() });
  }

  /** Loads the page anew, and has its widgets described, so that tests can find them by name. */
  async open(rest = '') {
    await this.page.goto('about:blank');
    await this.page.goto(this.address + rest);
    await this.page.locator('#cover').waitFor({ state: 'hidden' });
    await this.page.locator('#describe').dispatchEvent('click');
    await this.widget('File').waitFor();
  }

  until(condition, argument) {
    return this.page.waitForFunction(condition, argument, { polling: 50 });
  }

  async shows(display) {
    try {
      await this.until((start) => document.title.startsWith(start), `${display} - `);
    } catch {
      assert.fail(`the title is "${await this.page.title()}", and should start with "${display}"`);
    }
  }

  widget(name) {
    return this.page.locator('#widgets').getByText(name, { exact: true }).first();
  }

  /** Where a widget is, once it has come to rest. egui lays a new menu out before it places it. */
  async centre(name) {
    for (let before; ;) {
      const { x, y, width, height } = await this.widget(name).boundingBox();
      const centre = [x + width / 2, y + height / 2];
      if (String(centre) === before) return centre;
      before = String(centre);
      await this.page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
    }
  }

  async click(...names) {
    for (const name of names) await this.page.mouse.click(...await this.centre(name));
  }

  async tap(...names) {
    for (const name of names) await this.page.touchscreen.tap(...await this.centre(name));
  }

  type(text) {
    return this.page.keyboard.type(text);
  }

  async pick(shortcut, files) {
    const [picker] = await Promise.all([this.page.waitForEvent('filechooser'), this.page.keyboard.press(shortcut)]);
    await picker.setFiles(files);
  }

  /** `files` maps names to texts. */
  async drop(files) {
    const dataTransfer = await this.page.evaluateHandle((files) => {
      const transfer = new DataTransfer();
      for (const [name, text] of Object.entries(files)) transfer.items.add(new File([text], name));
      return transfer;
    }, files);
    await this.page.dispatchEvent('#desk', 'drop', { dataTransfer });
  }

  async download(action) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), action()]);
    return { name: download.suggestedFilename(), buffer: await readFile(await download.path()), mimeType: '' };
  }

  /** Runs `action`, and returns what it puts on the clipboard. */
  async copied(action) {
    await this.context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await this.page.evaluate(() => navigator.clipboard.writeText('nothing yet'));
    await action();
    for (const deadline = Date.now() + PATIENCE; Date.now() < deadline; await this.page.waitForTimeout(50)) {
      const text = await this.page.evaluate(() => navigator.clipboard.readText());
      if (text !== 'nothing yet') return text;
    }
    assert.fail('nothing was copied');
  }
}
