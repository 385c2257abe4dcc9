import { documentTable } from './001-documents.ts';

export const forms = documentTable('report_forms');
