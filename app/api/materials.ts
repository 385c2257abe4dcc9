export const materialsCommands = {};
