export const DATABASE_FILE = 'springlab.sqlite';
export const RECORDINGS_FOLDER = 'recordings';
/** Copies of the database that the program makes by itself: each day, and before it changes a lot at once. */
export const BACKUPS_FOLDER = 'backups';
export const RESERVE_FILE = 'reserved-space';
