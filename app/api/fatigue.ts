export const fatigueCommands = {};
