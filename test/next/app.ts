// A copy of examples/next outside the checkout, with the packed library installed and ./probes laid over it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { installWithLibrary } from '../../scripts/next/install.js';
import { fromRoot, run } from '../../scripts/tools.js';
import { until } from '../browser/until.js';
import { switchOnCacheComponents } from './with-cache-components.js';

const GENERATED = ['node_modules', '.next', 'next-env.d.ts', 'tsconfig.tsbuildinfo'];
const NEXT = 'node_modules/next/dist/bin/next';

function copyApp(folder: string) {
  const filter = (path: string) => !GENERATED.includes(basename(path));
  cpSync(fromRoot('examples/next'), folder, { recursive: true, filter });
  cpSync(fromRoot('test/next/probes'), folder, { recursive: true });
}

/** Installs the app, and gives it both as it is and with `cacheComponents`. */
export function installApps(gateUrl: string) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'routines-next-')));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  copyApp(folder);
  installWithLibrary(folder);

  // The first copy's compiler skips a folder whose name begins with a dot.
  const second = join(folder, '.cache-components');
  copyApp(second);
  switchOnCacheComponents(second, folder);
  const next = join(folder, NEXT);
  return { app: appIn(folder, next, gateUrl), withCacheComponents: appIn(second, next, gateUrl) };
}

export type App = ReturnType<typeof appIn>;

function appIn(folder: string, next: string, gateUrl: string) {
  let built: Promise<unknown> | undefined;
  const env = { ...process.env, NEXT_TELEMETRY_DISABLED: '1' };
  const serverEnv = {
    ...env,
    BLOG_GATE: gateUrl,
    // `next dev` asks the registry for its newest version. The gate gets that question, so it stays on this machine.
    npm_config_registry: `${gateUrl}/registry/`,
  };

  return {
    folder,
    /** Runs `next build`, once. */
    build: () =>
      (built ??= Promise.resolve().then(() => run(process.execPath, [next, 'build'], { cwd: folder, env }))),

    /** Lists the scripts beneath a folder of the app that hold a text. */
    scriptsWith: (text: string, beneath: string) =>
      readdirSync(join(folder, beneath), { recursive: true, encoding: 'utf8' }).filter(
        (name) => name.endsWith('.js') && readFileSync(join(folder, beneath, name), 'utf8').includes(text),
      ),

    /** Runs `next start` or `next dev` on a free port. */
    async serve(command: 'start' | 'dev') {
      const args = [next, command, '--hostname', 'localhost', '--port', '0'];
      const child = spawn(process.execPath, args, { cwd: folder, env: serverEnv });
      const exited = once(child, 'exit');
      const kill = () => void child.kill();
      process.on('exit', kill);
      let [printed, errors] = ['', ''];
      child.stdout.on('data', (chunk) => (printed += stripVTControlCharacters(String(chunk))));
      child.stderr.on('data', (chunk) => (errors += chunk));
      const [, url] = await until(`next ${command}`, () => {
        if (child.exitCode !== null) throw new Error(`next ${command} has ended\n${printed}${errors}`);
        return /(http:\/\/localhost:\d+).*Ready/s.exec(printed);
      });

      return {
        url: url!,
        /** Gives the errors and warnings that the server has logged since the last call. */
        takeErrors() {
          const taken = errors;
          errors = '';
          return taken;
        },
        async stop() {
          kill();
          await exited;
          process.off('exit', kill);
        },
      };
    },
  };
}
