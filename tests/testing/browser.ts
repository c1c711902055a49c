import { chromium } from 'playwright-core';
import { ensureAptPackages, programRequirement } from '../../infra/local-stack/prerequisites.ts';
import { findPrograms } from '../../infra/local-stack/programs.ts';

/** So that the browser itself talks to nobody. */
const FLAGS = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((name) => `--disable-${name}`);

export async function launchBrowser() {
  await ensureAptPackages([programRequirement('chromium')], process.env, console.error);
  return chromium.launch({ executablePath: findPrograms('chromium', process.env)[0], args: FLAGS });
}

/** Opens a page and notes all that it requests, and all that goes wrong in it, refusals of its CSP included. */
export async function visit(browser, url, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...options });
  const seen = { requests: [], errors: [] };
  page.on('request', (request) => seen.requests.push(new URL(request.url())));
  page.on('pageerror', (error) => seen.errors.push(error.stack));
  page.on('console', (message) => ['error', 'warning'].includes(message.type()) && seen.errors.push(message.text()));
  await page.goto(url);
  return { page, ...seen };
}

/** A headless tab is always visible, so this tells the page otherwise. */
export function setHidden(page, isHidden) {
  return page.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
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
    if ((await focusedLabel(page)) === label) return;
  }
  throw new Error(`The Tab key does not reach ${label}.`);
}

export function focusedLabel(page) {
  return page.evaluate(() => document.activeElement.ariaLabel ?? document.activeElement.textContent);
}
