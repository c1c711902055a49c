import { once } from 'node:events';
import { createServer, get } from 'node:http';
import axe from 'axe-core';
import { chromium } from 'playwright-core';
import { ensureAptPackages, programRequirement } from '../../infra/local-stack/prerequisites.ts';
import { findPrograms } from '../../infra/local-stack/programs.ts';

/** So that the browser itself talks to nobody. */
const FLAGS = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((name) => `--disable-${name}`);

export async function launchBrowser() {
  await ensureAptPackages([programRequirement('chromium')], process.env, console.error);
  return chromium.launch({ executablePath: findPrograms('chromium', process.env)[0], args: FLAGS });
}

/**
 * Opens a page and notes all that it requests, and all that goes wrong in it, refusals of its CSP included. A function in
 * `edits`, under a path of the API, is given each answer and the request's parameters; the page gets what it returns,
 * or a 503 if it throws.
 */
export async function visit(browser, url, { edits = {}, ...options } = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  const seen = { requests: [], errors: [] };
  page.on('request', (request) => seen.requests.push(new URL(request.url())));
  page.on('pageerror', (error) => seen.errors.push(error.stack));
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && seen.errors.push(message.text()));
  const editOf = ({ pathname }) => edits[pathname.split('/api/')[1]];
  await page.route(
    (address) => editOf(address) !== undefined,
    async (route) => {
      const address = new URL(route.request().url());
      const answer = await (async () => {
        const real = await (await fetch(address)).json();
        return { json: await (editOf(address) ?? ((same) => same))(real, Object.fromEntries(address.searchParams)) };
      })().catch(({ message }) => ({ status: 503, json: { error: message } }));
      // The page may have gone on, or closed.
      await route.fulfill(answer).catch(() => {});
    },
  );
  await page.goto(url);
  return { page, edits, ...seen };
}

/** What axe-core objects to, by rule and element. */
export async function accessibilityFaults(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 120)}`));
}

/** Serves `target` under `prefix`, and nothing elsewhere. The caller closes the server. */
export async function startProxy(target, prefix) {
  const server = createServer((request, response) => {
    if (!request.url.startsWith(prefix)) return response.writeHead(404).end();
    get(`${target}/${request.url.slice(prefix.length)}`, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    ).on('error', () => response.destroy());
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  return { server, url: `http://127.0.0.1:${server.address().port}${prefix}` };
}

/** A headless tab is always visible, so this tells the page otherwise. */
export function setHidden(page, isHidden) {
  return page.evaluate((value) => {
    Object.defineProperty(document, 'visibilityState', { value: value ? 'hidden' : 'visible', configurable: true });
    document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
  }, isHidden);
}

/** Moves the pointer to a place in an element, given in fractions of its size. */
export async function pointAt(page, selector, across, down) {
  const target = page.locator(selector);
  const { width, height } = await target.boundingBox();
  await target.hover({ position: { x: width * across, y: height * down } });
}

export async function tabTo(page, label) {
  for (let presses = 0; presses < 60; presses++) {
    await page.keyboard.press('Tab');
    if ((await focusedLabel(page)).trim() === label) return;
  }
  throw new Error(`The Tab key does not reach ${label}.`);
}

export function focusedLabel(page) {
  return page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
}
