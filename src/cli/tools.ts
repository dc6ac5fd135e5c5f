// telemac2d TOOL ...: everything but running a model. A tool is loaded only when it is called.
import type { Command } from 'commander';

/** Gives a command its arguments, flags and action. The action may throw a UserError, or set process.exitCode. */
export type Tool = (command: Command) => Command;

type Entry = readonly [summary: string, load: () => Promise<{ define: Tool }>];

export const TOOLS: ReadonlyMap<string, Entry> = new Map<string, Entry>([
  ['check', ['find what is wrong with a model, without running it', () => import('./tools/check.js')]],
  ['view', ['draw a results file as a web page or a picture', () => import('./tools/view.js')]],
  ['info', ['describe a Selafin file', () => import('./tools/info.js')]],
  ['diff', ['compare two results files', () => import('./tools/diff.js')]],
  ['extract', ["take a point's series, a frame or a VTU file from results", () => import('./tools/extract.js')]],
  ['keywords', ['look a keyword up, in English or French', () => import('./tools/keywords.js')]],
  ['refine', ['split every triangle of a mesh in four', () => import('./tools/refine.js')]],
  ['partition', ['report how a mesh divides among N workers', () => import('./tools/partition.js')]],
]);

export function toolsHelp(): string {
  const rows = Array.from(TOOLS, ([name, [summary]]) => `  ${name.padEnd(10)} ${summary}`);
  return ['', 'Tools, as telemac2d TOOL --help tells:', ...rows].join('\n');
}

export async function runTool(command: Command, [summary, load]: Entry, args: readonly string[]): Promise<void> {
  const { define } = await load();
  command.description(summary).showHelpAfterError(`Run ${command.name()} --help for the flags.`);
  await define(command).parseAsync(args, { from: 'user' });
}
