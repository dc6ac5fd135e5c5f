import { UserError } from '../../errors.js';
import type { Rehearsal } from '../../steering/rehearsal.js';
import type { KeywordName } from '../../steering/settings.js';
import type { Finding, Severity } from './sketch.js';

const ORDER: readonly Severity[] = ['error', 'warning', 'note'];

/** Thrown in place of user code without which a step of loading makes no sense. */
export class NotRun extends Error {}

/** Gathers what a check finds. */
export class Findings implements Rehearsal {
  private readonly found = new Map<string, Finding>();
  private readonly distrusted = new Set<KeywordName>();
  private readonly excuses: { readonly pattern: RegExp; readonly remark: string }[] = [];

  attempt<T>(step: () => T, supplies?: KeywordName): T | undefined {
    try {
      return step();
    } catch (error) {
      this.refuse(error);
      if (supplies) this.distrust(supplies);
      return undefined;
    }
  }

  refuse(error: unknown, at?: Finding['at']): void {
    if (!(error instanceof UserError)) {
      // Code that a run would never reach has tripped over what stands in for refused input.
      if (this.count('error') === 0) throw error;
      return this.note('A part of the model could not be checked until the errors are mended.');
    }
    if (error.cause instanceof NotRun) return this.note(error.cause.message);
    const { message } = error;
    if (this.isEcho(message)) return;
    const excuse = this.excuses.find(({ pattern }) => pattern.test(message));
    if (excuse) this.warn(`${message}\n${excuse.remark}`, at);
    else this.add('error', message, at);
  }

  distrust(name: KeywordName): void {
    this.distrusted.add(name);
  }

  /** Whether all the keywords whose names match are as the user meant them. */
  trusts(names: RegExp): boolean {
    return ![...this.distrusted].some((name) => names.test(name));
  }

  /** From now on such refusals are only warnings, because user code may remove their cause. */
  excuse(pattern: RegExp, remark: string): void {
    this.excuses.push({ pattern, remark });
  }

  warn(text: string, at?: Finding['at']): void {
    this.add('warning', text, at);
  }

  note(text: string, at?: Finding['at']): void {
    this.add('note', text, at);
  }

  count(severity: Severity): number {
    return this.list().filter((finding) => finding.severity === severity).length;
  }

  list(): Finding[] {
    return [...this.found.values()].sort((a, b) => ORDER.indexOf(a.severity) - ORDER.indexOf(b.severity));
  }

  /** Whether its first line, which gives the cause, holds the whole name of a distrusted keyword. */
  private isEcho(message: string): boolean {
    const names = message.split('\n')[0].match(/[A-Z][A-Z\d-]*(?: [A-Z\d][A-Z\d-]*)*/g) ?? [];
    return names.some((name) => this.distrusted.has(name as KeywordName));
  }

  private add(severity: Severity, text: string, at?: Finding['at']): void {
    if (!this.found.has(text)) this.found.set(text, { severity, text, ...(at && { at }) });
  }
}
