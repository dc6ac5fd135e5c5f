import type { Tool } from '../tools.js';

export const define: Tool = (command) => command.action(() => command.error('partition is not available.'));
