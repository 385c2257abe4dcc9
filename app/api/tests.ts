export const testsCommands = {};
