// Starts a headless Chromium. It is JavaScript, so that a benchmark can import it too.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome.exe'];
const FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-gpu',
  '--disable-quic',
  '--disable-sync',
  '--no-first-run',
];

function findChromium() {
  const { CHROMIUM, PATH = '' } = process.env;
  const places = CHROMIUM
    ? [CHROMIUM]
    : NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  const found = places.find((place) => existsSync(place));
  if (found) return found;
  const problem = CHROMIUM ? `There is no file at ${CHROMIUM}` : `None of ${NAMES.join(', ')} is on PATH`;
  throw new Error(`${problem}. Install Chromium, or set CHROMIUM to the full path of its executable.`);
}

export const launchChromium = () => chromium.launch({ executablePath: findChromium(), args: FLAGS });

/** Starts a Chromium that keeps its storage in a folder, where a later one finds it. */
export const launchProfile = (folder) =>
  chromium.launchPersistentContext(folder, { executablePath: findChromium(), args: FLAGS });
