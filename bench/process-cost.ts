import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

export interface Cost {
  readonly seconds: number;
  /** The peaks of resident memory of the processes alive at one time, added up. Zero where there is no /proc. */
  readonly bytes: number;
}

const SAMPLING_MS = 100;

const quoted = (word: string): string => `'${word.replaceAll("'", `'\\''`)}'`;

/** The shell command that runs a script of the build, given from dist/bench/. */
export const nodeCommand = (script: string): string =>
  [process.execPath, fileURLToPath(new URL(script, import.meta.url))].map(quoted).join(' ');

export const OURS = nodeCommand('../command/main.js');

/** Runs a shell command to its end. Throws with its last words if it fails. */
export async function measureProcess(
  command: string,
  args: readonly string[],
  folder: string,
): Promise<Cost & { printed: string }> {
  const started = performance.now();
  const child = spawn('sh', ['-c', `exec ${command} "$@"`, 'sh', ...args], {
    cwd: folder,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let printed = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text: Buffer) => (printed += text.toString()));
  let bytes = 0;
  const parents = new Map<number, number>();
  const sampler = setInterval(() => (bytes = Math.max(bytes, familyPeak(child.pid, parents))), SAMPLING_MS);
  const [code, signal] = await once(child, 'close').finally(() => clearInterval(sampler));
  if (code !== 0)
    throw new Error(`${command} ${args.join(' ')} ended with ${code ?? signal}:\n${printed.slice(-1000)}`);
  return { seconds: (performance.now() - started) / 1000, bytes, printed };
}

/** A prefix that confines a command to some cores, helper threads included. Empty where taskset is missing. */
export function pinningPrefix(coreCount: number): string {
  const allowed = /^Cpus_allowed_list:\s*(.+)$/m.exec(statusOf(process.pid))?.[1];
  if (!allowed || spawnSync('taskset', ['--version']).status !== 0) return '';
  const cores = allowed.split(',').flatMap((range) => {
    const [first, last = first] = range.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  });
  return `taskset -c ${cores.slice(0, coreCount).join(',')} `;
}

/** `parents` remembers each process's parent, so that sampling reads few files. */
function familyPeak(root: number | undefined, parents: Map<number, number>): number {
  if (!existsSync('/proc/self/status')) return 0;
  const living = readdirSync('/proc').map(Number).filter(Number.isInteger);
  for (const pid of living) if (!parents.has(pid)) parents.set(pid, statusField(pid, 'PPid'));
  const isInFamily = (pid: number | undefined): boolean => !!pid && (pid === root || isInFamily(parents.get(pid)));
  return living.filter(isInFamily).reduce((sum, pid) => sum + 1024 * statusField(pid, 'VmHWM'), 0);
}

function statusField(pid: number, name: string): number {
  return Number(new RegExp(`^${name}:\\s*(\\d+)`, 'm').exec(statusOf(pid))?.[1] ?? 0);
}

/** Empty for a process that has ended. */
function statusOf(pid: number): string {
  try {
    return readFileSync(`/proc/${pid}/status`, 'latin1');
  } catch {
    return '';
  }
}
