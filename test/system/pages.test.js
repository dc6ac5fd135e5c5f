// The pages of `view` and `check --html`, in Debian's chromium.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { decode } from 'fast-png';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { telemac2d, writeCanal } from '../cli/command.js';

const MARKUP = '</title><img src=x onerror=alert(1)></script><b>';

let browser;
beforeAll(async () => {
  browser = await chromium.launch({ executablePath: '/usr/bin/chromium', args: ['--enable-unsafe-swiftshader'] });
}, 120_000);
afterAll(() => browser?.close());

/** Runs commands on a canal, and opens page.html. Any error, dialog or request of the page fails the test. */
async function openPage(steering, ...commands) {
  const folder = writeCanal(steering);
  for (const command of commands) expect(await telemac2d(folder, ...command)).toMatchObject({ code: 0 });
  const page = await browser.newPage({ viewport: { width: 1100, height: 700 }, offline: true });
  const url = pathToFileURL(join(folder, 'page.html')).href;
  const mishaps = [];
  page.on('pageerror', (error) => mishaps.push(error.message));
  page.on('dialog', (dialog) => mishaps.push(dialog.message()));
  page.on('request', (request) => request.url() === url || mishaps.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(mishaps).toEqual([]);
  });
  await page.goto(url);
  await page.waitForSelector('body[aria-busy=false]');
  return page;
}

const openResults = (steering) =>
  openPage(steering, ['case.cas'], ['view', 'result.slf', '-o', 'page.html', '--variable=U', '--no-arrows']);

/** The colours along the middle of the map, from west to east. */
async function coloursOf(page) {
  const { width, height, data, channels } = decode(await page.locator('#canvas').screenshot());
  const start = (height >> 1) * width;
  return Array.from({ length: width }, (_, x) => data.slice((start + x) * channels, (start + x) * channels + 3).join());
}

test('WebGL draws the map, and the slider, the variable and the zoom change it', async () => {
  const page = await openResults();
  expect(await page.evaluate("document.getElementById('canvas').getContext('2d')")).toBeNull();
  const last = await coloursOf(page);
  expect(new Set(last).size).toBeGreaterThan(20);

  await page.locator('#slider').fill('0');
  expect(await page.textContent('#time')).toBe('t = 0 s');
  // The water is at rest: one colour, besides the paper and the outline.
  await expect.poll(async () => new Set(await coloursOf(page)).size, { timeout: 20_000 }).toBeLessThan(10);

  await page.selectOption('#layer', { label: 'BOTTOM (m)' });
  await expect.poll(async () => new Set(await coloursOf(page)).size, { timeout: 20_000 }).toBeGreaterThan(20);
  const whole = await coloursOf(page);
  await page.click('#zoom-in');
  await expect.poll(() => coloursOf(page), { timeout: 20_000 }).not.toEqual(whole);
});

test('Play moves on through the frames', async () => {
  const page = await openResults();
  await page.click('#play');
  await page.waitForSelector('#time:text-is("t = 10 s")');
  expect(await page.textContent('#play')).toBe('Pause');
});

test("a click plots the point's series, with its value", async () => {
  const page = await openResults();
  await page.selectOption('#layer', { label: 'BOTTOM (m)' });
  expect(await page.isVisible('#series')).toBe(false);
  await page.click('#map');
  await page.waitForSelector('#chart canvas');
  // The middle of the canal, whose bed falls from -2 m to -2.4 m.
  await expect
    .poll(() => page.textContent('#chart'), { timeout: 20_000 })
    .toMatch(/A \(200[.\d]*, 2[45][.\d]*\).*-2\.2/);
});

test.each([
  ['view', [['case.cas'], ['view', 'result.slf', '-o', 'page.html']]],
  ['check', [['check', 'case.cas', '--html', 'page.html']]],
])('a title that holds markup stays text in the page of %s', async (_, commands) => {
  const page = await openPage({ TITLE: MARKUP }, ...commands);
  expect([await page.textContent('h1'), await page.title()]).toEqual([MARKUP, MARKUP]);
  expect(await page.locator('img, h1 b').count()).toBe(0);
});

test('a checked model shows its numbered boundaries, its source and its subdomains', async () => {
  const source = { 'ABSCISSAE OF SOURCES': 100, 'ORDINATES OF SOURCES': 25, 'WATER DISCHARGE OF SOURCES': 1 };
  const page = await openPage(source, ['check', 'case.cas', '--ncsize=3', '--html', 'page.html']);
  expect(await page.locator('#overlay text').allTextContents()).toEqual(
    expect.arrayContaining(['1: level', '2: discharge', 'source 1']),
  );
  expect(await page.locator('#layer option').allTextContents()).toContainEqual(expect.stringMatching(/subdomain/i));
});
