/** The IPC channels between the preload and the main process. */
export const channels = {
  request: 'springlab:request',
  reply: 'springlab:reply',
  pickFiles: 'springlab:pick-files',
  pickFolder: 'springlab:pick-folder',
  adoptFile: 'springlab:adopt-file',
  saveFile: 'springlab:save-file',
} as const;
