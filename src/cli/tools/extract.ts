import type { Tool } from '../tools.js';

export const define: Tool = (command) => command.action(() => command.error('extract is not available.'));
