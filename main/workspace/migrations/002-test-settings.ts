import { documentTable } from './001-documents.ts';

/**
 * Adds the tables of a lab's records. Tests and runs may also hold settings that a program of format 1 would refuse one
 * document at a time. All are optional, so no row changes: that program refuses the workspace as a whole, and untouched.
 */
export const testSettings = ['deleted_runs', 'deleted_recordings', 'test_verdicts', 'photographs', 'issued_reports']
  .map(documentTable)
  .join('');
