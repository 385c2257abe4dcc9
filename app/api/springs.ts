export const springsCommands = {};
