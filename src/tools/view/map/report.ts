// What the command writes into a page, and the page's script reads.
import type { Choices, Contents } from './layers.js';
import type { Mark } from './marks.js';

/** An item of the list beside the map. A click on it goes to its mark. */
export interface Entry {
  readonly title: string;
  readonly details: readonly string[];
  readonly colour: string;
  readonly mark?: Mark;
}

export interface Section {
  readonly heading: string;
  readonly entries: readonly Entry[];
  /** Whether its marks are on the map at first. */
  readonly shown: boolean;
}

export interface Heading {
  readonly title: string;
  readonly subtitle: string;
}

/** Arrays are stored apart, and named here by the numbers of their blocks. */
export interface Report extends Heading {
  readonly notices: readonly string[];
  readonly mesh: { readonly x: number; readonly y: number; readonly corners: number };
  /** Each has a block for each variable. */
  readonly frames: readonly { readonly time: number; readonly blocks: readonly number[] }[];
  /** In seconds since 1970. */
  readonly timeZero?: number;
  readonly firstFrame: number;
  readonly contents: Contents;
  readonly choices: Choices;
  readonly sections?: readonly Section[];
  /** Drawn over a layer of parts. */
  readonly partMarks?: readonly Mark[];
}
