export const DATABASE_FILE = 'springlab.sqlite';
export const RECORDINGS_FOLDER = 'recordings';
/** Copies that the program makes by itself before it changes a lot at once. */
export const BACKUPS_FOLDER = 'backups';
