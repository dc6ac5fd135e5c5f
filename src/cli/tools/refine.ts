import type { Tool } from '../tools.js';

export const define: Tool = (command) => command.action(() => command.error('refine is not available.'));
