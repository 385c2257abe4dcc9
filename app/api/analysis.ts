export const analysisCommands = {};
