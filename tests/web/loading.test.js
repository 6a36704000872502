// Getting the program: progress, obstacles, being offline, and new builds.

import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { after, test } from 'node:test';

import { SITE, Visitor, launch } from './site.js';

const browser = await launch();
after(() => browser.close());

/** Makes index.html refer to a program folder that the host no longer has. */
const asOfAnOlderBuild = (page) => String(page).replace(/app-\w+/g, 'app-older');

test('the welcome, a picture and progress show while the program loads', async (t) => {
  let release;
  const released = new Promise((resolve) => { release = resolve; });
  const alter = async (name, body, response) => {
    if (!name.endsWith('.wasm')) return body;
    response.write(body.subarray(0, body.length >> 1));
    await released;
    return body.subarray(body.length >> 1);
  };
  const visitor = await Visitor.arrive(t, browser, { alter });
  await visitor.page.goto(visitor.address, { waitUntil: 'domcontentloaded' });
  await visitor.until(() => document.querySelector('progress').position > 0.4);
  assert.ok(await visitor.page.locator('progress').evaluate((bar) => bar.checkVisibility() && bar.position <= 0.5));
  assert.match(await visitor.page.locator('#cover').innerText(), /HP-35 of 1972/);
  assert.ok(await visitor.page.locator('#cover img').evaluate((picture) => picture.checkVisibility() && picture.naturalWidth > 0));
  const meta = (property) => visitor.page.getAttribute(`meta[property="og:${property}"]`, 'content');
  assert.match(await meta('description'), /HP-35/);
  assert.ok(existsSync(path.join(SITE, path.basename(await meta('image')))));
  release();
  await visitor.shows('0.');
});

test('a damaged program gets a message', async (t) => {
  const alter = (name, body) => (name.endsWith('.wasm') ? body.subarray(0, 1000) : body);
  const visitor = await Visitor.arrive(t, browser, { alter });
  await visitor.page.goto(visitor.address);
  assert.match(await visitor.page.getByRole('alert').innerText(), /could not start/);
});

test('a browser without WebGL gets a plain message', async (t) => {
  const plain = await launch('--disable-3d-apis');
  const visitor = await Visitor.arrive(t, plain);
  t.after(() => plain.close());
  await visitor.page.goto(visitor.address);
  assert.match(await visitor.page.getByRole('alert').innerText(), /needs WebGL/);
});

test('after one visit it works offline, and a new build replaces the copy', async (t) => {
  let build = (text) => text;
  const alter = (name, body) => (/^(index.html|service-worker.js)$/.test(name) ? build(String(body)) : body);
  const visitor = await Visitor.arrive(t, browser, { alter });
  await visitor.open();
  await visitor.until(() => navigator.serviceWorker.controller?.state === 'activated');

  build = (text) => text.replace('<html lang="en">', '<html lang="en-GB">').replace("FAMILY + 'app-", "FAMILY + 'newer-");
  await visitor.page.evaluate(async () => {
    const replaced = new Promise((resolve) => navigator.serviceWorker.addEventListener('controllerchange', resolve));
    await (await navigator.serviceWorker.ready).update();
    await replaced;
  });
  await visitor.until(() => navigator.serviceWorker.controller.state === 'activated');
  assert.equal((await visitor.page.evaluate(() => caches.keys())).length, 1);

  visitor.stopServer();
  await visitor.context.setOffline(true);
  await visitor.open('?from=elsewhere#keys=2+sqrt');
  await visitor.shows('1.414213562');
  assert.equal(await visitor.page.getAttribute('html', 'lang'), 'en-GB');
});

test('an update whose files do not belong together fails, and works when it is tried again', async (t) => {
  let isNewer = false;
  let stale = {};
  const alter = (name, body) => {
    if (isNewer && name === 'service-worker.js') return String(body).replace("FAMILY + 'app-", "FAMILY + 'newer-");
    return stale[name]?.(String(body)) ?? body;
  };
  const visitor = await Visitor.arrive(t, browser, { alter });
  await visitor.open();
  await visitor.until(() => navigator.serviceWorker.controller?.state === 'activated');
  const update = () => visitor.page.evaluate(async () => {
    const { installing } = await (await navigator.serviceWorker.ready).update();
    while (!['redundant', 'activated'].includes(installing.state)) {
      await new Promise((changed) => installing.addEventListener('statechange', changed, { once: true }));
    }
    return [installing.state, (await caches.keys()).map((name) => name.split(' ').pop().split('-')[0])];
  });

  isNewer = true;
  for (stale of [{ 'index.html': asOfAnOlderBuild }, { 'manifest.json': (text) => `${text} ` }]) {
    assert.deepEqual(await update(), ['redundant', ['app']]);
  }
  stale = {};
  assert.deepEqual(await update(), ['activated', ['newer']]);
  await visitor.open('#keys=2+sqrt');
  await visitor.shows('1.414213562');
});

test('a stale page whose program has gone says so', async (t) => {
  const alter = (name, body) => (name === 'index.html' ? asOfAnOlderBuild(body) : body);
  const visitor = await Visitor.arrive(t, browser, { alter });
  await visitor.page.goto(visitor.address);
  assert.match(await visitor.page.getByRole('alert').innerText(), /middle of an update/);
});

test('the first key press does not wait for the fallback fonts', async (t) => {
  const alter = (name, body) => (name.endsWith('.ttf') ? new Promise(() => {}) : body);
  const visitor = await Visitor.arrive(t, browser, { alter });
  await visitor.open();
  await visitor.type('30s');
  await visitor.shows('.5');
});

test('a lost WebGL context gets a message, and the work is there after a reload', async (t) => {
  const visitor = await Visitor.arrive(t, browser);
  await visitor.open();
  await visitor.type('p');
  await visitor.shows('3.141592654');
  await visitor.page.locator('#desk').evaluate((canvas) => canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext());
  assert.match(await visitor.page.getByRole('alert').innerText(), /graphics/);
  await Promise.all([visitor.page.waitForEvent('load'), visitor.page.getByRole('button', { name: 'Reload' }).click()]);
  await visitor.shows('3.141592654');
});
