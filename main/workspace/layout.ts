export const DATABASE_FILE = 'springlab.sqlite';
export const RECORDINGS_FOLDER = 'recordings';
/** Photographs and issued reports, each under its SHA-256. */
export const KEPT_FOLDER = 'files';
/** Copies of the database that the program makes by itself: each day, and before it changes a lot at once. */
export const BACKUPS_FOLDER = 'backups';
/** What has been worked out, and can be again. It is safe to delete. */
export const CACHE_FOLDER = 'cache';
export const RESERVE_FILE = 'reserved-space';
/** Written once the database is there, so that its loss is noticed. */
export const SIGN_FILE = 'springlab-workspace.txt';
/** The numbers of issued reports, apart from the database, which a restore may take back in time. */
export const REGISTER_FILE = 'report-numbers.json';
