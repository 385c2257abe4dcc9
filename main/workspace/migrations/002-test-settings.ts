/**
 * Tests and runs may hold settings that a program of format 1 would refuse one document at a time. All are optional, so
 * no row changes: the new version only makes that program refuse the workspace as a whole, and untouched.
 */
export const testSettings = 'SELECT 1';
