export const recordingsCommands = {};
