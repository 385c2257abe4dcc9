export const lifeCommands = {};
