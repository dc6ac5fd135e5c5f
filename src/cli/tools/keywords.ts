import type { Tool } from '../tools.js';

export const define: Tool = (command) => command.action(() => command.error('keywords is not available.'));
