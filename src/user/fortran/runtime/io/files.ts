// The units of a program, and the statements that act on them.
import { existsSync } from 'node:fs';
import { unsupported } from '../../fault.js';
import { FortranArray, type Reference } from '../arrays.js';
import { refit, trim } from '../operations.js';
import { type Edit, parseFormat } from './format.js';
import { formattedReader, listReader, type Reader, type TextSource } from './readers.js';
import { TransferFault } from './status.js';
import { type Connection, FileUnit } from './unit.js';
import { binaryWriter, formattedWriter, listWriter, type TextSink, type Writer } from './writers.js';

export const STANDARD_OUTPUT = 6;
const STANDARD_ERROR = 0;

/** The values of a statement's specifiers. An internal file is a reference to its strings, and `FMT: null` a star. */
export interface Controls {
  readonly UNIT?: number | Reference<string>;
  readonly FMT?: string | null;
  readonly ADVANCE?: string;
  readonly FILE?: string;
  readonly STATUS?: string;
  readonly FORM?: string;
  readonly ACCESS?: string;
  readonly ACTION?: string;
  readonly POSITION?: string;
}

export interface Surroundings {
  /** Takes each line of the standard output. */
  print(line: string): void;
  /** The file that OPEN or INQUIRE names. */
  locate(name: string): Connection;
}

const word = (specifier = ''): string => specifier.trim().toUpperCase();

/** The places in its data of the records of an internal file. */
function recordsOf(file: Reference<string>): number[] {
  return file instanceof FortranArray ? [...file.places()] : [file.offset];
}

export class Files {
  private readonly units = new Map<number, FileUnit>();
  private readonly formats = new Map<string, readonly Edit[]>();
  private unfinishedLine = '';

  constructor(private readonly surroundings: Surroundings) {}

  connect(number: number, connection: Connection): FileUnit {
    this.units.get(number)?.flush();
    const unit = new FileUnit(connection);
    this.units.set(number, unit);
    return unit;
  }

  /** A unit number that is not in use, and that no program is likely to name. */
  freeNumber(): number {
    let number = 1000;
    while (this.units.has(number)) number++;
    return number;
  }

  flush(): void {
    for (const unit of this.units.values()) unit.flush();
  }

  read({ UNIT: from, FMT: format }: Controls): Reader {
    if (format === undefined) return this.unit(from).binaryReader();
    const source = typeof from === 'object' ? internalSource(from) : this.unit(from);
    return format === null ? listReader(source) : formattedReader(source, this.format(format));
  }

  write({ UNIT: to, FMT: format, ADVANCE: advance }: Controls): Writer {
    if (format === undefined) return binaryWriter((record) => this.unit(to, true).writeRecord(record));
    const sink = this.sink(to);
    return format === null ? listWriter(sink) : formattedWriter(sink, this.format(format), word(advance) !== 'NO');
  }

  open({ UNIT: number, FILE: name, ...controls }: Controls): void {
    const [status, access] = [word(controls.STATUS), word(controls.ACCESS)];
    if (status === 'SCRATCH') unsupported("STATUS='SCRATCH'");
    if (access === 'DIRECT' || access === 'STREAM') unsupported(`ACCESS='${access}'`);
    const found = this.surroundings.locate(name?.trim() ?? `fort.${number}`);
    const exists = existsSync(found.path);
    const readOnly = found.readOnly || word(controls.ACTION) === 'READ';
    if (!exists && (status === 'OLD' || readOnly)) throw new TransferFault(`${found.path} does not exist.`, 2);
    if (exists && status === 'NEW') throw new TransferFault(`${found.path} exists already.`, 17);
    const unit = this.connect(number as number, { ...found, readOnly, binary: word(controls.FORM) === 'UNFORMATTED' });
    if (status === 'REPLACE' || status === 'NEW') unit.truncate();
    if (access === 'APPEND' || word(controls.POSITION) === 'APPEND') unit.toEnd();
  }

  close({ UNIT: number, STATUS: status }: Controls): void {
    const unit = this.units.get(number as number);
    unit?.flush();
    if (word(status) === 'DELETE') unit?.delete();
    this.units.delete(number as number);
  }

  inquire({ UNIT: number, FILE: name }: Controls): { EXIST: boolean; OPENED: boolean } {
    if (name === undefined)
      return { EXIST: true, OPENED: this.units.has(number as number) || number === STANDARD_OUTPUT };
    const { path } = this.surroundings.locate(name.trim());
    return { EXIST: existsSync(path), OPENED: [...this.units.values()].some((unit) => unit.connection.path === path) };
  }

  rewind({ UNIT: number }: Controls): void {
    this.units.get(number as number)?.rewind();
  }

  backspace({ UNIT: number }: Controls): void {
    this.unit(number).backspace();
  }

  endfile({ UNIT: number }: Controls): void {
    this.unit(number).truncate();
  }

  /** Writing to a unit that is not open makes the file fort.N. */
  unit(number: Controls['UNIT'], createBinary?: boolean): FileUnit {
    const unit = this.units.get(number as number);
    if (unit) return unit;
    if (createBinary === undefined) throw new TransferFault(`no file is open on unit ${number}.`);
    return this.connect(number as number, { ...this.surroundings.locate(`fort.${number}`), binary: createBinary });
  }

  private format(text: string): readonly Edit[] {
    const format = this.formats.get(text) ?? parseFormat(text);
    if (this.formats.size < 1000) this.formats.set(text, format);
    return format;
  }

  private sink(to: Controls['UNIT']): TextSink {
    if (typeof to === 'object') return internalSink(to);
    if ((to !== STANDARD_OUTPUT && to !== STANDARD_ERROR) || this.units.has(to)) {
      return (text, ended) => this.unit(to, false).writeText(text, ended);
    }
    return (text, ended) => {
      const line = this.unfinishedLine + text;
      this.unfinishedLine = ended ? '' : line;
      if (ended) this.surroundings.print(line);
    };
  }
}

function internalSource(file: Reference<string>): TextSource {
  const records = recordsOf(file);
  return {
    where: () => 'a string',
    nextLine() {
      const at = records.shift();
      if (at === undefined) throw new TransferFault('READ has come to the end of a string.', -1);
      return file.data[at];
    },
  };
}

function internalSink(file: Reference<string>): TextSink {
  const records = recordsOf(file);
  return (text) => {
    const at = records.shift();
    if (at === undefined || trim(text).length > file.data[at].length) {
      throw new TransferFault('WRITE gives more than the string can hold.');
    }
    file.data[at] = refit(text, file.data[at]);
  };
}
