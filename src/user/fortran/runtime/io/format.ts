// FORMAT specifications, and the order in which their edit descriptors apply.
import { fault } from '../../fault.js';

export interface Edit {
  /** The letters of the descriptor, "/" or ":"; "'" for text, and "(" for a group. */
  readonly code: string;
  readonly repeat: number;
  readonly width?: number;
  readonly digits?: number;
  readonly exponent?: number;
  readonly text?: string;
  readonly group?: readonly Edit[];
}

const TOKEN =
  /([+-]?\d+|\*)?(?:('(?:[^']|'')*'|"(?:[^"]|"")*")|([()/:$XP]|S[PS]?|B[NZ])|(E[SN]|T[LR]?|[IFEDGALZOB])(\d+)?(?:\.(\d+)(?:E(\d+))?)?)/iy;
const DATA_EDITS = new Set(['I', 'F', 'E', 'ES', 'EN', 'D', 'G', 'A', 'L', 'Z', 'O', 'B']);
const WIDEST = 1e5;

const optional = (digits?: string): number | undefined =>
  digits === undefined ? undefined : Math.min(Number(digits), WIDEST);

export function parseFormat(source: string): readonly Edit[] {
  const text = source.replace(/('[^']*'|"[^"]*")|\s+/g, '$1');
  const open: Edit[][] = [[]];
  let at = 0;
  do {
    while (text[at] === ',') at++;
    TOKEN.lastIndex = at;
    const match = text.startsWith('(') && TOKEN.exec(text);
    if (!match) return fault(`the format cannot be read from ${JSON.stringify(text.slice(at, at + 20))} on.`);
    at = TOKEN.lastIndex;
    const [, count = '1', quoted, control, letters, width, digits, exponent] = match;
    const code = quoted ? "'" : (control ?? letters).toUpperCase();
    const repeat = count === '*' ? Infinity : Number(count);
    const edits = open[open.length - 1];
    if (code === ')') open.pop();
    else if (quoted) edits.push({ code, repeat, text: quoted.slice(1, -1).replaceAll(quoted[0].repeat(2), quoted[0]) });
    else if (code === 'X' || code === 'P') edits.push({ code, repeat: 1, width: Math.min(repeat, WIDEST) });
    else if (code === '(') edits.push({ code, repeat, group: open[open.push([]) - 1] });
    else edits.push({ code, repeat, width: optional(width), digits: optional(digits), exponent: optional(exponent) });
  } while (open.length > 1);
  return open[0][0].group ?? [];
}

function* unroll(edits: readonly Edit[]): Generator<Edit> {
  for (const edit of edits) {
    if (edit.repeat === Infinity && !takesData([edit])) fault('a format repeats for ever.');
    for (let k = 0; k < edit.repeat; k++) yield* edit.group ? unroll(edit.group) : [edit];
  }
}

function takesData(edits: readonly Edit[]): boolean {
  return edits.some(({ code, group, repeat }) => repeat > 0 && (group ? takesData(group) : DATA_EDITS.has(code)));
}

/** Steps through a format, and has `apply` carry out the descriptors that take no item. */
export class FormatCursor {
  private edits: Iterator<Edit>;

  constructor(
    private readonly format: readonly Edit[],
    private readonly apply: (edit: Edit) => void,
  ) {
    this.edits = unroll(format);
  }

  /** The descriptor for the next item. At the format's end, a new record starts with its last group. */
  next(): Edit {
    for (;;) {
      const { done, value: edit } = this.edits.next();
      if (!done && DATA_EDITS.has(edit.code)) return edit;
      if (done) {
        const again = this.format.slice(
          Math.max(
            this.format.findLastIndex(({ group }) => group),
            0,
          ),
        );
        if (!takesData(again)) fault('the format has no descriptor for an item of the list.');
        this.edits = unroll(again);
      }
      this.apply(done ? { code: '/', repeat: 1 } : edit);
    }
  }

  /** Goes on to where an item would be needed. */
  finish(): void {
    for (let step = this.edits.next(); !step.done; step = this.edits.next()) {
      if (step.value.code === ':' || DATA_EDITS.has(step.value.code)) return;
      this.apply(step.value);
    }
  }
}

/** The column after a descriptor that moves along the record. Columns count from 0. */
export function moved(column: number, { code, width = 1 }: Edit): number {
  if (code === 'X' || code === 'TR') return column + width;
  return Math.max(code === 'TL' ? column - width : code === 'T' ? width - 1 : column, 0);
}
